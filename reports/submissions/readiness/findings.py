from collections.abc import Iterator

from calculations.problems import Problem
from reports.findings.models import Finding
from reports.findings.visible import blocking
from reports.submissions.readiness.candidate import Candidate

TITLE = "Every open CAR and CL has an answer"
PAGE = "findings"


def check(candidate: Candidate) -> Iterator[Problem]:
    for finding in blocking(candidate.period).filter(state=Finding.State.OPEN):
        yield Problem(str(finding), f"“{finding.title}” waits for you.", "Answer it.")
