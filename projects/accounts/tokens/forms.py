from typing import Any, cast

from django import forms
from django.utils.translation import gettext_lazy

from projects.access.rules import projects_for
from projects.accounts.models import User
from projects.accounts.tokens.models import Token
from projects.common.forms import DayInput


class TokenForm(forms.Form):
    name = forms.CharField(
        label=gettext_lazy("Name"),
        max_length=100,
        help_text=gettext_lazy("The program that will hold it."),
    )
    scope = forms.ChoiceField(
        label=gettext_lazy("Scope"),
        choices=Token.Scope.choices,
        help_text=gettext_lazy(
            "“Load readings” suits a plant historian: it reaches no parameter or result."
        ),
    )
    project: forms.Field = forms.ModelChoiceField(
        None,
        label=gettext_lazy("Project"),
        help_text=gettext_lazy("Choose one to keep the token out of the others."),
        required=False,
        empty_label=gettext_lazy("All of my projects"),
    )
    last_day = forms.DateField(
        label=gettext_lazy("Last day"),
        required=False,
        widget=DayInput(),
        help_text=gettext_lazy("Without one, it works until you revoke it."),
    )

    def __init__(self, user: User, data: Any = None) -> None:
        super().__init__(data)
        cast(forms.ModelChoiceField, self.fields["project"]).queryset = projects_for(user)
