"""Who may write at the desk, and when."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.utils.translation import gettext as _

from projects.access import Access, Right
from projects.edits import refusal
from projects.people.models import User
from projects.periods.models import Appointment, Period
from reports.submissions.independence import VERIFIERS, act_as_verifier
from reports.submissions.machine import working_on
from reports.submissions.states import CLOSED


def why_locked(period: Period) -> str:
    """Empty while the verifiers may change their records."""
    if period.state in CLOSED:
        if period.is_design:
            return _("The validation has ended, so its records are final.")
        return _("The verification has ended, so its records are final.")
    if period.state == Period.State.TECHNICAL_REVIEW:
        return _(
            "The records are with the technical reviewer, who can return them to the verifiers."
        )
    return ""


def may_write(access: Access, period: Period) -> bool:
    seat = access.seat_in(period)
    return seat is not None and seat.role in VERIFIERS and not why_locked(period)


@contextmanager
def at_the_desk(actor: User, period: Period) -> Iterator[tuple[Appointment, Period]]:
    """The proponent reads the project's log, so what is written here goes in the appointment's."""
    with working_on(actor, period, Right.RESULTS) as (access, period):
        seat = act_as_verifier(access, period)
        if reason := why_locked(period):
            raise refusal(str(period), reason, _("Nothing was saved."))
        yield seat.appointment, period
