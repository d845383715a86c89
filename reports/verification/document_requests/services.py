"""Asking for a document, providing it, and closing the request. Both sides read all of it."""

from datetime import date

from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from calculations.runs import storage
from projects.access.periods import proponent_transaction, verifier_transaction
from projects.access.rules import Access, Right
from projects.accounts.models import User
from projects.appointments.models import Appointment
from projects.audit.services import log_action
from projects.common.downloads import plain_file_name
from projects.common.errors import input_error
from projects.english import in_english
from projects.notifications.services import doe_team, notify, proponent_team
from projects.periods.models import Period
from reports.verification.document_requests.models import (
    DocumentRequest,
    RequestedFile,
    RequestMessage,
)
from reports.verification.document_requests.visible import requests_for
from reports.verification.findings.services import Files
from reports.verification.submissions.states import CLOSED

State = DocumentRequest.State
Kind = RequestMessage.Kind
# What each kind of message does to its request, and what the log calls that.
_EFFECTS = {
    Kind.REQUEST: (State.OPEN, "Requested document"),
    Kind.ANSWER: (State.ANSWERED, "Answered document request"),
    Kind.CLOSING: (State.CLOSED, "Closed document request"),
}


def why_ended(request: DocumentRequest) -> str:
    """Empty while messages can be added to the request."""
    if request.appointment.period.state in CLOSED:
        return _("The DOE has given its opinion, so its requests are final.")
    if request.appointment.state != Appointment.State.ACCEPTED:
        return _("The appointment of this request's DOE has ended.")
    return ""


def request_document(
    actor: User, period: Period, title: str, text: str = "", due: date | None = None
) -> DocumentRequest:
    with verifier_transaction(actor, period) as (access, period, seat):
        if not title.strip():
            message = _("The document isn't named.")
            raise input_error(_("Document"), message, _("Name it in one line."), "title")
        number = DocumentRequest.objects.filter(appointment=seat.appointment).count() + 1
        request = DocumentRequest(
            appointment=seat.appointment, number=number, title=title.strip(), due=due
        )
        _write(access, request, Kind.REQUEST, text)
        return request


def answer(
    actor: User, period: Period, request_id: int, text: str = "", files: Files = ()
) -> DocumentRequest:
    with proponent_transaction(actor, period, Right.EDIT) as (access, period):
        request = _unclosed(access, period, request_id)
        if not (files or text.strip()):
            message = _("The answer has no file and no text.")
            remedy = _("Attach the document, or say why you can't.")
            raise input_error(str(request), message, remedy, "text")
        _write(access, request, Kind.ANSWER, text, files)
        return request


def ask_again(actor: User, period: Period, request_id: int, text: str = "") -> DocumentRequest:
    """This also reopens a closed request."""
    with verifier_transaction(actor, period) as (access, period, _seat):
        request = get_object_or_404(requests_for(access, period), pk=request_id)
        if not text.strip():
            message = _("The text is missing.")
            raise input_error(str(request), message, _("Say what you still need."), "text")
        _write(access, request, Kind.REQUEST, text)
        return request


def close(actor: User, period: Period, request_id: int, text: str = "") -> DocumentRequest:
    with verifier_transaction(actor, period) as (access, period, _seat):
        request = _unclosed(access, period, request_id)
        if request.state == State.OPEN and not text.strip():
            message = _("The proponent hasn't answered this request.")
            raise input_error(str(request), message, _("Say why you are closing it."), "text")
        _write(access, request, Kind.CLOSING, text)
        return request


def _unclosed(access: Access, period: Period, request_id: int) -> DocumentRequest:
    request = get_object_or_404(requests_for(access, period), pk=request_id)
    if request.state == State.CLOSED:
        message = _("This request is closed.")
        raise input_error(str(request), message, _("Only the DOE can reopen it."))
    return request


def _write(
    access: Access, request: DocumentRequest, kind: Kind, text: str, files: Files = ()
) -> None:
    if reason := why_ended(request):
        raise input_error(str(request), reason, _("Nothing was saved."))
    request.state, action = _EFFECTS[kind]
    request.save()
    message = RequestMessage.objects.create(
        request=request, kind=kind, text=text.strip(), author=access.user
    )
    stored = [
        RequestedFile.objects.create(
            message=message,
            file_name=plain_file_name(name),
            digest=storage.store(data),
            size=len(data),
        )
        for name, data in files
    ]
    period = request.appointment.period
    with in_english():
        subject = f"{request} of {str(period).lower()}: {request.title}"
        after = {
            "state": request.get_state_display(),
            "files": "; ".join(f"{file} (SHA-256 {file.digest})" for file in stored),
        }
        log_action(access.user, access.project, action, subject, after=after, reason=message.text)
        notify(
            doe_team(period) if access.is_proponent else proponent_team(access.project),
            access.project,
            f"request-message:{message.pk}",
            f"{period}: {access.user} {action.lower()} “{request.title}”.",
            request.get_absolute_url(),
        )
