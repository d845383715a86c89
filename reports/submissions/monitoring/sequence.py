"""Periods are verified in order, since each one's claim depends on the balance before it."""

import math

from calculations.problems import Problem
from projects.periods.balance import owed_before
from reports.submissions.models import Submission
from reports.submissions.monitoring.vintages import balance_in
from reports.submissions.states import CLOSED

_GRAM = 1e-6


def obstacles(submission: Submission) -> list[Problem]:
    period = submission.period
    unfinished = period.project.periods.filter(start__lt=period.start).exclude(state__in=CLOSED)
    # Until these end, the balance rests on drafts, which the DOE must not see.
    if unfinished:
        remedy = "Wait until it is verified or rejected."
        return [Problem(str(p), "Its verification hasn't ended.", remedy) for p in unfinished]
    deducted, owed = balance_in(submission.calculation.run), owed_before(period)
    if math.isclose(deducted, owed, rel_tol=0, abs_tol=_GRAM):
        return []
    message = f"This version deducts {deducted:,.3f} t, but earlier periods leave {owed:,.3f} t."
    return [Problem("Negative balance", message, "Send the period back to be calculated again.")]
