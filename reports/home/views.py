from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponseBase

from projects.access import offers_for
from projects.details.listings import project_listing
from projects.web.guard import user_of
from projects.web.listing import page_or_export
from reports.home.waiting import waiting_for


def home(request: HttpRequest) -> HttpResponseBase:
    user = user_of(request)
    unread = user.notifications.filter(is_read=False).select_related("project")
    context = {
        "offers": offers_for(user).select_related("period__project__organisation").order_by("pk"),
        "waiting": waiting_for(user),
        "unread": Paginator(unread, 8).page(1),
        "projects": project_listing(request, 20),
    }
    return page_or_export(request, "home/home.html", context)
