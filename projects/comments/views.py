"""A period's Comments tab."""

from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.template.response import TemplateResponse
from django.utils.translation import gettext as _

from projects.access.comments import audiences_for, comments_for
from projects.access.pages import project_view
from projects.access.rules import Access, Right
from projects.comments import services as comments
from projects.comments.forms import CommentForm
from projects.comments.mentions import handles_of
from projects.common.forms import show_errors_on


@project_view(Right.VIEW_RESULTS)
def discussion(request: HttpRequest, access: Access, period_id: int) -> HttpResponse:
    period = get_object_or_404(access.periods_and_design(), pk=period_id)
    audiences = audiences_for(access, period)
    if request.method == "POST" and not audiences:
        raise PermissionDenied(_("Only the period's two teams can comment on it."))
    form = CommentForm(audiences, request.POST or None)
    if form.is_valid():
        with show_errors_on(form):
            comments.add_comment(access.user, period, **form.cleaned_data)
            return redirect("discussion", period.project_id, period.pk)
    context = {
        "period": period,
        "form": form,
        "readers": [
            (audience, handles_of(comments.readers_of(period, audience))) for audience in audiences
        ],
        "page": Paginator(comments_for(access, period), 100).get_page(request.GET.get("page")),
    }
    return TemplateResponse(request, "projects/comments/discussion.html", context)
