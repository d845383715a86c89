"""Finds the length of a table's rows from the steps between its stamps."""

import numpy as np

from calculations.tables.dates import DAY, HOUR, Precision
from calculations.tables.interval import Interval
from calculations.tables.numbered_intervals import interval_numbers
from calculations.tables.stamps import Stamps
from calculations.tables.table import Ints
from calculations.tables.time_columns import RowTimes, TimeColumns

# A step such as 1,439 minutes is chance, and not the length of a row.
_MAX_COUNT = 366
_USUAL_LENGTHS = (300, 600, 900, 1800, HOUR, DAY)


def length_by_numbers(columns: TimeColumns) -> Interval | None:
    """The length that makes the highest number the last interval of a day: 96 gives 15 minutes."""
    numbers = interval_numbers(columns.clocks) if columns.clocks else None
    if numbers is None:
        return None
    numbers = distinct(numbers[numbers >= 0])
    if 2 * len(numbers) < numbers[-1] or np.median(np.diff(numbers, prepend=-1)) != 1:
        return None
    fitting = [each for each in _USUAL_LENGTHS[:-1] if abs(numbers[-1] * each - DAY) <= HOUR]
    return Interval.of_seconds(fitting[0]) if fitting else None


def length_by_ends(times: RowTimes) -> Interval | None:
    """The length of rows within a day, if their own ends show that all have the same."""
    assert times.end is not None
    starts, ends = times.time.stamps, times.end.stamps
    readable = starts.readable & ends.readable
    if not ends.has_time.any() or not readable.any():
        return None
    # An end may name the last minute or second of its row.
    lengths = (ends.wall - starts.wall)[readable]
    lengths = np.where((lengths + 1) % 60 == 0, lengths + 1, lengths)
    lengths = np.where((lengths + 60) % 300 == 0, lengths + 60, lengths)
    usual = int(np.median(lengths))
    others = lengths[lengths != usual]
    # The clock changes twice a year.
    are_clock_changes = (np.abs(others - usual) == HOUR).all() and 10 * len(others) < len(lengths)
    is_even = 0 < usual <= DAY and usual % 60 == 0 and DAY % usual == 0 and are_clock_changes
    return Interval.of_seconds(usual) if is_even else None


def length_by_steps(stamps: Stamps) -> Interval | None:
    """The shortest step between stamps, if it is the usual one and all others are multiples."""
    wall = distinct(stamps.wall[stamps.readable])
    precision = stamps.precision[stamps.readable]
    if len(wall) and (precision != Precision.DAY).all():
        months = (wall // DAY).astype("datetime64[D]").astype("datetime64[M]").astype(np.int64)
        step = _usual_step(months) if len(months) > 1 else None
        return Interval.of_months(step or (12 if (precision == Precision.YEAR).all() else 1))
    if len(wall) < 2:
        return None
    if np.diff(wall).min() >= 27 * DAY:
        for days in (wall // DAY, wall // DAY + 1):
            dates = days.astype("datetime64[D]")
            month_starts = dates.astype("datetime64[M]")
            if len(np.unique(dates - month_starts)) == 1:
                step = _usual_step(month_starts.astype(np.int64))
                return Interval.of_months(step) if step else None
    # Loggers are a few seconds late, and days that are stamped in UTC follow the local clock.
    for rounding in (1, 60):
        rounded = (wall + rounding // 2) // rounding * rounding
        step = _usual_step(rounded)
        if step and (step < 60 or step % 60 == 0) and (rounding == 1 or step >= 300):
            length = Interval.of_seconds(step)
            return length if length.count <= _MAX_COUNT else None
    are_days = np.isin(np.diff(wall), (DAY - HOUR, DAY, DAY + HOUR)).all()
    return Interval(1, "day") if are_days and stamps.has_offset.any() else None


def distinct(numbers: Ints) -> Ints:
    """NumPy's `unique` hashes, which is far slower on times that are nearly in order."""
    numbers = np.sort(numbers)
    return numbers[np.diff(numbers, prepend=numbers[:1] - 1) > 0]


def _usual_step(points: Ints) -> int | None:
    steps = np.diff(points)
    shortest = int(steps.min())
    if shortest <= 0 or (steps % shortest).any():
        return None
    share = np.mean(steps == shortest)
    # A short file with a gap or two still shows a usual length.
    is_usual = share > 0.5 or (share == 0.5 and shortest in (1, *_USUAL_LENGTHS))
    return shortest if is_usual else None
