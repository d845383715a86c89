"""What the pages of the Desk tab share."""

from typing import Any

from projects.access.rules import Access
from projects.access.seats import is_verifier
from projects.periods.models import Period
from reports.results.recalculations import differing, recalculations_for
from reports.verification.review.locking import why_locked
from reports.verification.submissions.models import Submission


def desk_context(access: Access, period: Period, submission: Submission | None) -> dict[str, Any]:
    earlier = recalculations_for(access).filter(calculation__period__start__lt=period.start)
    return {
        "recalculations": differing(earlier),
        "period": period,
        "submission": submission,
        "seat": access.seat_in(period),
        "may_write": is_verifier(access, period) and not why_locked(period),
        "why_locked": why_locked(period),
    }
