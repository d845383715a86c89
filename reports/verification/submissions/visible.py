"""Which versions a user sees. A DOE gets its own, and the one that an earlier opinion verified."""

from django.db.models import Q, QuerySet

from projects.access.rules import Access, Right
from projects.periods.models import Calculation, Period
from reports.verification.submissions.models import Submission, Transition

# The records that most readers of a version need.
WITH_RECORDS = ("period__project", "calculation__job__run", "edition__job", "appointment__doe")


def submissions_for(access: Access) -> QuerySet[Submission]:
    """Newest first."""
    submissions = Submission.objects.filter(period__project=access.project).select_related(
        *WITH_RECORDS
    )
    if access.is_proponent:
        return submissions if access.can(Right.VIEW_RESULTS) else submissions.none()
    own = Q(appointment__in=access.appointment_ids)
    return submissions.filter(own | Q(opinion__period__in=access.earlier_verified()))


def history_for(access: Access, period: Period) -> list[tuple[Transition, str]]:
    """Newest first, each with its reason if this user may read that."""
    own = access.appointment_ids
    steps = Transition.objects.filter(submission__in=submissions_for(access).filter(period=period))
    return [
        (step, "" if step.is_private and step.submission.appointment_id not in own else step.reason)
        for step in steps.select_related("actor__organisation", "submission")
    ]


def version_of(access: Access, calculation: Calculation) -> Submission | None:
    """The latest version in which this user was shown the calculation."""
    return submissions_for(access).filter(calculation=calculation).first()
