"""Forms that give someone a role on a project."""

from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from projects.accounts.forms import PersonField, email_field
from projects.plant.models import Facility, Recipient
from projects.project.models import Project
from projects.teams.models import Membership
from projects.teams.services import Served


def key_of(served: Served) -> str:
    return f"{served.KEY}-{served.pk}" if served else ""


class RoleForm(forms.Form):
    role = forms.ChoiceField(
        label=gettext_lazy("Role"),
        help_text=gettext_lazy(
            "Viewers read the data, editors change it, and owners also manage the team. "
            "Data providers only load readings."
        ),
        choices=Membership.Role.choices,
        initial=Membership.Role.VIEWER,
    )

    def __init__(self, project: Project, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        entries: list[Facility | Recipient] = [
            *Facility.objects.filter(project=project),
            *Recipient.objects.filter(project=project),
        ]
        names = {Facility.KEY: _("%(name)s (facility)"), Recipient.KEY: _("%(name)s (recipient)")}
        by_key = {key_of(entry): entry for entry in entries}
        self.fields["served"] = forms.TypedChoiceField(
            label=_("Limited to"),
            help_text=_(
                "Only for a data provider, who then sees the data of this facility or "
                "recipient alone."
            ),
            choices=[
                ("", _("No limit")),
                *((key, names[entry.KEY] % {"name": entry}) for key, entry in by_key.items()),
            ],
            coerce=by_key.__getitem__,
            empty_value=None,
            required=False,
        )


class ProjectInvitationForm(RoleForm):
    email = email_field()
    field_order = ("email",)


class ColleagueForm(RoleForm):
    def __init__(self, project: Project, *args: Any, **kwargs: Any) -> None:
        super().__init__(project, *args, **kwargs)
        self.colleagues = project.organisation.users.exclude(memberships__project=project)
        self.fields["user"] = PersonField(
            self.colleagues,
            label=_("Colleague"),
            help_text=_("Anyone outside your organisation needs an invitation."),
        )
        self.order_fields(["user"])
