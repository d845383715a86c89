"""One row a day, with one column for each interval of the day."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import polars as pl

from calculations.problems import InputError
from calculations.tables.dates import DAY, HOUR, parse_clock
from calculations.tables.diagnostics import Diagnostics, problem
from calculations.tables.grid import Grid
from calculations.tables.headers import Header, header_at
from calculations.tables.interval import Interval
from calculations.tables.layout import Layout
from calculations.tables.shapes.base import (
    ONLY_SERIES,
    Arranged,
    Picked,
    Shape,
    texts_at,
    unpivot,
    unused_name,
)
from calculations.tables.side_rows import check_widths, listed_rows, rows_under
from calculations.tables.stated_units import unit_in_name

_TIME = re.compile(r"(?i)\d\d?:\d\d(?::\d\d)?(?:\s?[ap]m)?|\d\d?\s?[ap]m")
_NUMBER = re.compile(r"(\D*)(\d{1,3})(?:\s*-\s*\d{1,3})?(\D*)")
# The words beside the number of an interval. “Meter 1” to “Meter 24” are no hours.
_INTERVAL_WORDS = re.compile(
    r"(?i)([\W_]|h|he|hh|hr|hour|hora|ending|p|sp|period|b|blk|block|i|int|interval|q|t|slot|v|"
    r"value|[kmg]?wh?)*"
)
_LENGTHS = (HOUR, HOUR // 2, HOUR // 4, HOUR // 6, HOUR // 12)
_MAX_HEADER_ROW = 50
_FEWEST_COLUMNS = 3


@dataclass(frozen=True)
class IntervalColumns:
    columns: list[int]
    # For each column, a time of day or the number of its interval.
    clocks: list[str]
    length: int
    # "end" if the times close their intervals, as when they run from 00:30 to 24:00.
    stamp: str = "start"


def interval_columns(names: Sequence[str]) -> IntervalColumns | None:
    """The columns whose headers divide a day into equal intervals, if there are such."""
    return _by_times(names) or _by_numbers(names)


def clock_columns(names: Sequence[str]) -> dict[int, int]:
    """The columns whose headers are times of day, each with its first time in seconds."""
    starts = {}
    for column, name in enumerate(names):
        times = _TIME.findall(name)
        has_date = times and re.search(r"\d[-/.]\w+[-/.]\d", _TIME.sub("", name))
        if times and not has_date and (clock := parse_clock(times[0])):
            starts[column] = clock.seconds
    return starts if len(starts) >= _FEWEST_COLUMNS else {}


def _by_times(names: Sequence[str]) -> IntervalColumns | None:
    starts = clock_columns(names)
    if not starts:
        return None
    seconds = list(starts.values())
    if seconds[-1] == 0 and seconds[0] < seconds[1]:
        seconds[-1] = DAY
    # Times that pass midnight, such as 06:00 to 05:00, don't show to which date they belong.
    steps = set(np.diff(seconds).tolist())
    length = abs(steps.pop())
    if steps or not length or length % 60 or DAY % length:
        return None
    has_ranges = any(len(_TIME.findall(names[column])) > 1 for column in starts)
    clocks = [f"{second // HOUR:02}:{second % HOUR // 60:02}" for second in seconds]
    stamp = "end" if max(seconds) == DAY and not has_ranges else "start"
    return IntervalColumns(list(starts), clocks, length, stamp)


def _by_numbers(names: Sequence[str]) -> IntervalColumns | None:
    groups: dict[str, dict[int, int]] = defaultdict(dict)
    for column, name in enumerate(names):
        match = _NUMBER.fullmatch(name)
        if match and len(name) < 30 and _INTERVAL_WORDS.fullmatch(match[1] + match[3]):
            groups[match[1].casefold()][column] = int(match[2])
    for group in groups.values():
        numbers = list(group.values())
        # The columns may leave room for the hour that a clock change adds.
        lengths = [each for each in _LENGTHS if len(numbers) * each in (DAY, DAY + HOUR)]
        if lengths and numbers[0] in (0, 1) and (np.diff(numbers) == 1).all():
            clocks = [str(position + 1) for position in range(len(numbers))]
            return IntervalColumns(list(group), clocks, lengths[0])
    return None


def _find(grid: Grid) -> tuple[Header, IntervalColumns] | None:
    for row, cells in enumerate(grid.top[:_MAX_HEADER_ROW]):
        if intervals := interval_columns(cells):
            return header_at(grid, row), intervals
    return None


def _recognises(grid: Grid) -> bool:
    located = _find(grid)
    if located is None:
        return False
    header, intervals = located
    # A row of readings may count from 1 to 24 too, but it begins with a date and not a word.
    return not any(re.match(r"\d", name) for name in header.names[: intervals.columns[0]])


def _arrange(
    grid: Grid, layout: Layout, headers: Sequence[str], diagnostics: Diagnostics
) -> Arranged:
    located = _find(grid)
    if located is None:
        message = "No header divides a day into intervals, such as 00:00 to 23:30, or 1 to 24."
        remedy = "If time runs down the rows of the file, leave shape empty."
        raise InputError(problem(grid.place, message, remedy, "shape"))
    header, intervals = located
    every = Interval.of_seconds(intervals.length)
    if layout.every and (layout.interval is None or layout.interval.seconds != intervals.length):
        message = f"The columns divide each day into intervals of “{every}”, not “{layout.every}”."
        raise InputError(problem(grid.place, message, f"Set every to {every}.", "every"))
    days = listed_rows(grid, header, rows_under(grid, header, diagnostics), diagnostics)
    # A row of dashes under the header says that the columns have no unit.
    if len(days) and not any(text.strip("-") for text in grid.row(int(days[0]))):
        days = days[1:]
    check_widths(grid, header, days, diagnostics)
    rows = np.repeat(days, len(intervals.columns))
    positions = np.tile(np.arange(len(intervals.columns)), len(days))
    columns = np.array(intervals.columns)[positions]
    # An empty cell is a gap anyway, and may stand for an hour that its day doesn't have.
    is_filled = (texts_at(grid, rows, columns) != "").to_numpy()
    rows, positions, columns = rows[is_filled], positions[is_filled], columns[is_filled]

    spread = set(intervals.columns)
    picked = {
        name: Picked(rows, np.full(len(rows), column))
        for column, name in enumerate(header.labels)
        if name and column not in spread
    }
    clock, series = (unused_name(name, header.names) for name in ("Interval", "Series"))
    first_column = intervals.columns[0]
    stated_unit = header.unit_under(first_column) or unit_in_name(header.names[first_column])
    reading = unused_name(f"Reading ({stated_unit})" if stated_unit else "Reading", header.names)
    picked[clock] = Picked(rows, columns, pl.Series(intervals.clocks).gather(positions))
    if not layout.name_column:
        picked[series] = Picked(rows, columns, pl.repeat(ONLY_SERIES, len(rows), eager=True))
    picked[reading] = Picked(rows, columns)
    unpivoted, own_header, data_rows = unpivot(grid, picked)
    own_layout = replace(
        layout,
        every=str(every),
        clock=clock,
        stamp=layout.stamp or intervals.stamp,
        name_column=layout.name_column or series,
        value_column=reading,
        shape=None,
    )
    proposed = {"every": str(every)} | ({"stamp": "end"} if intervals.stamp == "end" else {})
    return Arranged(
        shape="day rows",
        grid=unpivoted,
        header=own_header,
        rows=data_rows,
        layout=own_layout,
        proposed=proposed,
        header_row=header.row,
        is_one_series=not layout.name_column,
    )


SHAPE = Shape("day rows", _recognises, _arrange)
