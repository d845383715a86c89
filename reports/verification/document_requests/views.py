from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.template.response import TemplateResponse

from projects.access.pages import project_view
from projects.access.periods import require_editor_or_verifier
from projects.access.rules import Access, Right
from projects.access.seats import VERIFIERS, is_verifier
from projects.common.forms import show_errors_on
from reports.verification.document_requests import services
from reports.verification.document_requests.downloads import download_requested_file
from reports.verification.document_requests.forms import AnswerForm, ReplyForm, RequestForm
from reports.verification.document_requests.visible import requests_for
from reports.verification.findings.forms import contents_of
from reports.verification.submissions.states import CLOSED


@project_view(Right.VIEW_RESULTS)
def document_requests(request: HttpRequest, access: Access, period_id: int) -> HttpResponse:
    period = get_object_or_404(access.periods_and_design(), pk=period_id)
    form = RequestForm()
    if request.method == "POST":
        access.require_seat(period, *VERIFIERS)
        form = RequestForm(request.POST)
    if form.is_valid():
        with show_errors_on(form):
            services.request_document(access.user, period, **form.cleaned_data)
            return redirect(request.path)
    context = {
        "period": period,
        "requests": requests_for(access, period),
        "form": form,
        "may_request": is_verifier(access, period) and period.state not in CLOSED,
    }
    return TemplateResponse(request, "reports/verification/document_requests/list.html", context)


@project_view(Right.VIEW_RESULTS)
def document_request(
    request: HttpRequest, access: Access, period_id: int, request_id: int
) -> HttpResponse:
    period = get_object_or_404(access.periods_and_design(), pk=period_id)
    asked = get_object_or_404(requests_for(access, period), pk=request_id)
    form_class = AnswerForm if access.is_proponent else ReplyForm
    form = form_class()
    if request.method == "POST":
        require_editor_or_verifier(access, period)
        form = form_class(request.POST, request.FILES)
    if form.is_valid():
        with show_errors_on(form):
            arguments = (access.user, period, asked.pk, form.cleaned_data["text"])
            if access.is_proponent:
                services.answer(*arguments, contents_of(form.cleaned_data["documents"]))
            elif "close" in request.POST:
                services.close(*arguments)
            else:
                services.ask_again(*arguments)
            return redirect(request.path)
    may_answer = access.can(Right.EDIT) and asked.state != services.State.CLOSED
    context = {
        "period": period,
        "asked": asked,
        "form": form,
        "why_ended": services.why_ended(asked),
        "may_write": may_answer or is_verifier(access, period),
    }
    return TemplateResponse(request, "reports/verification/document_requests/request.html", context)


@project_view(Right.VIEW_RESULTS)
def requested_file(
    request: HttpRequest, access: Access, period_id: int, requested_file_id: int
) -> HttpResponseBase:
    period = get_object_or_404(access.periods_and_design(), pk=period_id)
    return download_requested_file(access, period, requested_file_id)
