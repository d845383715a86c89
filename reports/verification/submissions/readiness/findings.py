from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculations.problems import Problem
from reports.verification.findings.models import Finding, blocking
from reports.verification.submissions.readiness.candidate import Candidate

TITLE = gettext_lazy("Every open CAR and CL has an answer")
PAGE = "findings"


def check(candidate: Candidate) -> Iterator[Problem]:
    for finding in blocking(candidate.period).filter(state=Finding.State.OPEN):
        message = _("“%(title)s” has no answer yet.") % {"title": finding.title}
        yield Problem(str(finding), message, _("Answer the finding."))
