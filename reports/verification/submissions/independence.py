"""Nobody reviews their own work, whatever seat they hold by then."""

from django.core.exceptions import PermissionDenied
from django.utils.translation import gettext as _

from projects.access.rules import Access
from projects.appointments.models import FormerVerifier, Seat
from projects.periods.models import Period

VERIFIERS = (Seat.Role.LEAD, Seat.Role.VERIFIER)


def act_as_verifier(access: Access, period: Period, *roles: Seat.Role) -> Seat:
    """Use it in place of `require_seat` for any work of a verifier, under the lock."""
    seat = access.require_seat(period, *(roles or VERIFIERS))
    FormerVerifier.objects.get_or_create(period=period, user=access.user)
    return seat


def has_verified(access: Access, period: Period) -> bool:
    return FormerVerifier.objects.filter(period=period, user=access.user).exists()


def require_reviewer(access: Access, period: Period) -> Seat:
    seat = access.require_seat(period, Seat.Role.TECHNICAL_REVIEWER)
    if has_verified(access, period):
        message = _("You have acted as a verifier here, so you can't be the reviewer.")
        raise PermissionDenied(message)
    return seat
