from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculations.problems import Problem
from projects.registration.changes import registration_of, unrecorded_changes
from reports.verification.submissions.readiness.candidate import Candidate

TITLE = gettext_lazy("Every change to a fixed value is on record")
PAGE = "registration"


def check(candidate: Candidate) -> Iterator[Problem]:
    project = candidate.period.project
    message = (
        _("This value differs from the registered value.")
        if registration_of(project)
        else _("This value differs from the value of the first verified period.")
    )
    for row in unrecorded_changes(project):
        remedy = _("Restore the locked value, or record the change with its date and reason.")
        yield Problem(row["label"], message, remedy)
