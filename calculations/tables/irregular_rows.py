"""Gives starts and ends to rows that have no one length: own ends, bills, events and logs."""

from zoneinfo import ZoneInfo

import numpy as np

from calculations.tables.dates import DAY, Precision
from calculations.tables.diagnostics import Diagnostics, name_rows
from calculations.tables.grid import Cells
from calculations.tables.instants import to_instants
from calculations.tables.layout import SINCE_PREVIOUS, Layout
from calculations.tables.stamps import StampColumn
from calculations.tables.table import Ints
from calculations.tables.zones import to_utc


def rows_with_ends(
    time: StampColumn, end: StampColumn, layout: Layout, diagnostics: Diagnostics
) -> tuple[Ints, Ints]:
    """Starts and ends, in file order, of rows that each give their own end."""
    start_wall, end_wall = time.stamps.wall, end.stamps.wall
    _require_days(end, diagnostics)
    if not end.stamps.has_time.any():
        end_wall = _end_of_dates(start_wall, end_wall, diagnostics)
    starts = _instants(start_wall, time, layout, diagnostics)
    ends = _instants(end_wall, end, layout, diagnostics)
    if not end.stamps.has_offset.any():
        # A row that starts in a repeated hour may end in its second pass.
        ends = np.where(ends > starts, ends, to_utc(end_wall, ZoneInfo(layout.timezone))[1])
    if end.stamps.has_offset.any() != time.stamps.has_offset.any():
        message = "Only one of the start and the end has a UTC offset."
        diagnostics.add(end.cells.place(0), message, "Write all the times in the same format.")
    message = "The row ends at {}, which is not after its start."
    diagnostics.reject_each(end.cells, ends <= starts, message, "Correct the start or the end.")
    return starts, ends


def _end_of_dates(start_wall: Ints, end_wall: Ints, diagnostics: Diagnostics) -> Ints:
    """Whether an end date belongs to its row shows in the date on which the next row starts."""
    is_shared = np.isin(end_wall, start_wall) & (end_wall > start_wall)
    is_followed = np.isin(end_wall + DAY, start_wall) & ~is_shared
    if is_shared.sum() > is_followed.sum() and (end_wall > start_wall).all():
        diagnostics.note("Each row ends as its end date begins, since other rows start that day.")
        return end_wall
    if is_shared.any():
        diagnostics.note(
            "Each row includes the whole of its end date, unless another row starts on that date."
        )
    else:
        diagnostics.note("Each row includes the whole of its end date.")
    return np.where(is_shared, end_wall, end_wall + DAY)


def moments(time: StampColumn, layout: Layout, diagnostics: Diagnostics) -> Ints:
    """The instant of each stamp, in file order. A bill's read date counts to the end of its day."""
    wall = time.stamps.wall
    if layout.every == SINCE_PREVIOUS:
        _require_days(time, diagnostics)
        if not time.stamps.has_time.any():
            wall = wall + DAY
    return _instants(wall, time, layout, diagnostics)


def ends_at_next(starts: Ints, cells: Cells, diagnostics: Diagnostics) -> Ints:
    """The last row has no next row. It gets one second, so that a counter keeps its reading."""
    last_row = name_rows(cells.file_rows[-1:])
    diagnostics.note(f"Each value holds until the next row, so the readings end at {last_row}.")
    return np.append(starts[1:], starts[-1] + 1)


def start_of_first_bill(ends: Ints, day_counts: Cells | None) -> int | None:
    """A column of days gives the first bill's start, if it agrees with all the other bills."""
    if day_counts is None or len(ends) < 2 or not day_counts.texts.str.contains(r"^\d{1,3}$").all():
        return None
    days = np.array(day_counts.texts.to_list(), dtype=np.int64)
    agrees = days[0] > 0 and (np.rint(np.diff(ends) / DAY) == days[1:]).all()
    return int(ends[0] - days[0] * DAY) if agrees else None


def _require_days(time: StampColumn, diagnostics: Diagnostics) -> None:
    is_coarser = time.stamps.precision != Precision.DAY
    diagnostics.reject_each(
        time.cells, is_coarser, "{} doesn't name a day.", "Write the full date."
    )


def _instants(wall: Ints, time: StampColumn, layout: Layout, diagnostics: Diagnostics) -> Ints:
    zone = ZoneInfo(layout.timezone)
    return to_instants(
        wall, time.stamps, time.cells, zone, diagnostics, are_ends=False, may_be_skipped=True
    )
