"""Finds rows that are for the same time: harmless repeats, and overlaps that stop the file."""

from zoneinfo import ZoneInfo

import numpy as np
import polars as pl

from calculations.problems import Problem
from calculations.tables.dates import DAY, HOUR
from calculations.tables.diagnostics import Diagnostics, name_rows, problem
from calculations.tables.grid import Bools, Cells
from calculations.tables.layout import IRREGULAR, Layout
from calculations.tables.table import Ints
from calculations.tables.zones import to_wall

_OTHER_SERIES = "If the rows belong to different meters, set name_column or where."


def identical_repeats(starts: Ints, cells: Cells, diagnostics: Diagnostics) -> Bools:
    """The rows that repeat an earlier row in every cell, as when two downloads are joined.

    The rows are in time order. The two passes of a clock's repeated hour have different starts.
    """
    repeats = np.zeros(len(starts), dtype=bool)
    same_start = starts[1:] == starts[:-1]
    if not same_start.any():
        return repeats
    suspects = np.flatnonzero(np.append(same_start, False) | np.append(False, same_start))
    texts = cells.grid.stripped(cells.rows[suspects]).with_columns(start=starts[suspects])
    is_first = texts.select(pl.struct(pl.all()).is_first_distinct()).to_series().to_numpy()
    repeats[suspects] = ~is_first
    if repeats.any():
        rows = name_rows(np.unique(cells.take(repeats).file_rows))
        diagnostics.note(f"Left out {rows}: the same in every cell as an earlier row.")
    return repeats


def check_overlaps(
    starts: Ints, ends: Ints, cells: Cells, layout: Layout, diagnostics: Diagnostics
) -> None:
    """The rows, and `cells` of the time column, are in time order."""
    if (starts[1:] >= ends[:-1]).all():
        return
    reach = np.maximum.accumulate(ends)
    longest = np.maximum.accumulate(np.where(ends == reach, np.arange(len(ends)), 0))

    def describe(index: int) -> Problem:
        other = int(longest[index - 1])
        pair = Cells(cells.grid, cells.column, np.sort(cells.rows[[other, index]]))
        earlier, later = (f"{pair.file_rows[i] + 1} ({pair.quote(i)})" for i in (0, 1))
        if starts[index] == starts[other]:
            message = f"Row {later} is for the same time as row {earlier}."
            remedy, option = _same_time_remedy(int(starts[index]), layout)
            return problem(pair.place(1), message, remedy, option)
        message = f"Row {later} overlaps row {earlier}."
        if layout.every is None:
            return problem(pair.place(1), message, "Correct their starts or ends.")
        if layout.every in IRREGULAR:
            remedy = "These series have different stamps, so read each as a table of its own."
            return problem(pair.place(1), message, remedy)
        remedy = f"Correct the time, or the length of a row (every: {layout.every})."
        return problem(pair.place(1), message, remedy, "every")

    diagnostics.add_each(np.flatnonzero(starts[1:] < reach[:-1]) + 1, describe)


def _same_time_remedy(start: int, layout: Layout) -> tuple[str, str | None]:
    """Both rows may be real readings, so no remedy removes one."""
    otherwise = f"{_OTHER_SERIES} Otherwise correct the time that is wrong."
    hour = to_wall(np.array([start]), ZoneInfo(layout.timezone))[0] % DAY // HOUR
    is_night = hour >= 22 or hour < 4
    if is_night and (layout.interval is None or layout.interval.is_within_day):
        return f"If the clock was put back then, set timezone. {otherwise}", "timezone"
    return f"If each row is a delivery or a test, set every to event. {otherwise}", "every"
