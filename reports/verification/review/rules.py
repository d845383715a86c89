"""Who may write at the desk, and when."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.utils.translation import gettext as _

from projects.access.rules import Access, Right
from projects.accounts.models import User
from projects.appointments.models import Appointment
from projects.common.errors import input_error
from projects.periods.models import Period
from reports.verification.submissions.independence import VERIFIERS, act_as_verifier
from reports.verification.submissions.states import CLOSED
from reports.verification.submissions.transitions import period_transaction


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
def review_transaction(actor: User, period: Period) -> Iterator[tuple[Appointment, Period]]:
    """The proponent reads the project's log, so what is written here goes in the appointment's."""
    with period_transaction(actor, period, Right.VIEW_RESULTS) as (access, period):
        seat = act_as_verifier(access, period)
        if reason := why_locked(period):
            raise input_error(str(period), reason, _("Nothing was saved."))
        yield seat.appointment, period
