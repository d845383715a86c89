from typing import Any

from django import forms
from django.contrib.auth.password_validation import validate_password
from django.db.models import QuerySet
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from projects.details.models import Project
from projects.people.models import Membership, User
from projects.people.roles import Served
from projects.periods.appointments import appointable
from projects.periods.models import Seat
from projects.plant.models import Facility, Recipient


def email_field() -> forms.EmailField:
    return forms.EmailField(
        label=gettext_lazy("E-mail address"),
        help_text=gettext_lazy("The invitation works only for this address, once, for 7 days."),
        max_length=254,
    )


class PersonField(forms.ModelChoiceField):
    def __init__(self, people: QuerySet[User], **options: Any) -> None:
        super().__init__(people.filter(is_active=True), **{"empty_label": _("Choose…"), **options})

    def label_from_instance(self, obj: Any) -> str:
        return obj.name_and_email


def key_of(served: Served) -> str:
    return f"{served.KEY}-{served.pk}" if served else ""


class RoleForm(forms.Form):
    role = forms.ChoiceField(
        label=gettext_lazy("Role"),
        help_text=gettext_lazy(
            "Editors change data, viewers read it, and owners also keep the team."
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
            help_text=_("For a data provider, who sees no other facility's or recipient's data."),
            choices=[
                ("", _("No limit")),
                *((key, names[e.KEY] % {"name": e}) for key, e in by_key.items()),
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


class AppointmentForm(forms.Form):
    reason = forms.CharField(
        label=gettext_lazy("Reason"),
        help_text=gettext_lazy("Needed to replace a DOE that has accepted."),
        max_length=2000,
        required=False,
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["doe"] = forms.ModelChoiceField(
            appointable(), label=_("DOE"), help_text=_("It gets an offer, which it may decline.")
        )


class SeatForm(forms.Form):
    role = forms.ChoiceField(
        label=gettext_lazy("Role"),
        help_text=gettext_lazy(
            "A technical reviewer must have had no part in the verifiers' work."
        ),
        choices=Seat.Role.choices,
        initial=Seat.Role.VERIFIER,
    )


class SeatColleagueForm(SeatForm):
    def __init__(self, lead: User, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["user"] = PersonField(
            lead.organisation.users.all(),
            label=_("Colleague"),
            help_text=_("Anyone without an account needs an invitation."),
        )


class SeatInvitationForm(SeatForm):
    email = email_field()
    field_order = ("email",)


class StandingForm(forms.Form):
    standing = forms.ChoiceField(
        label=gettext_lazy("Standing"),
        help_text=gettext_lazy(
            "Administrators manage people. Guests have only their roles on projects."
        ),
        choices=User.Standing.choices,
        initial=User.Standing.MEMBER,
    )


class OrganisationInvitationForm(StandingForm):
    email = email_field()
    field_order = ("email",)


class DeactivationForm(forms.Form):
    reason = forms.CharField(
        label=gettext_lazy("Reason"),
        max_length=2000,
        required=False,
        help_text=gettext_lazy("For the log."),
    )

    def __init__(self, user: User, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["successor"] = PersonField(
            user.organisation.users.exclude(pk=user.pk),
            label=_("Successor"),
            required=False,
            empty_label=_("Nobody"),
            help_text=_("Takes over wherever this person is the only owner or lead verifier."),
        )


def _password_field(**options: Any) -> forms.CharField:
    widget = forms.PasswordInput({"autocomplete": "new-password"})
    return forms.CharField(strip=False, widget=widget, **options)


class JoinForm(forms.Form):
    name = forms.CharField(
        label=gettext_lazy("Your name"),
        help_text=gettext_lazy("In full, as logs and reports will show it."),
        widget=forms.TextInput({"autocomplete": "name"}),
        max_length=200,
    )
    password = _password_field(
        label=gettext_lazy("Password"),
        validators=[validate_password],
        help_text=gettext_lazy("At least 10 characters."),
    )
    repeated = _password_field(
        label=gettext_lazy("Password again"), help_text=gettext_lazy("To catch a typing slip.")
    )

    def clean_name(self) -> str:
        return " ".join(self.cleaned_data["name"].split())

    def clean_repeated(self) -> None:
        if self.cleaned_data["repeated"] != self.data.get("password"):
            raise forms.ValidationError(_("The two passwords differ. Type them again."))
