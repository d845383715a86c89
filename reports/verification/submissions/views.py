from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.template.response import TemplateResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from projects.access.pages import project_view
from projects.access.rules import Access, Right
from projects.access.seats import has_verified
from projects.appointments.models import Seat
from projects.appointments.services import appointment_context
from projects.common.forms import show_errors_as_messages, show_errors_on
from projects.common.read_cache import cached_while_unchanged
from projects.periods.models import Period
from reports.documents.downloads import download_document, download_evidence
from reports.documents.services import unwritten_of
from reports.verification.actions import ACTIONS, Action
from reports.verification.findings.models import blocking
from reports.verification.opinions import decisions
from reports.verification.review.summary import work_summary
from reports.verification.submissions import states
from reports.verification.submissions.models import Opinion, Submission
from reports.verification.submissions.readiness import candidate_of, run_checks
from reports.verification.submissions.transitions import last_transition, rebuild_documents
from reports.verification.submissions.visible import WITH_RECORDS, history_for, submissions_for


@cached_while_unchanged
def _readiness(project_id: int, period_id: int) -> dict[str, Any]:
    period = Period.with_design.select_related("project").get(pk=period_id)
    candidate = candidate_of(period)
    checks = [(check, check.url(period)) for check in run_checks(candidate)]
    is_ready = not any(check.problems for check, _url in checks)
    unwritten = unwritten_of(period)
    calculation = candidate.calculation
    return {
        "checks": checks,
        "is_ready": is_ready,
        "unwritten": unwritten,
        "candidate": {
            "calculation_id": calculation and calculation.pk,
            "claim": calculation and calculation.run.summary.get("claim"),
            "doe": candidate.appointment and str(candidate.appointment.doe),
        },
    }


@cached_while_unchanged
def _progress(project_id: int, submission_id: int, is_positive: bool) -> dict[str, Any]:
    submission = Submission.objects.select_related(*WITH_RECORDS).get(pk=submission_id)
    return {
        "obstacles": decisions.obstacles(submission, is_positive),
        "work": None if submission.period.state in states.WAITING else work_summary(submission),
    }


def _review(access: Access, seat: Seat, latest: Submission) -> dict[str, Any]:
    """What only the DOE's team sees of its own work."""
    period = latest.period
    is_proposed = period.state == Period.State.TECHNICAL_REVIEW
    proposal = latest.proposals.select_related("proposed_by").first() if is_proposed else None
    is_reviewer = seat.role == Seat.Role.TECHNICAL_REVIEWER
    return {
        "proposal": proposal,
        **_progress(period.project_id, latest.pk, proposal.is_positive if proposal else True),
        "has_acted_as_verifier": is_reviewer and has_verified(access.user, period),
    }


def _versions(access: Access, period: Period) -> list[Submission]:
    """Each join takes long to build, so a record that is already loaded is not joined again."""
    if not period.submissions.exists():
        return []
    visible = submissions_for(access).filter(period=period).select_related(None)
    related = ("calculation__job__run", "edition__job", "appointment__doe", "submitted_by")
    versions = list(visible.select_related(*related).prefetch_related("edition__documents"))
    for version in versions:
        version.period = version.calculation.period = period
        if version.edition.calculation_id == version.calculation_id:
            version.edition.calculation = version.calculation
    return versions


def _page(access: Access, period: Period, refused: dict[str, forms.Form]) -> dict[str, Any]:
    versions = _versions(access, period)
    seat = access.seat_in(period)
    last = last_transition(period)
    opinions = Opinion.objects.select_related("proposed_by", "approved_by")
    is_closed = period.state in states.CLOSED
    opinion = opinions.filter(submission__in=versions).first() if is_closed else None
    context: dict[str, Any] = {
        "period": period,
        "versions": versions,
        # While a period is open, its disclosures may be those of a newer result.
        "current_version": versions[0] if versions and not period.is_open else None,
        "history": history_for(access, period) if versions else [],
        "opinion": opinion,
        "issuance": opinion and opinion.issuances.first(),
        "open_findings": blocking(period).count() if versions else 0,
        **appointment_context(access, period),
    }
    initial = {"seen": last and last.pk}
    if period.is_open and access.can(Right.VIEW_WORKING_DATA):
        context |= _readiness(period.project_id, period.pk)
        initial["calculation"] = context["candidate"]["calculation_id"]
    if seat and versions and period.state in states.WITH_DOE:
        context |= _review(access, seat, versions[0])
    context["actions"] = [
        (action, refused.get(action.name) or action.form(period, initial=initial))
        for action in ACTIONS
        if action.name in refused or action.is_offered(access, period)
    ]
    return context


@project_view(Right.VIEW_RESULTS)
def verification(request: HttpRequest, access: Access, period_id: int) -> HttpResponse:
    period = get_object_or_404(access.periods_and_design().select_related("project"), pk=period_id)
    return TemplateResponse(
        request, "reports/verification/submissions/verification.html", _page(access, period, {})
    )


@project_view(Right.VIEW_RESULTS)
@require_POST
def act(request: HttpRequest, access: Access, period_id: int, action: Action) -> HttpResponse:
    period = get_object_or_404(access.periods_and_design(), pk=period_id)
    action.guard(access, period)
    page = redirect("verification", period.project_id, period.pk)
    if states.ISSUE in action.steps and not period.is_verified:
        message = _("%(period)s isn't verified, so nothing can be issued for it.")
        messages.error(request, message % {"period": period})
        return page
    form = action.form(period, request.POST)
    if form.is_valid():
        with show_errors_on(form):
            action.perform(access.user, period, form)
            return page
    period.refresh_from_db()
    context = _page(access, period, {action.name: form})
    return TemplateResponse(request, "reports/verification/submissions/verification.html", context)


def _version(access: Access, period_id: int, number: int) -> Submission:
    return get_object_or_404(submissions_for(access), period=period_id, version=number)


@project_view(Right.VIEW_RESULTS)
def version(request: HttpRequest, access: Access, period_id: int, number: int) -> HttpResponse:
    submission = _version(access, period_id, number)
    context = {"period": submission.period, "version": submission}
    return TemplateResponse(request, "reports/verification/submissions/version.html", context)


@project_view(Right.VIEW_RESULTS)
def document(
    request: HttpRequest, access: Access, period_id: int, number: int, kind: str
) -> HttpResponseBase:
    version = _version(access, period_id, number)
    with show_errors_as_messages(request):
        return download_document(version.edition, kind)
    return redirect(version)


@project_view(Right.VIEW_RESULTS)
def evidence(
    request: HttpRequest, access: Access, period_id: int, number: int, position: int
) -> HttpResponseBase:
    return download_evidence(_version(access, period_id, number).edition, position)


@project_view(Right.VIEW_RESULTS)
@require_POST
def rebuild(request: HttpRequest, access: Access, period_id: int, number: int) -> HttpResponse:
    rebuild_documents(access.user, _version(access, period_id, number))
    return redirect("verification", access.project.pk, period_id)
