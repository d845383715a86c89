from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.template.response import TemplateResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from projects.access import Access, Right
from projects.notices import comments
from projects.notices.forms import CommentForm
from projects.notices.mentions import handles_of
from projects.notices.services import mark_as_read
from projects.web.forms import refusals_on
from projects.web.guard import project_view, user_of


@project_view(Right.RESULTS)
def discussion(request: HttpRequest, access: Access, period_id: int) -> HttpResponse:
    period = get_object_or_404(access.reviewed(), pk=period_id)
    audiences = comments.audiences_for(access, period)
    if request.method == "POST" and not audiences:
        raise PermissionDenied(_("Only the period's two teams can comment on it."))
    form = CommentForm(audiences, request.POST or None)
    if form.is_valid():
        with refusals_on(form):
            comments.add_comment(access.user, period, **form.cleaned_data)
            return redirect("discussion", period.project_id, period.pk)
    context = {
        "period": period,
        "form": form,
        "readers": [(a, handles_of(comments.readers_of(period, a))) for a in audiences],
        "page": Paginator(comments.comments_for(access, period), 100).get_page(
            request.GET.get("page")
        ),
    }
    return TemplateResponse(request, "notices/discussion.html", context)


def notifications(request: HttpRequest) -> HttpResponse:
    own = user_of(request).notifications.select_related("project")
    page = Paginator(own, 50).get_page(request.GET.get("page"))
    return TemplateResponse(request, "notices/notifications.html", {"page": page})


@require_POST
def open_notification(request: HttpRequest, notification_id: int) -> HttpResponse:
    return redirect(mark_as_read(user_of(request), notification_id).url)


@require_POST
def read_notifications(request: HttpRequest, notification_id: int) -> HttpResponse:
    """Up to the newest that the page showed: one that came since is still unread."""
    mark_as_read(user_of(request), notification_id, and_earlier=True)
    return redirect("home")
