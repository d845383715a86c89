"""The pages that list, suggest, record and withdraw shutdowns."""

from typing import Any
from urllib.parse import urlencode

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.template.response import TemplateResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from calculations.equations import Span
from calculations.equations.axis import local_time
from calculations.inputs.conditions import Scope
from calculations.inputs.shutdowns import SHUTDOWNS
from projects.access.pages import project_view
from projects.access.rules import Access, Right
from projects.common.forms import posted, show_errors_as_messages
from projects.input_forms.controls import FormContext
from projects.input_forms.form import DeclaredForm
from projects.shutdowns import services
from projects.shutdowns.suggestions import suggested_shutdowns


@project_view(Right.VIEW_WORKING_DATA)
def shutdowns(request: HttpRequest, access: Access) -> HttpResponse:
    recorded = access.project.shutdowns.select_related("author")
    context = {
        "shutdowns": sorted(recorded, key=lambda shutdown: shutdown.span),
        "suggestions": [(span, _form_query(span)) for span in suggested_shutdowns(access.project)],
    }
    return TemplateResponse(request, "projects/shutdowns/shutdowns.html", context)


def _form_query(span: Span) -> str:
    start = local_time(span.start, span.zone)
    end = local_time(span.end, span.zone)
    return urlencode({"start": f"{start:%Y-%m-%d %H:%M}", "end": f"{end:%Y-%m-%d %H:%M}"})


@project_view(Right.EDIT)
def new_shutdown(request: HttpRequest, access: Access) -> HttpResponse:
    group = SHUTDOWNS.entry
    form = DeclaredForm(request, group, request.GET.dict(), FormContext(Scope(group, {})))

    def save(raw: Any) -> None:
        services.record_shutdown(access.user, access.project, raw, drop_unneeded=True)

    if form.save((), save):
        messages.success(request, _("The shutdown is recorded. Calculate again to see its effect."))
        return redirect("shutdowns", access.project.pk)
    return TemplateResponse(request, "projects/shutdowns/new.html", {"form": form})


@project_view(Right.EDIT)
@require_POST
def withdraw_shutdown(request: HttpRequest, access: Access, shutdown_id: int) -> HttpResponse:
    shutdown = get_object_or_404(access.project.shutdowns, pk=shutdown_id)
    with show_errors_as_messages(request):
        services.withdraw_shutdown(access.user, shutdown, posted(request, "reason"))
    return redirect("shutdowns", access.project.pk)
