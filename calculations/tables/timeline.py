"""Gives starts and ends to rows that all have one length."""

from zoneinfo import ZoneInfo

import numpy as np

from calculations.tables.dates import DAY, HOUR, Precision
from calculations.tables.diagnostics import Diagnostics, name_rows
from calculations.tables.grid import Bools
from calculations.tables.instants import closing_midnights, to_instants
from calculations.tables.interval import Interval
from calculations.tables.layout import Layout
from calculations.tables.stamps import StampColumn, Stamps
from calculations.tables.table import Ints
from calculations.tables.zones import to_utc, to_wall

_ASK_STAMP = "Set stamp to end if each stamp closes its row, or to start if it opens it."


def even_rows(
    time: StampColumn, every: Interval, layout: Layout, diagnostics: Diagnostics
) -> tuple[Ints, Ints]:
    """Starts and ends, in file order, of rows that all have one length."""
    zone, are_ends = ZoneInfo(layout.timezone), layout.stamp == "end"
    _check_span(time, every, layout, diagnostics)
    wall = _meant_wall(time, every, layout.stamp, diagnostics)
    # Hours and less are timed by a stopwatch. Shifts, days and months follow the clock.
    on_clock = not 0 < every.seconds <= HOUR
    near = to_instants(
        wall, time.stamps, time.cells, zone, diagnostics, are_ends=are_ends, may_be_skipped=on_clock
    )
    sign = -1 if are_ends else 1
    if on_clock:
        far = _far_edges(near, wall, time.stamps, every, sign, zone)
    else:
        far = near + sign * every.seconds
    return (far, near) if are_ends else (near, far)


def check_range_ends(
    time: StampColumn, end: StampColumn, ends: Ints, layout: Layout, diagnostics: Diagnostics
) -> None:
    """The second half of each range must be where a row of the layout's length ends."""
    assert layout.interval is not None
    expected = (
        to_wall(ends, ZoneInfo(layout.timezone)),
        _step(time.stamps.wall, layout.interval, 1),
    )
    # A range may name the last second, minute or day of its row.
    shortfalls = (0, 1, 60) if end.stamps.has_time.any() else (0, DAY)
    fits = np.any([np.isin(wall - end.stamps.wall, shortfalls) for wall in expected], axis=0)
    # A range such as “Jan 2012 to Mar 2012” names its last month.
    last_months = _months(end.stamps.days) + 1 == _months(expected[1] // DAY)
    fits |= (end.stamps.precision == Precision.MONTH) & last_months
    message = f"The range ends at {{}}, but a row's length is set to “{layout.every}”."
    remedy = "Correct the length. For ranges of many lengths, set end to their column instead."
    diagnostics.reject_together(end.cells, ~fits, message, remedy, "every")


def _check_span(
    time: StampColumn, every: Interval, layout: Layout, diagnostics: Diagnostics
) -> None:
    cells, stamps = time.cells, time.stamps
    too_coarse = (stamps.precision == Precision.MONTH) & (every.months == 0)
    too_coarse |= (stamps.precision == Precision.YEAR) & (
        every.months == 0 or every.months % 12 > 0
    )
    message = f"{{}} names a whole month or year, but a row's length is set to “{every}”."
    diagnostics.reject_together(
        cells, too_coarse, message, "Correct the date or the length.", "every"
    )
    if layout.stamp == "end":
        message = "{} names a whole month or year, not the moment at which a row ends."
        diagnostics.reject_together(
            cells, stamps.precision != Precision.DAY, message, "Set stamp to start.", "stamp"
        )
    if every.months == 12:
        years, months = np.divmod(_months(stamps.days), 12)
        fiscal = (stamps.precision == Precision.MONTH) & ((years + 1971) % 100 == months + 1)
        message = "{} could be a month or a financial year."
        diagnostics.reject_together(
            cells, fiscal, message, "Write the first day of each year, like 2011-04-01."
        )
    if every.is_within_day and not stamps.has_time.any() and len(stamps.days) > 1:
        message = f"The dates have no time of day, but a row's length is set to “{every}”."
        remedy = "Set clock to the column with the time of day, or correct the length."
        diagnostics.add(cells.place(0), message, remedy, "clock")


def _meant_wall(
    time: StampColumn, every: Interval, stamp: str | None, diagnostics: Diagnostics
) -> Ints:
    """The clock times, without the habits that loggers and clerks have in writing them."""
    cells, wall = time.cells, time.stamps.wall
    if every.seconds % 60 == 0 and every.seconds != 60 and (wall % 60).any():
        wall = (wall + 30) // 60 * 60
        diagnostics.note("Times were rounded to the nearest minute.")
    closing = closing_midnights(wall) if every.is_within_day else np.zeros(len(wall), dtype=bool)
    is_hourly_or_longer = every.seconds % HOUR == 0
    last_minutes = is_hourly_or_longer and bool((wall % HOUR == HOUR - 60).all())
    month_ends = every.months > 0 and bool((wall % DAY == 0).all() & _is_last_day(wall).all())
    if stamp is None:
        _ask_if_ends(time, wall, closing, month_ends, diagnostics)
    if closing.any():
        meaning = "the end" if stamp == "end" else "the start"
        rows = name_rows(cells.rows[closing])
        diagnostics.note(
            f"00:00 after its day's other rows was read as {meaning} of that day: {rows}."
        )
    if stamp != "end":
        return wall
    if month_ends:
        return wall + DAY
    if not time.stamps.has_time.any():
        diagnostics.note(
            f"A date marks the midnight that begins it: {cells.quote(0)} ends a row then."
        )
    return wall + closing * DAY + last_minutes * 60


def _ask_if_ends(
    time: StampColumn, wall: Ints, closing: Bools, month_ends: bool, diagnostics: Diagnostics
) -> None:
    """Stamps open their rows unless the user says otherwise, but some files plainly disagree."""
    latest = wall == wall.max()
    signs = (
        (closing, "00:00 comes after its day's other rows ({}), as if it closed the day."),
        (latest & (time.stamps.seconds >= DAY - 60), "The last row ({}) is stamped as a day ends."),
        (latest & month_ends, "Each date, such as {}, is the last day of its month."),
    )
    for where, message in signs:
        if where.any():
            first = int(where.argmax())
            text = message.format(time.cells.quote(first))
            diagnostics.add(time.cells.place(first), text, _ASK_STAMP, "stamp")
            return


def _far_edges(
    near: Ints, wall: Ints, stamps: Stamps, every: Interval, sign: int, zone: ZoneInfo
) -> Ints:
    """Each row's other edge, where a clock change can make a row longer or shorter."""
    has_offsets = bool(stamps.has_offset.any())
    local = to_wall(near, zone) if has_offsets else wall
    by_zone, by_zone_again = to_utc(_step(local, every, sign), zone)
    far, options = by_zone, [by_zone, by_zone_again]
    if has_offsets:
        own = _step(wall, every, sign)
        by_own = [own - offset for offset in np.unique(stamps.offsets)]
        on_zone_clock = (local == wall).all() or (local % DAY == 0).all()
        far = by_zone if on_zone_clock else own - stamps.offsets
        options += by_own
    if every.seconds:
        options.append(near + sign * every.seconds)
    # Where the next row begins shows which kind of clock the logger kept.
    edges = np.unique(near)
    neighbour = edges[np.clip(np.searchsorted(edges, near) + sign, 0, len(edges) - 1)]
    meets = np.any([option == neighbour for option in options], axis=0) & (neighbour != near)
    return np.where(meets, neighbour, far)


def _step(wall: Ints, every: Interval, sign: int) -> Ints:
    if not every.months:
        return wall + sign * every.seconds
    days, seconds = np.divmod(wall, DAY)
    months = _months(days)
    target = months + sign * every.months
    last = _first_day(target + 1) - 1
    moved = np.minimum(_first_day(target) + days - _first_day(months), last)
    return (last if _is_last_day(wall).all() else moved) * DAY + seconds


def _months(days: Ints) -> Ints:
    return days.astype("datetime64[D]").astype("datetime64[M]").astype(np.int64)


def _first_day(months: Ints) -> Ints:
    return months.astype("datetime64[M]").astype("datetime64[D]").astype(np.int64)


def _is_last_day(wall: Ints) -> Bools:
    return np.not_equal(_months(wall // DAY), _months(wall // DAY + 1))
