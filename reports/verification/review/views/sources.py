"""What the team verifies against: the registered project, its meters and its imports."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404
from django.template.response import TemplateResponse

from projects.access.pages import project_view
from projects.access.rules import Access, Right
from projects.common.listing import page_or_export
from projects.project.models import Project
from projects.registration.wording import shown_changes
from reports.verification.review.data_sources import meter_register
from reports.verification.review.listings import import_listing
from reports.verification.review.registered import changes_in, registered_papers, registered_values
from reports.verification.review.views.context import desk_context


@project_view(Right.VIEW_RESULTS)
def registered_project(request: HttpRequest, access: Access, period_id: int) -> HttpResponse:
    period = get_object_or_404(access.periods(), pk=period_id)
    submission = access.require_seat(period).appointment.submissions.first()
    papers = registered_papers(access.project)
    changes = changes_in(submission)
    context = desk_context(access, period, submission) | {
        "papers": papers,
        "changes": [(change, shown_changes(access.project, change.rows)) for change in changes],
        "registered_values": registered_values(papers.registration, changes),
        "earlier_periods": access.periods().filter(
            number__lt=period.number, opinion__is_positive=True
        ),
    }
    return TemplateResponse(request, "reports/verification/review/registered.html", context)


@project_view(Right.VIEW_RESULTS)
def data_sources(request: HttpRequest, access: Access, period_id: int) -> HttpResponseBase:
    period = get_object_or_404(access.periods(), pk=period_id)
    submission = access.require_seat(period).appointment.submissions.first()
    context = desk_context(access, period, submission)
    if submission:
        context |= {
            "meters": meter_register(submission),
            "imports": import_listing(request, submission),
        }
    return page_or_export(request, "reports/verification/review/data_sources.html", context)


@project_view(Right.VIEW_RESULTS)
def registered_file(
    request: HttpRequest,
    access: Access,
    period_id: int,
    download: Callable[[Project], HttpResponseBase],
) -> HttpResponseBase:
    access.require_seat(get_object_or_404(access.periods(), pk=period_id))
    return download(access.project)
