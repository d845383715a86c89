from typing import Any

from django import forms
from django.contrib import messages
from django.db.models import Case, TextField, Value, When
from django.db.models.functions import Cast, Concat, Replace
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.template.response import TemplateResponse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_POST

from projects.access.pages import project_view
from projects.access.periods import require_editor_or_verifier
from projects.access.rules import Access, Right
from projects.access.seats import VERIFIERS
from projects.common.forms import show_errors_on
from projects.common.listing import Column, Listing, page_or_export
from projects.periods.models import DESIGN_NUMBER, Period
from reports.verification.findings import services
from reports.verification.findings.downloads import download_attachment
from reports.verification.findings.forms import (
    AssignmentForm,
    FindingForm,
    MessageForm,
    NoteForm,
)
from reports.verification.findings.models import Finding
from reports.verification.findings.subjects import subject_asked_for, subjects_in
from reports.verification.findings.visible import (
    findings_for,
    messages_for,
    submission_open_for_findings,
)
from reports.verification.submissions.states import CLOSED
from reports.verification.submissions.visible import submissions_for

_NAME = Concat("kind", Value(" "), Cast("number", TextField()), output_field=TextField())
_PERIOD_NAME = Case(
    When(period__number=DESIGN_NUMBER, then=Value(gettext_lazy("Design"), TextField())),
    default=Replace(
        Value(gettext_lazy("Period %(number)s"), TextField()),
        Value("%(number)s", TextField()),
        Cast("period__number", TextField()),  # type: ignore[arg-type]  # Any expression works.
    ),
)
_COLUMNS = (
    Column("number", gettext_lazy("Number"), lambda finding: finding, stored=_NAME),
    Column(
        "period",
        gettext_lazy("Period"),
        lambda finding: finding.period,
        has_heading=False,
        stored=_PERIOD_NAME,
    ),
    Column("title", gettext_lazy("Finding"), lambda finding: finding.title, stored="title"),
    Column(
        "subject",
        gettext_lazy("Subject"),
        lambda finding: finding.subject_name,
        has_heading=False,
        stored="subject_name",
    ),
    Column(
        "state", gettext_lazy("State"), lambda finding: finding.get_state_display(), stored="state"
    ),
    Column("round", gettext_lazy("Round"), lambda finding: finding.round, True, stored="round"),
    Column(
        "assignee",
        gettext_lazy("Assignee"),
        lambda finding: finding.assignee,
        stored="assignee__name",
    ),
    Column("due", gettext_lazy("Due"), lambda finding: finding.due, stored="due"),
)


@project_view(Right.VIEW_RESULTS)
def findings(request: HttpRequest, access: Access, period_id: int) -> HttpResponseBase:
    period = get_object_or_404(access.periods_and_design(), pk=period_id)
    context = {
        "period": period,
        "findings": Listing(request, "findings", findings_for(access, period), _COLUMNS),
        "may_raise": submission_open_for_findings(access, period) is not None,
    }
    return page_or_export(request, "reports/verification/findings/list.html", context)


@project_view(Right.VIEW_RESULTS)
def new_finding(request: HttpRequest, access: Access, period_id: int) -> HttpResponse:
    period = get_object_or_404(access.periods_and_design(), pk=period_id)
    access.require_seat(period, *VERIFIERS)
    submission = submission_open_for_findings(access, period)
    if submission is None:
        messages.error(
            request,
            _(
                "You can raise a finding only after a version is submitted, and before the "
                "final opinion."
            ),
        )
        return redirect("findings", period.project_id, period.pk)
    asked = subject_asked_for(period.project_id, request.GET)
    subjects = subjects_in(submission)
    if asked:
        subjects.append(asked)
    bound = (request.POST, request.FILES) if request.method == "POST" else ()
    initial = {"subject": asked and asked.key}
    form = FindingForm(subjects, period.project_id, *bound, initial=initial)
    if form.is_valid():
        with show_errors_on(form):
            values = form.cleaned_data
            raised = services.raise_finding(
                access.user,
                period,
                kind=values["kind"],
                subject=form.subjects[values["subject"]],
                title=values["title"],
                text=values["text"],
                assignee=values["assignee"],
                due=values["due"],
                files=form.attachments,
            )
            return redirect(raised)
    return TemplateResponse(
        request, "reports/verification/findings/new.html", {"period": period, "form": form}
    )


def _period_and_finding(access: Access, period_id: int, finding_id: int) -> tuple[Period, Finding]:
    period = get_object_or_404(access.periods_and_design(), pk=period_id)
    return period, get_object_or_404(findings_for(access, period), pk=finding_id)


def _assignment_form(access: Access, finding: Finding, data: Any = None) -> AssignmentForm:
    initial = {"assignee": finding.assignee_id, "due": finding.due, "version": finding.version}
    form = AssignmentForm(access.project.pk, data, initial=initial)
    if access.is_proponent:
        del form.fields["due"]
    return form


def _thread_page(
    request: HttpRequest, access: Access, period: Period, finding: Finding, **refused: forms.Form
) -> HttpResponse:
    is_live = period.state not in CLOSED
    may_question = submission_open_for_findings(access, period) is not None
    may_answer = is_live and access.can(Right.EDIT) and not finding.is_closed
    may_assign = may_answer or (may_question and not finding.is_closed)
    context = {
        "period": period,
        "finding": finding,
        "thread": messages_for(access, period).filter(finding=finding),
        "is_live": is_live,
        "may_open_subject": submissions_for(access).filter(pk=finding.submission_id).exists(),
        "message_form": MessageForm() if may_answer or may_question else None,
        "note_form": NoteForm(auto_id="note-%s") if is_live and access.seat_in(period) else None,
        "assignment_form": _assignment_form(access, finding) if may_assign else None,
    }
    return TemplateResponse(
        request, "reports/verification/findings/finding.html", context | refused
    )


@project_view(Right.VIEW_RESULTS)
def finding_page(
    request: HttpRequest, access: Access, period_id: int, finding_id: int
) -> HttpResponse:
    period, finding = _period_and_finding(access, period_id, finding_id)
    return _thread_page(request, access, period, finding)


@project_view(Right.VIEW_RESULTS)
@require_POST
def write(request: HttpRequest, access: Access, period_id: int, finding_id: int) -> HttpResponse:
    period, finding = _period_and_finding(access, period_id, finding_id)
    require_editor_or_verifier(access, period)
    reply = services.answer if access.is_proponent else services.ask_again
    service = services.close if "close" in request.POST else reply
    form = MessageForm(request.POST, request.FILES)
    if form.is_valid():
        with show_errors_on(form):
            service(access.user, period, finding, form.cleaned_data["text"], form.attachments)
            return redirect(finding.url_in(period))
    return _thread_page(request, access, period, finding, message_form=form)


@project_view(Right.VIEW_RESULTS)
@require_POST
def note(request: HttpRequest, access: Access, period_id: int, finding_id: int) -> HttpResponse:
    period, finding = _period_and_finding(access, period_id, finding_id)
    access.require_seat(period)
    form = NoteForm(request.POST, request.FILES, auto_id="note-%s")
    if form.is_valid():
        with show_errors_on(form):
            services.add_note(
                access.user, period, finding, form.cleaned_data["text"], form.attachments
            )
            return redirect(finding.url_in(period))
    return _thread_page(request, access, period, finding, note_form=form)


@project_view(Right.VIEW_RESULTS)
@require_POST
def assign(request: HttpRequest, access: Access, period_id: int, finding_id: int) -> HttpResponse:
    period, finding = _period_and_finding(access, period_id, finding_id)
    require_editor_or_verifier(access, period)
    form = _assignment_form(access, finding, request.POST)
    if form.is_valid():
        with show_errors_on(form):
            values = form.cleaned_data
            services.assign(
                access.user,
                period,
                finding,
                assignee=values["assignee"],
                due=values.get("due"),
                version=values["version"],
            )
            return redirect(finding.url_in(period))
    return _thread_page(request, access, period, finding, assignment_form=form)


@project_view(Right.VIEW_RESULTS)
def attachment(
    request: HttpRequest, access: Access, period_id: int, attachment_id: int
) -> HttpResponseBase:
    period = get_object_or_404(access.periods_and_design(), pk=period_id)
    return download_attachment(access, period, attachment_id)
