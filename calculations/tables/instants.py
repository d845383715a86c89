"""Turns what a clock showed into instants, using the order of the rows where the clock repeats."""

from zoneinfo import ZoneInfo

import numpy as np

from calculations.tables.dates import DAY
from calculations.tables.diagnostics import Diagnostics
from calculations.tables.grid import Bools, Cells
from calculations.tables.stamps import Stamps
from calculations.tables.table import Ints
from calculations.tables.zones import to_utc

# A file counts as sorted if this share of its steps go one way: a clock change steps back too.
_MOSTLY = 0.9
_LARGEST_CLOCK_CHANGE = 2 * 3600


def logged_order(wall: Ints) -> Ints:
    """The rows as they were logged: file order, or its reverse if the newest comes first."""
    order = np.arange(len(wall))
    # Midnights may carry the date of the day that they close.
    steps = np.diff(wall[wall % DAY != 0])
    back, forward = np.count_nonzero(steps < 0), np.count_nonzero(steps > 0)
    return order[::-1] if back > 2 * forward else order


def closing_midnights(wall: Ints) -> Bools:
    """The 00:00 rows that come at the end of the day whose date they carry."""
    closing = np.zeros(len(wall), dtype=bool)
    order = logged_order(wall)
    days, seconds = np.divmod(wall[order], DAY)
    same_day = days[1:] == days[:-1]
    ends_its_day = (seconds == 0) & np.append(False, same_day & (seconds[:-1] > 0))
    ends_its_day &= ~np.append(same_day, False)
    if not ends_its_day.any():
        return closing
    moved = wall[order] + ends_its_day * DAY
    is_sorted = np.mean(np.diff(moved) > -_LARGEST_CLOCK_CHANGE) >= _MOSTLY
    # If the next day has its own 00:00 row, this one is merely out of order.
    if is_sorted and not np.isin(moved[ends_its_day], moved[~ends_its_day]).all():
        closing[order] = ends_its_day
    return closing


def to_instants(
    wall: Ints,
    stamps: Stamps,
    cells: Cells,
    zone: ZoneInfo,
    diagnostics: Diagnostics,
    *,
    are_ends: bool,
    may_be_skipped: bool,
) -> Ints:
    """`may_be_skipped` is for days and shifts, which begin even if the clock skips that minute."""
    if stamps.has_offset.any():
        _check_offsets(stamps, cells, diagnostics)
        return wall - stamps.offsets
    first, second = to_utc(wall, zone)
    skipped = first > second
    if are_ends:
        # A row that ends just as the clock changes may show the time before the change.
        first_before, second_before = to_utc(wall - 1, zone)
        skipped &= first_before > second_before
        edge = (first_before < second_before) & (first == second)
        for time in np.unique(wall[edge]):
            if (twice := wall == time).sum() > 1:
                first[twice] = first_before[twice] + 1
    if not may_be_skipped:
        diagnostics.reject_together(
            cells,
            skipped,
            f"The clock in {zone.key} skips the time of this row ({{}}).",
            "If the logger ignores clock changes, set a time zone that has none, such as "
            "Etc/GMT+6 for UTC−6.",
            "timezone",
        )
    return np.where(_second_pass(wall, first < second), second, first)


def _check_offsets(stamps: Stamps, cells: Cells, diagnostics: Diagnostics) -> None:
    message = "{} has no UTC offset, unlike other times in its column."
    diagnostics.reject_each(
        cells, ~stamps.has_offset, message, "Write all the times in the same format."
    )
    # 08:00-09:00 and 09:00-10:00 are well-formed times with offsets, too.
    lengths = -stamps.offsets - stamps.seconds
    if lengths[0] > 0 and (lengths == lengths[0]).all() and np.ptp(stamps.offsets):
        message = "The time of this row ({}) seems to be a range, not a time with a UTC offset."
        diagnostics.reject_together(
            cells, lengths > 0, message, "Give only the time at which each row starts."
        )


def _second_pass(wall: Ints, repeated: Bools) -> Bools:
    """The rows that were logged after the clock was put back."""
    later = np.zeros(len(wall), dtype=bool)
    if not repeated.any():
        return later
    order = logged_order(wall)
    rows = order[repeated[order]]
    while len(rows):
        same_change = np.abs(wall[rows] - wall[rows[0]]) < DAY
        group, rows = rows[same_change], rows[~same_change]
        steps_back = np.flatnonzero(np.diff(wall[group]) <= 0)
        if len(steps_back) == 1:
            later[group[steps_back[0] + 1 :]] = True
        else:
            later[group] = True
            later[group[np.unique(wall[group], return_index=True)[1]]] = False
    return later
