from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculations.problems import Problem
from projects.cases.calculating import is_current
from projects.cases.estimates import is_adopted
from reports.verification.submissions.readiness.candidate import Candidate

TITLE = gettext_lazy("The ex ante estimate is calculated and up to date")
PAGE = "period"


def check(candidate: Candidate) -> Iterator[Problem]:
    calculation = candidate.calculation
    if calculation is None:
        yield Problem(
            _("Estimate"),
            _("There is no estimate yet."),
            _("Calculate the estimate from planned values."),
        )
    elif not is_current(calculation) or not is_adopted(calculation, candidate.period.project):
        yield Problem(
            _("Estimate"), _("The estimate is out of date."), _("Calculate the estimate again.")
        )
