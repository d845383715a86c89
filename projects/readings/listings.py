"""A series' rows as its page lists them."""

from collections.abc import Iterator, Sequence
from typing import Any

from django.http import HttpRequest
from django.utils.translation import gettext as _

from calculations.equations import Span
from calculations.equations.axis import local_time
from calculations.metering.rows import merged
from projects.adjustments.models import Adjustment
from projects.common.listing import Column
from projects.common.row_listing import RowListing, number_column
from projects.readings.stored import StoredReadings


class SeriesListing(RowListing):
    def __init__(
        self,
        request: HttpRequest,
        readings: StoredReadings,
        zone: str,
        adjustments: Sequence[tuple[Adjustment, Span]],
    ) -> None:
        rows = merged([readings.rows, readings.blanks])
        self.adjustments = [
            (adjustment, adjusted_span)
            for adjustment, adjusted_span in adjustments
            if not adjustment.withdrawal_reason
        ]
        self.has_values = len(readings.rows) > 0
        columns = (
            number_column("value", _("Reading"), rows.values),
            Column(
                "unit",
                _("Unit"),
                lambda index: readings.parts[rows.parts[index]].unit,
                has_heading=False,
            ),
            Column("cell", _("File and cell"), lambda index: readings.cell(rows, index)),
        )
        # Files may be in different units, which must not be compared as bare numbers.
        comparable = merged([readings.in_one_unit()[0], readings.blanks]).values
        orders = {"value": comparable, "cell": rows.parts * 2**32 + rows.file_rows}
        super().__init__(request, "readings", rows.axis(zone), columns, orders, size=50)

    def shown(self) -> Iterator[dict[str, Any]]:
        for index in self.page:
            span = self.axis.row(index)
            yield {
                **{column.key: column.value(index) for column in self.columns},
                "span": span,
                "start": f"{local_time(span.start, span.zone):%Y-%m-%d %H:%M}",
                "end": f"{local_time(span.end, span.zone):%Y-%m-%d %H:%M}",
                "adjustments": [
                    adjustment
                    for adjustment, adjusted_span in self.adjustments
                    if not (adjusted_span & span).is_empty
                ],
            }
