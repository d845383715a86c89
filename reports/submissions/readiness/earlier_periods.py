from collections.abc import Iterator

from calculations.problems import Problem
from projects.periods.models import Period
from reports.submissions.readiness.candidate import Candidate

TITLE = "Earlier periods have been submitted"
PAGE = ""


def check(candidate: Candidate) -> Iterator[Problem]:
    period = candidate.period
    for draft in period.project.periods.filter(start__lt=period.start, state=Period.State.DRAFT):
        yield Problem(str(draft), "It is still a draft.", "Submit it first.")
