from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.template.response import TemplateResponse

from projects.access import offers_for, projects_for
from projects.web.guard import user_of
from reports.home.waiting import waiting_for


def home(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    unread = user.notifications.filter(is_read=False).select_related("project")
    context = {
        "offers": offers_for(user).select_related("period__project__organisation").order_by("pk"),
        "waiting": waiting_for(user),
        "unread": Paginator(unread, 8).page(1),
        "page": Paginator(projects_for(user).select_related("organisation"), 20).get_page(
            request.GET.get("page")
        ),
    }
    return TemplateResponse(request, "home/home.html", context)
