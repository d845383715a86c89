"""All of a project's readings at a glance, its template, and the grid for typing."""

from datetime import date, timedelta
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.template.response import TemplateResponse
from django.utils.translation import gettext_lazy

from calculations.equations import Span
from calculations.equations.axis import local_time
from projects.access.pages import project_view
from projects.access.rules import Access, Right
from projects.common.downloads import csv_download
from projects.common.listing import Column, Listing, page_or_export
from projects.common.stored_columns import text_in_document
from projects.inputs.monitored import monitored_for
from projects.readings import services, typed
from projects.readings.cycles import START_DAYS, BillingCycle, billing_cycles, chosen_cycle
from projects.readings.forms import UploadForm
from projects.readings.models import Upload
from projects.readings.sparkline_panel import sparkline_panel
from projects.readings.stored import last_units
from projects.readings.suggest import column_title

_FILES = (
    Column("file", gettext_lazy("File"), lambda upload: upload.file_name, stored="file_name"),
    Column(
        "sheet",
        gettext_lazy("Sheet"),
        lambda upload: upload.options.get("sheet"),
        has_heading=False,
        stored=text_in_document("options", "sheet"),
    ),
    Column(
        "state", gettext_lazy("State"), lambda upload: upload.get_state_display(), stored="state"
    ),
    Column(
        "uploaded",
        gettext_lazy("Uploaded"),
        lambda upload: upload.uploaded_at,
        stored="uploaded_at",
    ),
    Column(
        "by",
        gettext_lazy("Uploaded by"),
        lambda upload: upload.uploaded_by,
        stored="uploaded_by__name",
    ),
    Column("size", gettext_lazy("Size"), lambda upload: upload.size, is_number=True, stored="size"),
)


def _year(request: HttpRequest, access: Access) -> tuple[int, range]:
    """Return the requested year (by default that of the last period), and the years on offer."""
    project = access.project
    years = range(project.crediting_start.year, project.crediting_end.year + 1)
    last = project.periods.last()
    usual = last.end.year if last else years[0]
    return next((year for year in years if str(year) == request.GET.get("year")), usual), years


def _whole_year(year: int, zone: str) -> Span:
    return Span.of_days(date(year, 1, 1), date(year, 12, 31), zone)


def _months(year: int) -> list[date]:
    return [date(year, month, 1) for month in range(1, 13)]


def _overview(request: HttpRequest, access: Access, span: Span) -> dict[str, Any]:
    monitored = monitored_for(access)
    panel = sparkline_panel(access.project.pk, list(monitored), span)
    uploads = access.uploads().exclude(state=Upload.State.MERGED)
    uploads = uploads.defer("preview", "findings", "job__payload")
    return {
        "form": UploadForm(),
        "cycles": panel.cycles,
        "shapes": panel.html,
        "rows": [(monitored[series_id], own) for series_id, own in panel.months.items()],
        "files": Listing(request, "files", uploads, _FILES, size=20),
    }


@project_view(Right.VIEW_READINGS)
def readings(request: HttpRequest, access: Access) -> HttpResponseBase:
    year, years = _year(request, access)
    context = _overview(request, access, _whole_year(year, access.project.timezone))
    return page_or_export(
        request, "projects/readings/project.html", context | {"year": year, "years": years}
    )


@project_view(Right.VIEW_WORKING_DATA)
def period_readings(request: HttpRequest, access: Access, period_id: int) -> HttpResponseBase:
    period = get_object_or_404(access.periods(), pk=period_id)
    context = _overview(request, access, period.span) | {
        "period": period,
        # The year that holds most of a period of up to twelve months.
        "year": (period.start + (period.end - period.start) / 2).year,
    }
    return page_or_export(request, "projects/readings/period.html", context)


@project_view(Right.VIEW_READINGS)
def template(request: HttpRequest, access: Access) -> HttpResponseBase:
    """A CSV file with a year's stamps and a column for each series, which maps itself.

    The rows of a file have one billing cycle, so a monthly template has the series of one cycle.
    """
    year, _ = _year(request, access)
    every = request.GET.get("every", "month")
    zone = access.project.timezone
    span = _whole_year(year, zone)
    monitored = monitored_for(access)
    time_headers = ["start"]
    if every == "month":
        cycles = billing_cycles(access.project, monitored)
        cycle = chosen_cycle(request.GET.get("cycle")) or min(
            cycles.values(), default=BillingCycle()
        )
        if cycle in cycles.values():
            monitored = {key: target for key, target in monitored.items() if cycles[key] == cycle}
        if not cycle.is_calendar:
            time_headers = ["from", "to"]
        stamps = [cycle.stamps(month) for month in _months(year)]
    elif every == "day":
        stamps = [[f"{span.first_day + timedelta(days=n)}"] for n in range(span.day_count)]
    elif every == "hour":
        stamps = [
            [f"{local_time(s, zone):%Y-%m-%d %H:%M}"] for s in range(span.start, span.end, 3600)
        ]
    else:
        raise Http404
    units = last_units(monitored)
    titles = [
        column_title(target, units.get(key, target.units[0])) for key, target in monitored.items()
    ]
    rows = [time_headers + titles, *(stamp + [""] * len(titles) for stamp in stamps)]
    return csv_download(rows, f"readings-{year}-by-{every}.csv")


@project_view(Right.LOAD_READINGS)
def type_readings(request: HttpRequest, access: Access) -> HttpResponse:
    year, years = _year(request, access)
    monitored = monitored_for(access)
    chosen = chosen_cycle(request.GET.get("cycle"))
    cycles = billing_cycles(access.project, monitored, chosen)
    grid = typed.Grid(monitored, _months(year), request.POST.dict(), last_units(monitored), cycles)
    faults = grid.invalid_cells()
    if grid.filled and not faults:
        uploads = [
            services.receive(
                access.user, access.project, file.name, file.data, file.options, file.mapping
            )
            for file in grid.files(f"typed-{year}")
        ]
        return redirect(uploads[0])
    context = {
        "grid": grid,
        "faults": faults,
        "year": year,
        "years": years,
        "chosen_cycle": chosen,
        "start_days": START_DAYS,
    }
    return TemplateResponse(request, "projects/readings/typed.html", context)
