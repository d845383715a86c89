from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculations.design.results import SectionAssessment
from calculations.problems import Problem
from projects.design.yearly import checks_of
from projects.periods.models import Period
from projects.registration.changes import registration_of
from reports.verification.submissions.readiness.candidate import Candidate

TITLE = gettext_lazy("The methodology's yearly check passes")
PAGE = "yearly_check"


def check(candidate: Candidate) -> Iterator[Problem]:
    """A project that isn't registered may leave it out, but can't ignore what it has found."""
    is_due = registration_of(candidate.period.project) is not None
    for year, outcome in checks_of(candidate.period).items():
        place = _("Check for %(year)s") % {"year": year}
        yield from (Problem(place, each.message, each.remedy) for each in outcome.failures)
        for implied in (each for each in outcome.implied if not each.is_applied):
            message = _("%(input)s isn't in the calculation.") % {"input": implied.label}
            yield Problem(
                place,
                message,
                _("Save the yearly check again, to copy this value into the calculation."),
            )
        if is_due and _is_unfinished(outcome):
            yield Problem(
                place, _("The yearly check is unfinished."), _("Answer all its questions.")
            )


def is_left_out(period: Period) -> bool:
    """Whether the check is unfinished, and needn't be finished. It then hasn't passed either."""
    is_due = registration_of(period.project) is not None
    return not is_due and any(map(_is_unfinished, checks_of(period).values()))


def _is_unfinished(outcome: SectionAssessment) -> bool:
    return any(problem.path[:1] != ("inputs",) for problem in outcome.missing)
