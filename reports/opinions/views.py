from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.template.response import TemplateResponse

from projects.access import Access, Right
from projects.web.forms import refusals_as_messages
from projects.web.guard import project_view
from reports.desk.context import desk_context
from reports.opinions import services
from reports.opinions.downloads import download_report
from reports.submissions.visible import submissions_for


@project_view(Right.RESULTS)
def verification_report(request: HttpRequest, access: Access, period_id: int) -> HttpResponse:
    period = get_object_or_404(access.reviewed(), pk=period_id)
    report = services.reports_for(access, period).first()
    if request.method == "POST":
        with refusals_as_messages(request):
            if report and report.opinion:
                services.reprint(access.user, period)
            else:
                services.request_draft(access.user, period)
        return redirect(request.path)
    context = desk_context(access, period, submissions_for(access).filter(period=period).first())
    return TemplateResponse(request, "opinions/report.html", context | {"report": report})


@project_view(Right.RESULTS)
def report_file(
    request: HttpRequest, access: Access, period_id: int, report_id: int
) -> HttpResponseBase:
    period = get_object_or_404(access.reviewed(), pk=period_id)
    return download_report(access, period, report_id)
