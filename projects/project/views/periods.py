"""The page that lists a project's monitoring periods."""

from django.http import HttpRequest, HttpResponseBase

from projects.access.pages import project_view
from projects.access.rules import Access, Right
from projects.common.listing import page_or_export
from projects.project.listings import period_listing, periods_with_results


@project_view(Right.VIEW_RESULTS)
def period_list(request: HttpRequest, access: Access) -> HttpResponseBase:
    context = {"periods": period_listing(request, periods_with_results(access))}
    return page_or_export(request, "projects/project/periods.html", context)
