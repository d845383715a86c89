from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.template.response import TemplateResponse

from projects.access.pages import project_view
from projects.access.rules import Access, Right
from projects.common.forms import show_errors_as_messages
from reports.verification.opinions import services
from reports.verification.opinions.downloads import download_report, download_report_as_word
from reports.verification.review.views.context import desk_context
from reports.verification.submissions.visible import submissions_for


@project_view(Right.VIEW_RESULTS)
def verification_report(request: HttpRequest, access: Access, period_id: int) -> HttpResponse:
    period = get_object_or_404(access.periods_and_design(), pk=period_id)
    report = services.reports_for(access, period).first()
    if request.method == "POST":
        with show_errors_as_messages(request):
            if report and report.opinion:
                services.reprint(access.user, period)
            else:
                services.request_draft(access.user, period)
        return redirect(request.path)
    context = desk_context(access, period, submissions_for(access).filter(period=period).first())
    return TemplateResponse(
        request, "reports/verification/opinions/report.html", context | {"report": report}
    )


@project_view(Right.VIEW_RESULTS)
def report_file(
    request: HttpRequest, access: Access, period_id: int, report_id: int
) -> HttpResponseBase:
    period = get_object_or_404(access.periods_and_design(), pk=period_id)
    return download_report(access, period, report_id)


@project_view(Right.VIEW_RESULTS)
def word_file(
    request: HttpRequest, access: Access, period_id: int, report_id: int
) -> HttpResponseBase:
    period = get_object_or_404(access.periods_and_design(), pk=period_id)
    return download_report_as_word(access, period, report_id)
