"""One series: its chart, rows, settings and adjustments."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseBase, JsonResponse
from django.shortcuts import get_object_or_404, redirect
from django.template.response import TemplateResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from calculations.inputs.conditions import Scope
from calculations.tables import MAX_FILE_BYTES
from projects.access import Access, Right
from projects.declared.controls import Surroundings
from projects.declared.form import DeclaredForm
from projects.plant.models import Meter
from projects.readings import adjustments
from projects.readings.adjustments import monitored_or_404
from projects.readings.chart import chart_points
from projects.readings.monitored import Monitored
from projects.readings.pushed.rollup import current_feeds
from projects.readings.rows import SeriesListing
from projects.readings.stored import Readings
from projects.web.forms import posted, refusals_as_messages
from projects.web.guard import project_view
from projects.web.listing import page_or_export
from projects.web.row_listing import window_in


def _readings(request: HttpRequest, access: Access, monitored: Monitored) -> Readings:
    feeds = current_feeds(access.project.pk).filter(series=monitored.series)
    return Readings(monitored, feeds, window_in(request.GET, access.project.timezone))


@project_view(Right.READINGS)
def series(request: HttpRequest, access: Access, series_id: int) -> HttpResponseBase:
    monitored, zone = monitored_or_404(access, series_id), access.project.timezone
    changes = [
        (adjustment, adjustments.span_of(adjustment, zone))
        for adjustment in monitored.series.adjustments.select_related("author")
    ]
    context = {
        "monitored": monitored,
        "series": monitored.series,
        "rows": SeriesListing(request, _readings(request, access, monitored), zone, changes),
        "adjustments": changes,
        "companions": {c.purpose: c for c in monitored.series.companions.all()},
    }
    return page_or_export(request, "readings/series.html", context)


@project_view(Right.READINGS)
def series_chart(request: HttpRequest, access: Access, series_id: int) -> HttpResponse:
    rows, in_unit = _readings(request, access, monitored_or_404(access, series_id)).in_one_unit()
    return JsonResponse({"unit": str(in_unit or ""), **chart_points(rows)})


@project_view(Right.EDIT)
def series_settings(request: HttpRequest, access: Access, series_id: int) -> HttpResponse:
    monitored = monitored_or_404(access, series_id)
    found, group = monitored.series, adjustments.SERIES_FORM
    around = Surroundings(Scope(group, found.options))
    form = DeclaredForm(request, group, found.options, around, version=found.version)
    meters = list(Meter.objects.filter(project=access.project))
    chosen = [meter.pk for meter in found.meters.all()]
    if request.method == "POST":
        chosen = [meter.pk for meter in meters if str(meter.pk) in request.POST.getlist("meters")]
    saving: dict[str, Any] = {"version": form.version, "reason": form.reason, "drop_unneeded": True}
    if form.save(
        (), lambda raw: adjustments.configure_series(access.user, found, raw, chosen, **saving)
    ):
        messages.success(request, _("The series' settings are saved."))
        return redirect(found)
    context = {"form": form, "monitored": monitored, "meters": meters, "chosen": chosen}
    return TemplateResponse(request, "readings/settings.html", context)


@project_view(Right.EDIT)
def adjust(request: HttpRequest, access: Access, series_id: int) -> HttpResponse:
    monitored, group = monitored_or_404(access, series_id), adjustments.ADJUSTMENT_FORM
    offered = {"method": "conservative", **request.GET.dict()}
    form = DeclaredForm(request, group, offered, Surroundings(Scope(group, {})))
    file = request.FILES.get("evidence")
    if file and (file.size or 0) > MAX_FILE_BYTES:
        form.root.errors.append(_("The evidence file is over 200 MB. Choose a smaller one."))

    def save(raw: Any) -> None:
        evidence = (file.name or "", file.read()) if file else None
        adjustments.add_adjustment(access.user, monitored.series, raw, evidence, drop_unneeded=True)

    if form.save((), save):
        messages.success(
            request, _("The adjustment is recorded. Calculate again to see its effect.")
        )
        return redirect(monitored.series)
    return TemplateResponse(request, "readings/adjust.html", {"form": form, "monitored": monitored})


@project_view(Right.EDIT)
@require_POST
def withdraw_adjustment(
    request: HttpRequest, access: Access, series_id: int, adjustment_id: int
) -> HttpResponse:
    found = monitored_or_404(access, series_id).series
    adjustment = get_object_or_404(found.adjustments, pk=adjustment_id)
    with refusals_as_messages(request):
        adjustments.withdraw_adjustment(access.user, adjustment, posted(request, "reason"))
    return redirect(found)


@project_view(Right.EDIT)
@require_POST
def add_companion(request: HttpRequest, access: Access, series_id: int) -> HttpResponse:
    main = monitored_or_404(access, series_id).series
    companion = adjustments.add_companion(access.user, main, request.POST.get("purpose", ""))
    messages.success(
        request, _("The series is added. Map a column to it when you next upload a file.")
    )
    return redirect(companion)
