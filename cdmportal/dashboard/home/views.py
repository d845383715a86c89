from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponseBase

from cdmportal.dashboard.home.waiting import Task, waiting_for
from projects.access.organisations import offers_for
from projects.access.pages import user_of
from projects.accounts.models import User
from projects.common.listing import page_or_export
from projects.common.read_cache import cached_for_user
from projects.project.listings import project_listing


@cached_for_user
def _waiting(user_id: int) -> dict[str, list[Task]]:
    return waiting_for(User.objects.select_related("organisation").get(pk=user_id))


def home(request: HttpRequest) -> HttpResponseBase:
    user = user_of(request)
    unread = user.notifications.filter(is_read=False).select_related("project")
    context = {
        "offers": offers_for(user).select_related("period__project__organisation").order_by("pk"),
        "waiting": _waiting(user.pk),
        "unread": Paginator(unread, 8).page(1),
        "projects": project_listing(request, 20),
    }
    return page_or_export(request, "cdmportal/dashboard/home/home.html", context)
