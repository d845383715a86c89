from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculations.problems import Problem
from projects.registration.changes import unrecorded_changes
from reports.verification.submissions.readiness.candidate import Candidate

TITLE = gettext_lazy("Every change since registration is on record")
PAGE = "registration"


def check(candidate: Candidate) -> Iterator[Problem]:
    for row in unrecorded_changes(candidate.period.project):
        remedy = _("Restore the registered value, or record the change with its date and reason.")
        yield Problem(row["label"], _("This value differs from the registered value."), remedy)
