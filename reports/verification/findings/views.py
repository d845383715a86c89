from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.template.response import TemplateResponse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_POST

from projects.access.pages import project_view
from projects.access.rules import Access, Right
from projects.common.forms import show_errors_on
from projects.common.listing import Column, Listing, page_or_export
from projects.periods.models import Period
from reports.verification.findings import services
from reports.verification.findings.downloads import download_attachment
from reports.verification.findings.forms import (
    AssignmentForm,
    FindingForm,
    MessageForm,
    NoteForm,
    contents_of,
)
from reports.verification.findings.models import Finding
from reports.verification.findings.subjects import subject_asked_for, subjects_in
from reports.verification.findings.visible import findings_for, messages_for, version_to_question
from reports.verification.submissions.independence import VERIFIERS
from reports.verification.submissions.states import CLOSED
from reports.verification.submissions.visible import submissions_for

_COLUMNS = (
    Column("number", gettext_lazy("Number"), lambda finding: finding),
    Column("period", gettext_lazy("Period"), lambda finding: finding.period, has_heading=False),
    Column("title", gettext_lazy("Finding"), lambda finding: finding.title),
    Column("subject", gettext_lazy("Subject"), lambda f: f.subject_name, has_heading=False),
    Column("state", gettext_lazy("State"), lambda finding: finding.get_state_display()),
    Column("round", gettext_lazy("Round"), lambda finding: finding.round, True),
    Column("assignee", gettext_lazy("Assignee"), lambda finding: finding.assignee),
    Column("due", gettext_lazy("Due"), lambda finding: finding.due),
)


@project_view(Right.VIEW_RESULTS)
def findings(request: HttpRequest, access: Access, period_id: int) -> HttpResponseBase:
    period = get_object_or_404(access.reviewed(), pk=period_id)
    context = {
        "period": period,
        "findings": Listing(request, "findings", findings_for(access, period), _COLUMNS),
        "may_raise": version_to_question(access, period) is not None,
    }
    return page_or_export(request, "reports/verification/findings/list.html", context)


@project_view(Right.VIEW_RESULTS)
def new_finding(request: HttpRequest, access: Access, period_id: int) -> HttpResponse:
    period = get_object_or_404(access.reviewed(), pk=period_id)
    access.require_seat(period, *VERIFIERS)
    submission = version_to_question(access, period)
    if submission is None:
        messages.error(request, _("Findings are raised on a submitted version, until the opinion."))
        return redirect("findings", period.project_id, period.pk)
    asked = subject_asked_for(period.project_id, request.GET)
    subjects = [*subjects_in(submission), *filter(None, [asked])]
    bound = (request.POST, request.FILES) if request.method == "POST" else ()
    initial = {"subject": asked and asked.key}
    form = FindingForm(subjects, period.project_id, *bound, initial=initial)
    if form.is_valid():
        with show_errors_on(form):
            given = form.cleaned_data
            heading = (given["kind"], form.subjects[given["subject"]], given["title"])
            files = contents_of(given["evidence"])
            more = {"assignee": given["assignee"], "due": given["due"], "files": files}
            raised = services.raise_finding(access.user, period, *heading, given["text"], **more)
            return redirect(raised)
    return TemplateResponse(
        request, "reports/verification/findings/new.html", {"period": period, "form": form}
    )


def _open(access: Access, period_id: int, finding_id: int) -> tuple[Period, Finding]:
    period = get_object_or_404(access.reviewed(), pk=period_id)
    return period, get_object_or_404(findings_for(access, period), pk=finding_id)


def _require_writer(access: Access, period: Period) -> None:
    if access.membership:
        access.require(Right.EDIT)
    else:
        access.require_seat(period, *VERIFIERS)


def _assignment(access: Access, found: Finding, data: Any = None) -> AssignmentForm:
    initial = {"assignee": found.assignee_id, "due": found.due, "version": found.version}
    form = AssignmentForm(access.project.pk, data, initial=initial)
    if access.membership:
        del form.fields["due"]
    return form


def _thread(
    request: HttpRequest, access: Access, period: Period, found: Finding, **refused: forms.Form
) -> HttpResponse:
    is_live = period.state not in CLOSED
    is_verifier = version_to_question(access, period) is not None
    may_answer = is_live and access.can(Right.EDIT) and not found.is_closed
    may_assign = may_answer or (is_verifier and not found.is_closed)
    context = {
        "period": period,
        "finding": found,
        "thread": messages_for(access, period).filter(finding=found),
        "is_live": is_live,
        "can_follow": submissions_for(access).filter(pk=found.submission_id).exists(),
        "message_form": MessageForm() if may_answer or is_verifier else None,
        "note_form": NoteForm(auto_id="note-%s") if is_live and access.seat_in(period) else None,
        "assignment_form": _assignment(access, found) if may_assign else None,
    }
    return TemplateResponse(
        request, "reports/verification/findings/finding.html", context | refused
    )


@project_view(Right.VIEW_RESULTS)
def finding(request: HttpRequest, access: Access, period_id: int, finding_id: int) -> HttpResponse:
    return _thread(request, access, *_open(access, period_id, finding_id))


@project_view(Right.VIEW_RESULTS)
@require_POST
def write(request: HttpRequest, access: Access, period_id: int, finding_id: int) -> HttpResponse:
    period, found = _open(access, period_id, finding_id)
    _require_writer(access, period)
    reply = services.answer if access.membership else services.ask_again
    service = services.close if "close" in request.POST else reply
    form = MessageForm(request.POST, request.FILES)
    if form.is_valid():
        with show_errors_on(form):
            service(access.user, period, found, *form.message)
            return redirect(found.url_in(period))
    return _thread(request, access, period, found, message_form=form)


@project_view(Right.VIEW_RESULTS)
@require_POST
def note(request: HttpRequest, access: Access, period_id: int, finding_id: int) -> HttpResponse:
    period, found = _open(access, period_id, finding_id)
    access.require_seat(period)
    form = NoteForm(request.POST, request.FILES, auto_id="note-%s")
    if form.is_valid():
        with show_errors_on(form):
            services.add_note(access.user, period, found, *form.message)
            return redirect(found.url_in(period))
    return _thread(request, access, period, found, note_form=form)


@project_view(Right.VIEW_RESULTS)
@require_POST
def assign(request: HttpRequest, access: Access, period_id: int, finding_id: int) -> HttpResponse:
    period, found = _open(access, period_id, finding_id)
    _require_writer(access, period)
    form = _assignment(access, found, request.POST)
    if form.is_valid():
        with show_errors_on(form):
            services.assign(access.user, period, found, **{"due": None} | form.cleaned_data)
            return redirect(found.url_in(period))
    return _thread(request, access, period, found, assignment_form=form)


@project_view(Right.VIEW_RESULTS)
def attachment(
    request: HttpRequest, access: Access, period_id: int, attachment_id: int
) -> HttpResponseBase:
    period = get_object_or_404(access.reviewed(), pk=period_id)
    return download_attachment(access, period, attachment_id)
