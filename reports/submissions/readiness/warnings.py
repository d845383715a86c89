from collections.abc import Iterator

from calculations.problems import Problem
from reports.submissions.readiness.candidate import Candidate

TITLE = "Every warning has an answer"
PAGE = "period"


def check(candidate: Candidate) -> Iterator[Problem]:
    answered = set(candidate.period.answers.values_list("remark_key", flat=True))
    for remark in candidate.remarks("warning"):
        if remark.key not in answered:
            yield Problem("Warning", remark.text, "Answer it under the result.")
