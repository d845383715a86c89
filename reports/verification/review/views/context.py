"""What the pages of the Desk tab share."""

from typing import Any

from projects.access.rules import Access
from projects.access.seats import is_verifier
from projects.appointments.models import Appointment
from projects.periods.models import Period
from reports.results.models import Recalculation
from reports.results.recalculations import differing, recalculations_for
from reports.verification.review.locking import why_locked
from reports.verification.submissions.models import Submission
from reports.verification.submissions.visible import submissions_for


def desk_context(access: Access, period: Period, submission: Submission | None) -> dict[str, Any]:
    return {
        "recalculations": _differing_before(access, period),
        "period": period,
        "submission": submission,
        "seat": access.seat_in(period),
        "may_write": is_verifier(access, period) and not why_locked(period),
        "why_locked": why_locked(period),
    }


def _differing_before(access: Access, period: Period) -> list[Recalculation]:
    # Most projects have none, and this query takes a fraction of the time of the next.
    if not Recalculation.objects.filter(calculation__period__project=access.project).exists():
        return []
    return differing(recalculations_for(access).filter(calculation__period__start__lt=period.start))


def records_for(access: Access, period: Period) -> tuple[Appointment, Submission | None]:
    """The team's own or, once the report has made them public, those of the DOE that gave it."""
    if access.seat_in(period) is None:
        judged = submissions_for(access).filter(opinion__period=period).first()
        if judged:
            return judged.appointment, judged
    appointment = access.require_seat(period).appointment
    latest = appointment.submissions.first()
    if latest:
        latest.period = period
    return appointment, latest
