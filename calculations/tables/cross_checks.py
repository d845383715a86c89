"""Warns where the rest of a file contradicts what the layout says about its time."""

from zoneinfo import ZoneInfo

import numpy as np

from calculations.tables.date_order import ORDERS
from calculations.tables.dates import DAY
from calculations.tables.diagnostics import Diagnostics
from calculations.tables.grid import Bools, Cells
from calculations.tables.header_words import (
    names_end,
    names_interval_end,
    names_start,
    stated_utc_offset,
    zone_with_offset,
)
from calculations.tables.layout import TIME_OPTIONS
from calculations.tables.shapes import Arranged
from calculations.tables.shapes.day_rows import clock_columns, interval_columns
from calculations.tables.stamps import StampTexts
from calculations.tables.table import Ints
from calculations.tables.time_columns import RowTimes
from calculations.tables.zones import to_utc, to_wall


def check_time_header(source: Arranged, times: RowTimes, diagnostics: Diagnostics) -> None:
    """A header may say that the stamps are in UTC, or that they mark the end of each row."""
    layout, stamps = source.layout, times.time.stamps
    for option, name in layout.named_columns:
        if option not in TIME_OPTIONS:
            continue
        column = source.column(name)
        header = f"{source.header.names[column]} {source.header.unit_under(column)}".strip()
        offset = stated_utc_offset(header)
        if offset is not None and not stamps.has_offset.any():
            instants = to_utc(stamps.wall, ZoneInfo(layout.timezone))[0]
            if (stamps.wall - instants != offset).any():
                zone = zone_with_offset(offset) or "a zone with that offset"
                diagnostics.warn(
                    "header_time_zone",
                    f"The header “{header}” names a time zone, but its stamps were read as "
                    f"{layout.timezone} time. If the header is right, set timezone to {zone}.",
                    "timezone",
                )
        is_numbered = option == "clock" and stamps.has_offset.any()
        may_be_ends = layout.interval and not layout.stamp and not times.end and not is_numbered
        if may_be_ends and stamps.has_time.any() and names_interval_end(header):
            diagnostics.warn(
                "header_stamp_end",
                f"The header “{header}” says that each stamp is the end of its row, but the "
                "stamps were read as starts. Set stamp to end, or to start if that is right.",
                "stamp",
            )


def check_from_and_to(
    source: Arranged, starts: Ints, ends: Ints, rows: Ints, diagnostics: Diagnostics
) -> None:
    """A bill's month is only its label, if the row also has the dates that the bill covers."""
    layout, names = source.layout, source.header.names
    if layout.end or not len(rows) or (layout.interval and layout.interval.is_within_day):
        return
    from_columns = [column for column, name in enumerate(names) if names_start(name)]
    to_columns = [column for column, name in enumerate(names) if names_end(name)]
    pair = [_first_with_dates(source, columns) for columns in (from_columns, to_columns)]
    from_column, to_column = pair
    if from_column is None or to_column is None or layout.interval is None:
        return
    zone = ZoneInfo(layout.timezone)
    from_cells, to_cells = (
        Cells(source.grid, from_column, rows),
        Cells(source.grid, to_column, rows),
    )
    differs = _differs(from_cells, to_wall(starts, zone) // DAY)
    differs |= _differs(to_cells, to_wall(ends, zone) // DAY)
    if differs.any():
        first = int(differs.argmax())
        diagnostics.warn(
            "from_and_to_ignored",
            f"Row {from_cells.file_rows[first] + 1} runs from {from_cells.quote(first)} to "
            f"{to_cells.quote(first)}, but its readings were counted for other days. Set time to "
            f"“{names[from_column]}” and end to “{names[to_column]}”, and leave every empty.",
            "end",
        )


def _first_with_dates(source: Arranged, columns: list[int]) -> int | None:
    return next((column for column in columns if source.has_dates(column)), None)


def _differs(cells: Cells, days: Ints) -> Bools:
    """The dates that are not the expected day, or the day before it, in either date order."""
    texts = StampTexts(cells)
    mismatches = []
    for order in ORDERS:
        stamps = texts.under(order)
        is_near = stamps.readable & (stamps.days <= days) & (stamps.days >= days - 1)
        mismatches.append(texts.under(None).readable & ~is_near)
    return min(mismatches, key=np.count_nonzero)


def check_interval_columns(
    source: Arranged, series: dict[str, Cells], diagnostics: Diagnostics
) -> None:
    """In a table with one row a day, a column such as “00:00-01:00” is not the whole day."""
    every = source.layout.interval
    if source.shape != "down" or (every and every.is_within_day):
        return
    names = source.header.names
    intervals = interval_columns(names)
    columns = set(intervals.columns if intervals else clock_columns(names))
    asked = {cells.column for cells in series.values()}
    if asked >= columns:
        return
    remedy = "For a whole day's amount, add all these columns in the series."
    if intervals:
        remedy = "Set shape to day rows, leave every empty, and read the series “value”."
    for column in sorted(asked & columns):
        diagnostics.warn(
            "interval_column_as_day",
            f"The column “{names[column]}” is one of {len(columns)} intervals of a day, but it "
            f"was read as the whole day. {remedy}",
            "shape",
        )
