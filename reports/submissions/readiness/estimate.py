from collections.abc import Iterator

from calculations.problems import Problem
from projects.design.estimate import is_adopted
from projects.periods.services import is_current
from reports.submissions.readiness.candidate import Candidate

TITLE = "The ex ante estimate is calculated and up to date"
PAGE = "period"


def check(candidate: Candidate) -> Iterator[Problem]:
    calculation = candidate.calculation
    if calculation is None:
        yield Problem("Estimate", "There is none yet.", "Calculate it from planned values.")
    elif not is_current(calculation) or not is_adopted(calculation, candidate.period.project):
        yield Problem("Estimate", "It is out of date.", "Calculate it again.")
