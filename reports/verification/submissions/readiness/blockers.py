from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculations.problems import Problem
from reports.verification.submissions.readiness.candidate import Candidate

TITLE = gettext_lazy("The result has no blockers")
PAGE = "period"


def check(candidate: Candidate) -> Iterator[Problem]:
    for remark in candidate.remarks("blocker"):
        yield Problem(_("Blocker"), remark.text, _("Correct the cause, then calculate again."))
