"""Which findings belong to a period, and who reads which of their messages."""

from django.db.models import Q, QuerySet

from projects.access.rules import Access, Right
from projects.access.seats import is_verifier
from projects.periods.models import Period
from reports.verification.findings.models import Finding, Message
from reports.verification.submissions.models import Submission
from reports.verification.submissions.states import CLOSED
from reports.verification.submissions.visible import submissions_for


def findings_of(period: Period) -> QuerySet[Finding]:
    """The period's own findings, and the FARs that earlier reviews left to it."""
    earlier = Period.with_design.filter(project=period.project_id, number__lt=period.number)
    carried = Q(kind=Finding.Kind.FAR, period__in=earlier)
    carried &= Q(closed_in=None) | Q(closed_in__number__gte=period.number)
    # A FAR gets no further than the first period whose verification hasn't ended.
    if unfinished := earlier.exclude(state__in=CLOSED).last():
        carried &= Q(period__number__gt=unfinished.number)
    findings = Finding.objects.filter(Q(period=period) | carried)
    return findings.select_related("period", "submission", "assignee", "raised_by", "closed_in")


def findings_for(access: Access, period: Period) -> QuerySet[Finding]:
    """A DOE that takes over inherits the period's findings with its first version."""
    findings = findings_of(period)
    if access.is_proponent:
        return findings if access.can(Right.VIEW_WORKING_DATA) else findings.none()
    if submissions_for(access).filter(period=period).exists():
        return findings
    return findings.exclude(period=period) if access.seat_in(period) else findings.none()


def public_messages(period: Period) -> QuerySet[Message]:
    """What both sides had read by the end of this period, which its report prints."""
    return _messages(period).exclude(kind=Message.Kind.NOTE)


def messages_for(access: Access, period: Period) -> QuerySet[Message]:
    own_team = Q(appointment__in=access.appointment_ids)
    readable = _messages(period).filter(~Q(kind=Message.Kind.NOTE) | own_team)
    return readable.filter(finding__in=findings_for(access, period))


def _messages(period: Period) -> QuerySet[Message]:
    written = Message.objects.filter(finding__in=findings_of(period))
    written = written.filter(period__number__lte=period.number)
    return written.select_related("author__organisation").prefetch_related("attachments")


def submission_open_for_findings(access: Access, period: Period) -> Submission | None:
    """The version on which this user could raise a finding now."""
    if not is_verifier(access, period) or period.state in CLOSED:
        return None
    return submissions_for(access).filter(period=period).first()
