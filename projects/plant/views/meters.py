"""The list of a project's meters."""

from typing import NamedTuple

from django.http import HttpRequest, HttpResponseBase
from django.utils.translation import gettext_lazy as _

from calculations.inputs.values import Quantity
from calculations.metering.cover import Cover
from projects.access.pages import project_view
from projects.access.rules import Access, Right
from projects.common.listing import Column, Listing, page_or_export
from projects.periods.spans import monitored_span
from projects.plant.cover import translated_cover
from projects.plant.models import Meter


class _MeterRow(NamedTuple):
    meter: Meter
    cover: Cover


_COLUMNS = (
    Column("meter", _("Meter"), lambda row: row.meter, stored="name"),
    Column("type", _("Type"), lambda row: row.cover.meter.text("type"), has_heading=False),
    Column(
        "serial",
        _("Serial number"),
        lambda row: row.cover.meter.text("serial_number"),
        has_heading=False,
    ),
    Column("measures", _("Measures"), lambda row: "; ".join(map(str, row.meter.series.all()))),
    Column(
        "error",
        _("Permissible error"),
        lambda row: row.cover.meter.get("max_error", Quantity).value,
        is_number=True,
    ),
    Column("due", _("Next due"), lambda row: row.cover.next_due),
    Column(
        "cover",
        _("Calibration cover"),
        lambda row: "; ".join(lapse.words for lapse in row.cover.lapses),
    ),
)


@project_view(Right.VIEW_WORKING_DATA)
def meters(request: HttpRequest, access: Access) -> HttpResponseBase:
    span = monitored_span(access.project, request.GET.get("period", ""))
    registered = Meter.objects.filter(project=access.project).prefetch_related("series")

    def row_of(meter: Meter) -> _MeterRow:
        return _MeterRow(meter, translated_cover(meter.name, meter.inputs, span))

    context = {
        "meters": Listing(request, "meters", registered, _COLUMNS, row_of=row_of),
        "span": span,
        "periods": access.periods(),
    }
    return page_or_export(request, "projects/plant/meters.html", context)
