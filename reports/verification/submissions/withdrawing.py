"""Taking a submission back from a DOE that has gone silent, so that another can be appointed."""

from datetime import timedelta

from django.db.models import Max
from django.utils import timezone
from django.utils.translation import gettext as _

from projects.access.periods import proponent_transaction
from projects.access.rules import Right
from projects.accounts.models import User
from projects.appointments.models import Appointment
from projects.audit.models import LogEntry
from projects.audit.services import chain_of
from projects.common.errors import input_error, require_reason
from projects.notifications.services import doe_team
from projects.periods.models import Period
from reports.verification.document_requests.models import DocumentRequest, RequestMessage
from reports.verification.findings.models import Finding, Message, blocking
from reports.verification.submissions import states
from reports.verification.submissions.transitions import (
    apply_transition,
    check_transition_allowed,
    last_transition,
)

# Any sooner, and a proponent could leave whenever an opinion looks bad.
SILENCE = timedelta(days=90)


def awaited_from_proponent(period: Period) -> list[str]:
    """The CARs, CLs and requests for documents whose answer the DOE is waiting for."""
    findings = blocking(period).filter(state=Finding.State.OPEN)
    # A FAR is due only in the next period, and then once that period's DOE asks about it.
    asked = Message.objects.filter(period=period, kind=Message.Kind.REQUEST).values("finding")
    carried = Finding.objects.filter(pk__in=asked, state=Finding.State.OPEN).exclude(period=period)
    requests = DocumentRequest.objects.filter(
        appointment__in=period.submissions.values("appointment"),
        appointment__state=Appointment.State.ACCEPTED,
        state=DocumentRequest.State.OPEN,
    )
    return [str(each) for each in (*findings, *carried, *requests)]


def is_abandoned(period: Period) -> bool:
    """The DOE waits for nothing, and there was no step, message or work at its desk."""
    step = last_transition(period) if period.state in states.WITH_DOE else None
    if step is None or timezone.now() - step.at <= SILENCE or awaited_from_proponent(period):
        return False
    chains = [chain_of(appointment) for appointment in period.appointments.all()]
    last_message = Message.objects.filter(period=period).aggregate(Max("at"))["at__max"]
    last_desk_work = LogEntry.objects.filter(chain__in=chains).aggregate(Max("at"))["at__max"]
    on_requests = RequestMessage.objects.filter(request__appointment__period=period)
    last_on_request = on_requests.aggregate(Max("at"))["at__max"]
    last_activity = max(at for at in (step.at, last_message, last_on_request, last_desk_work) if at)
    return timezone.now() - last_activity > SILENCE


def withdraw(actor: User, period: Period, reason: str, *, seen: int | None = None) -> None:
    """The period opens again. Its versions stay on record, and its findings go to the next DOE."""
    with proponent_transaction(actor, period, Right.MANAGE) as (access, period):
        check_transition_allowed(period, states.WITHDRAW, seen)
        require_reason(reason)
        if awaited := awaited_from_proponent(period):
            message = _("The DOE is waiting for your answer to %(awaited)s.")
            remedy = _("Answer first. The %(days)d days start with your last answer.")
            raise input_error(
                str(period),
                message % {"awaited": ", ".join(awaited)},
                remedy % {"days": SILENCE.days},
            )
        if not is_abandoned(period):
            message = _("There was activity in the review within the last %(days)d days.")
            remedy = _("Ask the lead verifier to request changes.")
            raise input_error(str(period), message % {"days": SILENCE.days}, remedy)
        apply_transition(
            access,
            period.submissions.all()[0],
            states.WITHDRAW,
            reason,
            recipients=doe_team(period),
        )
