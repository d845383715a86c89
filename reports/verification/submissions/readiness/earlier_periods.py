from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculations.problems import Problem
from projects.periods.joins import join_problems
from projects.periods.models import Period
from reports.verification.submissions.readiness.candidate import Candidate

TITLE = gettext_lazy("Earlier periods have been submitted")
PAGE = ""


def check(candidate: Candidate) -> Iterator[Problem]:
    period = candidate.period
    for draft in period.project.periods.filter(start__lt=period.start, state=Period.State.DRAFT):
        yield Problem(
            str(draft), _("This earlier period is still a draft."), _("Submit that period first.")
        )
    if candidate.calculation:
        yield from join_problems(period, candidate.calculation.run)
