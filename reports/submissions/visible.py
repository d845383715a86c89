"""Which versions a user sees. A DOE gets its own, and the one that an earlier opinion verified."""

from django.db.models import Q, QuerySet

from projects.access import Access, Right
from reports.submissions.models import Submission


def submissions_for(access: Access) -> QuerySet[Submission]:
    """Newest first."""
    found = Submission.objects.filter(period__project=access.project).select_related(
        "period__project", "calculation__job__run", "edition__job", "appointment__doe"
    )
    if access.membership is not None:
        return found if access.can(Right.RESULTS) else found.none()
    own = Q(appointment__in=[seat.appointment_id for seat in access.seats])
    return found.filter(own | Q(opinion__period__in=access.earlier_verified()))
