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
        help_text=gettext_lazy("The name of the program that will use the token."),
    )
    scope = forms.ChoiceField(
        label=gettext_lazy("Scope"),
        choices=Token.Scope.choices,
        help_text=gettext_lazy(
            "Choose “Load readings” for a plant historian. That scope gives no access to "
            "parameters or results."
        ),
    )
    project: forms.Field = forms.ModelChoiceField(
        None,
        label=gettext_lazy("Project"),
        help_text=gettext_lazy("Choose a project to limit the token to that project."),
        required=False,
        empty_label=gettext_lazy("All of my projects"),
    )
    last_day = forms.DateField(
        label=gettext_lazy("Last day"),
        required=False,
        widget=DayInput(),
        help_text=gettext_lazy("If you leave this empty, the token works until you revoke it."),
    )

    def __init__(self, user: User, data: Any = None) -> None:
        super().__init__(data)
        cast(forms.ModelChoiceField, self.fields["project"]).queryset = projects_for(user)
