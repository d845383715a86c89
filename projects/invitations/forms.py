"""The form with which an invited person joins."""

from typing import Any

from django import forms
from django.contrib.auth.password_validation import validate_password
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy


def _password_field(**options: Any) -> forms.CharField:
    widget = forms.PasswordInput({"autocomplete": "new-password"})
    return forms.CharField(strip=False, widget=widget, **options)


class JoinForm(forms.Form):
    name = forms.CharField(
        label=gettext_lazy("Your name"),
        help_text=gettext_lazy("Your full name, as logs and reports will show it."),
        widget=forms.TextInput({"autocomplete": "name"}),
        max_length=200,
    )
    password = _password_field(
        label=gettext_lazy("Password"),
        validators=[validate_password],
        help_text=gettext_lazy("At least 10 characters."),
    )
    repeated = _password_field(
        label=gettext_lazy("Password again"),
        help_text=gettext_lazy("Type the same password again, to avoid a typing mistake."),
    )

    def clean_name(self) -> str:
        return " ".join(self.cleaned_data["name"].split())

    def clean_repeated(self) -> None:
        if self.cleaned_data["repeated"] != self.data.get("password"):
            raise forms.ValidationError(_("The two passwords differ. Type them again."))
