from collections.abc import Iterator

from calculations.problems import Problem
from projects.periods.services import is_current
from reports.submissions.readiness.candidate import Candidate

TITLE = "The result is calculated and up to date"
PAGE = "period"


def check(candidate: Candidate) -> Iterator[Problem]:
    if candidate.calculation is None:
        yield Problem("Result", "There is none yet.", "Calculate the period.")
    elif not is_current(candidate.calculation):
        yield Problem("Result", "It is out of date.", "Calculate the period again.")
