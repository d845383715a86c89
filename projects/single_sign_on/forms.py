from typing import Any, cast

from django import forms
from django.db.models import QuerySet
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from projects.invitations.forms import JoinForm
from projects.invitations.models import Invitation


class _InvitationField(forms.ModelChoiceField):
    def label_from_instance(self, obj: Any) -> str:
        words = {"place": obj.destination, "role": obj.role_name, "organisation": obj.organisation}
        if obj.project_id:
            return _("%(place)s, as %(role)s and a guest of %(organisation)s") % words
        return _("%(place)s, as %(role)s") % words


class NewcomerForm(forms.Form):
    invitation = _InvitationField(
        None,
        label=gettext_lazy("Invitation"),
        help_text=gettext_lazy("Your account will belong to this organisation for good."),
        widget=forms.RadioSelect,
    )
    name = JoinForm.base_fields["name"]

    def __init__(self, invitations: QuerySet[Invitation], *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        cast(_InvitationField, self.fields["invitation"]).queryset = invitations

    def clean_name(self) -> str:
        return " ".join(self.cleaned_data["name"].split())
