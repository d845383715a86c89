from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculations.problems import Problem
from projects.design.document import assessment_of, design_of
from projects.registration.changes import registration_of
from reports.verification.submissions.readiness.candidate import Candidate

TITLE = gettext_lazy("Every section of the design passes")
PAGE = "design"


def check(candidate: Candidate) -> Iterator[Problem]:
    project = candidate.period.project
    if registration_of(project):
        yield Problem(
            _("Design"),
            _("The project is registered already."),
            _("A registered project needs no validation."),
        )
    for outcome in assessment_of(design_of(project)).outcomes.values():
        title = outcome.section.title
        yield from (Problem(title, each.message, each.remedy) for each in outcome.failures)
        if outcome.missing:
            yield Problem(
                title,
                _("This section is unfinished."),
                _("Enter the missing inputs that the section's page lists."),
            )
