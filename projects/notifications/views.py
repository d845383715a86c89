from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.views.decorators.http import require_POST

from projects.access.pages import user_of
from projects.notifications.services import mark_as_read


def notifications(request: HttpRequest) -> HttpResponse:
    own = user_of(request).notifications.select_related("project")
    page = Paginator(own, 50).get_page(request.GET.get("page"))
    return TemplateResponse(request, "projects/notifications/notifications.html", {"page": page})


@require_POST
def open_notification(request: HttpRequest, notification_id: int) -> HttpResponse:
    return redirect(mark_as_read(user_of(request), notification_id).url)


@require_POST
def read_notifications(request: HttpRequest, notification_id: int) -> HttpResponse:
    """Up to the newest that the page showed: one that came since is still unread."""
    mark_as_read(user_of(request), notification_id, and_earlier=True)
    return redirect("home")
