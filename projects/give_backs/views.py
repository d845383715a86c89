"""The page that lists, records and withdraws give-backs."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.template.response import TemplateResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from projects.access.pages import project_view
from projects.access.rules import Access, Right
from projects.common.forms import posted, show_errors_as_messages, show_errors_on
from projects.give_backs import services
from projects.give_backs.forms import GiveBackForm


@project_view(Right.VIEW_WORKING_DATA, to_post=Right.EDIT)
def give_backs(request: HttpRequest, access: Access) -> HttpResponse:
    project = access.project
    form = GiveBackForm(project, request.POST or None, initial=request.GET.dict())
    if form.is_valid():
        with show_errors_on(form):
            services.record_give_back(access.user, **form.cleaned_data)
            messages.success(request, _("The give-back is recorded. The next claim deducts it."))
            return redirect("give_backs", project.pk)
    periods = list(project.periods.all())
    rows = [
        (
            give_back,
            next((period for period in periods if period.end >= give_back.due_from), None),
            services.submitted_with(give_back),
        )
        for give_back in project.give_backs.select_related("author")
    ]
    context = {
        "form": form,
        "rows": rows,
        "has_settled": services.settled_periods(project).exists(),
    }
    return TemplateResponse(request, "projects/give_backs/give_backs.html", context)


@project_view(Right.EDIT)
@require_POST
def withdraw_give_back(request: HttpRequest, access: Access, give_back_id: int) -> HttpResponse:
    give_back = get_object_or_404(access.project.give_backs, pk=give_back_id)
    with show_errors_as_messages(request):
        services.withdraw_give_back(access.user, give_back, posted(request, "reason"))
    return redirect("give_backs", access.project.pk)
