"""allauth's forms for a new password, in the words of the portal's other forms."""

from typing import Any

from allauth.account import forms as account
from allauth.account.fields import PasswordField
from django.forms import Form
from django.utils.translation import gettext_lazy as _

_LABELS = {
    "oldpassword": _("Current password"),
    "password1": _("New password"),
    "password2": _("New password again"),
}


class _Relabelled(Form):
    password2 = PasswordField(
        autocomplete="new-password", help_text=_("Type it again, to rule out a typing mistake.")
    )

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        for name, field in self.fields.items():
            field.label = _LABELS[name]
            field.widget.attrs.pop("placeholder", None)


class ChangePasswordForm(_Relabelled, account.ChangePasswordForm):
    pass


class ResetPasswordForm(_Relabelled, account.ResetPasswordKeyForm):
    pass
