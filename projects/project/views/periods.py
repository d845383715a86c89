"""The page that lists a project's monitoring periods."""

from django.http import HttpRequest, HttpResponseBase

from projects.access.pages import project_view
from projects.access.rules import Access, Right
from projects.common.listing import page_or_export
from projects.periods.balance import effective_calculations
from projects.project.listings import period_listing


@project_view(Right.VIEW_RESULTS)
def period_list(request: HttpRequest, access: Access) -> HttpResponseBase:
    if access.is_proponent:
        periods = effective_calculations(access.periods())
    else:
        submitted = access.last_submitted()
        periods = [(period, submitted.get(period.pk)) for period in access.periods()]
    context = {"periods": period_listing(request, periods)}
    return page_or_export(request, "projects/project/periods.html", context)
