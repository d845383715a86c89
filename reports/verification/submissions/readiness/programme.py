from collections.abc import Iterator

from django.utils.translation import gettext_lazy

from calculations.problems import Problem
from reports.verification.submissions.other_programmes import claims_under_other_programmes
from reports.verification.submissions.readiness.candidate import Candidate

TITLE = gettext_lazy("No other programme has these days")
PAGE = ""


def check(candidate: Candidate) -> Iterator[Problem]:
    return claims_under_other_programmes(candidate.period)
