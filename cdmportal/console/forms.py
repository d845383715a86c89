from django import forms
from django.utils.translation import gettext_lazy as _

from projects.organisations.models import CLIENT_KINDS


class AdministratorForm(forms.Form):
    email = forms.EmailField(
        label=_("Administrator's e-mail address"),
        help_text=_("The invitation works only for this address, once, for 7 days."),
        max_length=254,
    )


class OrganisationForm(AdministratorForm):
    name = forms.CharField(
        label=_("Name"), help_text=_("The legal name, as reports will show it."), max_length=200
    )
    kind = forms.ChoiceField(
        label=_("Kind"),
        help_text=_("A proponent runs projects, and a DOE verifies them. This can't change later."),
        choices=[(kind.value, kind.label) for kind in CLIENT_KINDS],
    )

    field_order = ("name", "kind", "email")
