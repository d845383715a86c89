"""Forms that appoint a DOE and fill its team."""

from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from projects.accounts.forms import PersonField, email_field
from projects.accounts.models import User
from projects.appointments.models import Seat
from projects.appointments.services import appointable


class AppointmentForm(forms.Form):
    reason = forms.CharField(
        label=gettext_lazy("Reason"),
        help_text=gettext_lazy("A reason is needed only to replace a DOE that has accepted."),
        max_length=2000,
        required=False,
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["doe"] = forms.ModelChoiceField(
            appointable(),
            label=_("DOE"),
            help_text=_("The DOE gets an offer, which it may accept or decline."),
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
