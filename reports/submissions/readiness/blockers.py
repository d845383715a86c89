from collections.abc import Iterator

from calculations.problems import Problem
from reports.submissions.readiness.candidate import Candidate

TITLE = "No check of the data blocks it"
PAGE = "period"


def check(candidate: Candidate) -> Iterator[Problem]:
    for remark in candidate.remarks("blocker"):
        yield Problem("Blocker", remark.text, "Put this right, then calculate again.")
