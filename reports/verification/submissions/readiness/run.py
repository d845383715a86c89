from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculations.problems import Problem
from projects.cases.calculating import is_current
from reports.verification.submissions.readiness.candidate import Candidate

TITLE = gettext_lazy("The result is calculated and up to date")
PAGE = "period"


def check(candidate: Candidate) -> Iterator[Problem]:
    if candidate.calculation is None:
        yield Problem(_("Result"), _("There is no result yet."), _("Calculate the period."))
    elif not is_current(candidate.calculation):
        yield Problem(
            _("Result"), _("The result is out of date."), _("Calculate the period again.")
        )
