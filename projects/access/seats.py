"""What the seats in a DOE's team allow. Nobody reviews their own work, whatever seat they hold."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.core.exceptions import PermissionDenied
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from projects.access.organisations import offers_for
from projects.access.rules import Access, access_to, lock_project, require_not_archived
from projects.accounts.models import User
from projects.appointments.models import Appointment, FormerVerifier, Seat
from projects.periods.models import Period

VERIFIERS = (Seat.Role.LEAD, Seat.Role.VERIFIER)


def is_verifier(access: Access, period: Period) -> bool:
    seat = access.seat_in(period)
    return seat is not None and seat.role in VERIFIERS


def has_verified(user: User, period: Period) -> bool:
    """Whether the user has worked on the period, and so can never be its technical reviewer."""
    return FormerVerifier.objects.filter(period=period, user=user).exists()


def record_as_verifier(user: User, period: Period) -> None:
    FormerVerifier.objects.get_or_create(period=period, user=user)


def record_leaving_seat(seat: Seat) -> None:
    """Until something is submitted there is no work to review, so a wrong seat leaves no record."""
    if seat.role in VERIFIERS and seat.appointment.disclosed.exists():
        record_as_verifier(seat.user, seat.appointment.period)


def require_technical_reviewer(access: Access, period: Period) -> Seat:
    seat = access.require_seat(period, Seat.Role.TECHNICAL_REVIEWER)
    if has_verified(access.user, period):
        raise PermissionDenied(
            _(
                "You have acted as a verifier here, so you can't be the technical reviewer."
                " Ask the lead verifier to choose someone else."
            )
        )
    return seat


@contextmanager
def team_lead_transaction(actor: User, appointment: Appointment) -> Iterator[Appointment]:
    """Holds the project's lock for a lead verifier of this appointment, who manages its team."""
    project_id = appointment.period.project_id
    with lock_project(project_id):
        access = access_to(actor, project_id)
        require_not_archived(access.project)
        seat = access.require_seat(appointment.period, Seat.Role.LEAD)
        yield get_object_or_404(Appointment.objects.filter(seats=seat), pk=appointment.pk)


@contextmanager
def doe_member_transaction(actor: User, offer: Appointment) -> Iterator[Appointment]:
    """Holds the project's lock for a user who may accept or decline this offer."""
    with lock_project(offer.period.project_id):
        yield get_object_or_404(offers_for(actor), pk=offer.pk)
