"""What must hold before a period is submitted. Each check is a module with `TITLE` and `check`."""

from dataclasses import dataclass
from types import ModuleType

from django.urls import reverse

from calculations.problems import Problem
from projects.periods.models import Period
from reports.verification.submissions.readiness import (
    blockers,
    design,
    doe,
    earlier_periods,
    estimate,
    findings,
    programme,
    registered,
    run,
    warnings,
    yearly,
)
from reports.verification.submissions.readiness.candidate import Candidate, candidate_of

__all__ = ["ReadinessCheck", "candidate_of", "run_checks"]

_OF_A_RESULT = (blockers, warnings)
_OF_MONITORING = (run, *_OF_A_RESULT, earlier_periods)
_OF_A_DESIGN = (design, estimate, *_OF_A_RESULT)
_OF_ANY_SUBMISSION = (doe, findings)
_OF_A_PROJECT = (design.PAGE, registered.PAGE)


@dataclass(frozen=True)
class ReadinessCheck:
    title: str
    problems: list[Problem]
    # The name of the page on which the problems are solved, if that is another page.
    page: str
    # The check can't be made until there is a result.
    is_pending: bool

    def url(self, period: Period) -> str:
        arguments = [period.project_id] + ([] if self.page in _OF_A_PROJECT else [period.pk])
        return reverse(self.page, args=arguments) if self.page else ""


def _own_checks(candidate: Candidate) -> list[ModuleType]:
    period = candidate.period
    if period.is_design:
        return list(_OF_A_DESIGN)
    due = {
        programme: period.programme or any(programme.check(candidate)),
        registered: period.project.has_locked_values,
        yearly: period.has_yearly_check
        and (not yearly.is_left_out(period) or any(yearly.check(candidate))),
    }
    return [*_OF_MONITORING, *(module for module, is_due in due.items() if is_due)]


def run_checks(candidate: Candidate) -> list[ReadinessCheck]:
    return [
        ReadinessCheck(
            title=str(module.TITLE),
            problems=list(module.check(candidate)),
            page=module.PAGE,
            is_pending=module in _OF_A_RESULT and candidate.calculation is None,
        )
        for module in (*_own_checks(candidate), *_OF_ANY_SUBMISSION)
    ]
