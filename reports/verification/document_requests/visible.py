"""Which requests for documents a user sees."""

from django.db.models import Q, QuerySet

from projects.access.rules import Access, Right
from projects.periods.models import Period
from reports.verification.document_requests.models import DocumentRequest
from reports.verification.submissions.visible import submissions_for


def requests_for(access: Access, period: Period) -> QuerySet[DocumentRequest]:
    """A DOE sees its own, and those of an earlier verification, whose report lists them."""
    requests = DocumentRequest.objects.filter(appointment__period=period)
    requests = requests.select_related("appointment__period", "appointment__doe")
    requests = requests.prefetch_related("messages__author", "messages__files")
    if access.is_proponent:
        return requests if access.can(Right.VIEW_RESULTS) else requests.none()
    judged = submissions_for(access).filter(opinion__period=period).values("appointment")
    return requests.filter(Q(appointment__in=access.appointment_ids) | Q(appointment__in=judged))
