"""One series: its chart, rows, settings and adjustments."""

from django.http import HttpRequest, HttpResponse, HttpResponseBase, JsonResponse

from projects.access.pages import project_view
from projects.access.rules import Access, Right
from projects.adjustments.models import span_of
from projects.common.listing import page_or_export
from projects.common.row_listing import window_in
from projects.common.typesetting import typeset
from projects.inputs.monitored import MonitoredSeries, monitored_or_404
from projects.readings.chart import chart_points
from projects.readings.listings import SeriesListing
from projects.readings.pushed.rollup import current_feeds
from projects.readings.stored import StoredReadings
from projects.shutdowns.models import shutdowns_of


def _readings(request: HttpRequest, access: Access, monitored: MonitoredSeries) -> StoredReadings:
    feeds = current_feeds(access.project.pk).filter(series=monitored.series)
    return StoredReadings(monitored, feeds, window_in(request.GET, access.project.timezone))


@project_view(Right.VIEW_READINGS)
def series(request: HttpRequest, access: Access, series_id: int) -> HttpResponseBase:
    monitored = monitored_or_404(access, series_id)
    zone = access.project.timezone
    adjustments = [
        (adjustment, span_of(adjustment, zone))
        for adjustment in monitored.series.adjustments.select_related("author")
    ]
    readings = _readings(request, access, monitored)
    part_feeds = current_feeds(access.project.pk).filter(series__whole=series_id)
    context = {
        "columns": sorted({feed.title for feed in readings.feeds if feed.title != feed.column}),
        "with_readings": set(part_feeds.values_list("series", flat=True))
        if monitored.parts
        else (),
        "monitored": monitored,
        "series": monitored.series,
        "rows": SeriesListing(request, readings, zone, adjustments),
        "adjustments": adjustments,
        "companions": {
            companion.purpose: companion for companion in monitored.series.companions.all()
        },
    }
    return page_or_export(request, "projects/readings/series.html", context)


@project_view(Right.VIEW_READINGS)
def series_chart(request: HttpRequest, access: Access, series_id: int) -> HttpResponse:
    rows, in_unit = _readings(request, access, monitored_or_404(access, series_id)).in_one_unit()
    shutdowns = [(each.span.start, each.span.end) for each in shutdowns_of(access.project)]
    return JsonResponse(
        {"unit": typeset(str(in_unit or "")), **chart_points(rows), "shutdowns": shutdowns}
    )
