"""Reads the columns that a layout names for time, and gives each row its stamps."""

from dataclasses import dataclass, replace

import numpy as np

from calculations.tables.date_order import proven_order
from calculations.tables.dates import WrittenDate
from calculations.tables.diagnostics import Diagnostics
from calculations.tables.grid import Bools, Cells, Grid, matches
from calculations.tables.headers import Header
from calculations.tables.layout import Layout
from calculations.tables.numbered_intervals import are_numbered, interval_numbers, numbered_stamps
from calculations.tables.numerals import reject_spreadsheet_errors
from calculations.tables.stamps import StampColumn, Stamps, StampTexts, read_clocks
from calculations.tables.table import Ints
from calculations.tables.time_texts import holds_times_of_day, join_parts, split_ranges

_ZONE_NAME = r"\d(\s?[AP]M)?\s[A-Z]{2,4}T$"


@dataclass(frozen=True)
class RowTimes:
    time: StampColumn
    # From an end column, or from the second half of a range.
    end: StampColumn | None

    def take(self, which: Ints | Bools) -> "RowTimes":
        return RowTimes(self.time.take(which), self.end.take(which) if self.end else None)


class TimeColumns:
    """Every column that the layout names for time must be in the header."""

    def __init__(self, grid: Grid, header: Header, layout: Layout, rows: Ints) -> None:
        def cells_of(name: str) -> Cells:
            return Cells(grid, header.columns_called(name)[0], rows)

        self._layout = layout
        columns = [cells_of(name) for name in layout.time_names]
        headers = [header.names[cells.column] for cells in columns]
        self.dates, self.clocks = (
            join_parts(columns, headers) if len(columns) > 1 else (columns[0], None)
        )
        if layout.clock:
            self.clocks = cells_of(layout.clock)
        is_plain_clock = self.clocks is not None and self.clocks.grid is grid
        self._clock_header = (
            header.names[self.clocks.column] if self.clocks and is_plain_clock else ""
        )
        self.ends = cells_of(layout.end) if layout.end else None
        if halves := split_ranges(self.dates):
            self.dates, range_ends = halves
        elif self.clocks and (halves := split_ranges(self.clocks)):
            self.clocks, range_ends = halves
        self.has_ranges = halves is not None
        if self.has_ranges and layout.end in (None, layout.clock, *layout.time_names):
            self.ends = range_ends
        self._ends_have_dates = self.ends is not None and not holds_times_of_day(self.ends)

    @property
    def written_dates(self) -> list[WrittenDate]:
        """The distinct dates of the starts and the ends, which share one order of day and month."""
        dates = list(StampTexts(self.dates).dates.values())
        if self.ends and self._ends_have_dates:
            dates += StampTexts(self.ends).dates.values()
        return dates

    def read(self, diagnostics: Diagnostics, *, any_zone: bool = False) -> RowTimes:
        """With `any_zone`, a zone's name after a time is ignored instead of checked."""
        layout = self._layout
        zone = None if any_zone else layout.timezone
        order = layout.date_order
        if order is None and self.ends:
            order = proven_order(self.written_dates)
        monthly = bool(layout.interval and layout.interval.months)
        stamps = self._numbered(order, diagnostics)
        if stamps is None:
            texts = StampTexts(self.dates, self.clocks, zone)
            stamps = texts.read(order, diagnostics, monthly=monthly)
        if self.ends is None:
            return RowTimes(StampColumn(self.dates, stamps), None)
        if self._ends_have_dates:
            ends = StampTexts(self.ends, None, zone).read(order, diagnostics, monthly=monthly)
        else:
            ends = _ends_on_the_same_day(stamps, self.ends)
        return RowTimes(StampColumn(self.dates, stamps), StampColumn(self.ends, ends))

    def _numbered(self, order: str | None, diagnostics: Diagnostics) -> Stamps | None:
        if self.clocks is None or (numbers := interval_numbers(self.clocks)) is None:
            return None
        texts = StampTexts(self.dates)
        known_order = order or proven_order(texts.dates.values())
        if not are_numbered(numbers, self._clock_header, texts.under(known_order), self._layout):
            return None
        dates = texts.read(order, diagnostics)
        return numbered_stamps(dates, numbers, self.clocks, self._layout, diagnostics)

    def reject_unreadable(self, times: RowTimes, diagnostics: Diagnostics) -> None:
        self._reject_unreadable(times.time, self.clocks, diagnostics)
        if times.end and self._ends_have_dates:
            ends = times.end.take(times.time.stamps.readable) if self.has_ranges else times.end
            self._reject_unreadable(ends, None, diagnostics)
        elif times.end:
            bad = times.time.stamps.readable & ~times.end.stamps.readable
            message = "{} is not the time of day at which the row ends."
            diagnostics.reject_each(times.end.cells, bad, message, "Write the time like 14:30.")

    def _reject_unreadable(
        self, time: StampColumn, clocks: Cells | None, diagnostics: Diagnostics
    ) -> None:
        if time.stamps.readable.all():
            return
        cells = time.cells.take(~time.stamps.readable)
        with_time = replace(clocks, rows=cells.rows) if clocks else cells
        in_other_zone = matches(with_time.texts, _ZONE_NAME)
        in_other_zone &= ~matches(with_time.texts, "(GMT|DST)$")
        message = f"{{}} ends with the name of a time zone that is not {self._layout.timezone}."
        remedy = "Set timezone to the zone of the meter's clock."
        diagnostics.reject_together(with_time, in_other_zone, message, remedy, "timezone")
        cells = cells.take(~in_other_zone)
        if clocks:
            has_date = StampTexts(cells).under(None).readable
            message = "{} is not a time of day that goes with the row's date."
            remedy = "Write the time like 14:30."
            diagnostics.reject_each(replace(clocks, rows=cells.rows), has_date, message, remedy)
            cells = cells.take(~has_date)
        blank = (cells.texts == "").to_numpy()
        remedy = "Enter the date. If the row is a total, label it “Total”."
        diagnostics.reject_each(cells, blank, "The row has no date.", remedy)
        other = ~blank & ~reject_spreadsheet_errors(cells, diagnostics)
        remedy = "Write the date like 2012-01-31 14:30, 2012-01-31 or 2012-01."
        diagnostics.reject_each(cells, other, "{} is not a date.", remedy)


def _ends_on_the_same_day(starts: Stamps, clocks: Cells) -> Stamps:
    """An end with no date is on the day of its start, or on the next if it is the earlier time."""
    is_valid, has_time, seconds, _, _ = read_clocks(clocks)
    readable = starts.readable & (is_valid > 0) & (has_time > 0)
    # Ends such as 00:14 and 00:29 name the last minute of their rows, and 00:14:59 the last second.
    for last in (1, 60):
        if not ((seconds[readable] + last) % 300).any():
            seconds = seconds + last
    days = starts.days + (seconds <= starts.seconds)
    return replace(
        starts, readable=readable, days=days, seconds=seconds, has_time=np.ones_like(readable)
    )
