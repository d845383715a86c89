from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculations.problems import Problem
from projects.periods.answers import warning_answers_of
from reports.verification.submissions.readiness.candidate import Candidate

TITLE = gettext_lazy("Every warning has an answer")
PAGE = "period"


def check(candidate: Candidate) -> Iterator[Problem]:
    answered = warning_answers_of(candidate.period, candidate.calculation)
    for remark in candidate.remarks("warning"):
        if remark.key not in answered:
            yield Problem(_("Warning"), remark.text, _("Answer the warning on the result's page."))
