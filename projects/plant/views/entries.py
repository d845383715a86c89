"""The forms for a facility, recipient or meter."""

from typing import Any

from django.contrib import messages
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.template.response import TemplateResponse
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from calculations.inputs import fields as f
from projects.access.pages import project_view
from projects.access.rules import Access, Right
from projects.common.forms import parse_day, posted, show_errors_as_messages
from projects.common.redirects import redirect_to_next_step
from projects.input_forms.form import DeclaredForm
from projects.inputs import stored as inputs
from projects.plant import services
from projects.plant.forms import MeasuredSeries
from projects.plant.meter_links import measure_both_ways, set_measured
from projects.plant.models import ENTRY_MODELS, Meter
from projects.plant.views.context import form_context_of, still_missing
from projects.templatetags.declarations import translated

# Rows that are left empty are dropped.
_NEW_METER: dict[str, Any] = {"calibrations": [{}, {}]}


def _first_entries(group: f.Group) -> dict[str, Any]:
    """Open one entry in each needed list of sources. Such an entry is named after its kind."""
    return {
        field.key: {"": None}
        for field in group.fields
        if isinstance(field, f.Collection) and field.required and isinstance(field.entry, f.Either)
    }


@project_view(Right.VIEW_WORKING_DATA)
def plant(request: HttpRequest, access: Access) -> HttpResponse:
    project = access.project
    problems = inputs.problems_in(project, inputs.needed_inputs(project))
    unfinished = {problem.path[1:3] for problem in problems}
    sections = [
        (
            collection,
            [(entry, (key, entry.name) in unfinished) for entry in inputs.entries_of(project, key)],
        )
        for key, collection in inputs.collections_of(project).items()
    ]
    return TemplateResponse(request, "projects/plant/plant.html", {"sections": sections})


def _list_page(key: str) -> str:
    return "meters" if key == Meter.KEY else "plant"


@project_view(Right.VIEW_WORKING_DATA, to_post=Right.EDIT)
def entry(
    request: HttpRequest, access: Access, key: str, entry_id: int | None = None
) -> HttpResponse:
    project = access.project
    group = inputs.entry_group(project, key)
    if group is None:
        raise Http404
    entries = ENTRY_MODELS[key].objects.filter(project=project)
    stored = get_object_or_404(entries, pk=entry_id) if entry_id else None
    is_meter = key == Meter.KEY
    form = DeclaredForm(
        request,
        group,
        stored.inputs if stored else _NEW_METER if is_meter else _first_entries(group),
        form_context_of(project),
        version=stored.version if stored else None,
        name=stored.name if stored else "",
    )
    name = form.name or ""
    measures = MeasuredSeries(request, project, stored) if is_meter else None

    @transaction.atomic
    def save(raw: Any) -> None:
        saved = services.save_entry(
            access.user, project, key, entry_id, name, raw, drop_unneeded=True, **form.edit
        )
        if measures and isinstance(saved, Meter):
            set_measured(access.user, saved, measures.added, measures.removed, form.reason)
            for series_id in sorted(measures.both_ways):
                series = measures.monitored[series_id].series
                measure_both_ways(access.user, saved, series, form.reason)

    if form.save((key, name) if is_meter else (*inputs.INPUTS, key, name), save):
        messages.success(request, _("%(name)s is saved.") % {"name": name})
        if "another" in request.POST:
            return redirect("new_entry", project.pk, key)
        return redirect_to_next_step(request, project, reverse(_list_page(key), args=[project.pk]))
    context = {
        "form": form,
        "entry": stored,
        "missing": still_missing(request, project) if stored and request.method == "GET" else [],
        "key": key,
        "is_meter": is_meter,
        "measures": measures,
        "noun": translated(group.label),
        "tab": _list_page(key),
    }
    return TemplateResponse(request, "projects/plant/entry.html", context)


@project_view(Right.EDIT)
@require_POST
def delete_entry(request: HttpRequest, access: Access, key: str, entry_id: int) -> HttpResponse:
    if key not in ENTRY_MODELS:
        raise Http404
    with show_errors_as_messages(request):
        reason = posted(request, "reason")
        day = parse_day(posted(request, "changed_on"))
        services.delete_entry(
            access.user, access.project, key, entry_id, reason=reason, changed_on=day
        )
    return redirect(_list_page(key), access.project.pk)
