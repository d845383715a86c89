"""What must hold before a period is submitted. Each check is a module with `TITLE` and `check`."""

from dataclasses import dataclass

from calculations.problems import Problem
from reports.submissions.readiness import blockers, doe, earlier_periods, findings, run, warnings
from reports.submissions.readiness.candidate import Candidate, candidate_of

__all__ = ["Outcome", "candidate_of", "run_checks"]

_OF_A_RESULT = (blockers, warnings)
_OF_MONITORING = (run, *_OF_A_RESULT, earlier_periods)
_OF_ANY_SUBMISSION = (doe, findings)


@dataclass(frozen=True)
class Outcome:
    title: str
    problems: list[Problem]
    # The name of the period's page on which they are put right, if it is another.
    page: str
    # It can't be judged until there is a result.
    is_pending: bool


def run_checks(candidate: Candidate) -> list[Outcome]:
    return [
        Outcome(
            module.TITLE,
            list(module.check(candidate)),
            module.PAGE,
            module in _OF_A_RESULT and candidate.calculation is None,
        )
        for module in (*_OF_MONITORING, *_OF_ANY_SUBMISSION)
    ]
