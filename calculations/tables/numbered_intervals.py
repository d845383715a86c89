"""Reads times of day that are given as numbers: block 1 to 96, or hour 1 to 25."""

import re
from dataclasses import replace
from zoneinfo import ZoneInfo

import numpy as np
import polars as pl

from calculations.tables.dates import DAY, HOUR
from calculations.tables.diagnostics import Diagnostics
from calculations.tables.grid import Cells
from calculations.tables.headers import fold
from calculations.tables.layout import Layout
from calculations.tables.stamps import Stamps
from calculations.tables.table import Ints
from calculations.tables.zones import to_utc, to_wall

BLOCK_WORD = re.compile(r"\b(block|blk|period|interval|slot|settlement ?period|sp)\b")


def interval_numbers(cells: Cells) -> Ints | None:
    """The cells as whole numbers, or -1 for other texts. None unless most are such numbers."""
    numbers = cells.texts.cast(pl.Int64, strict=False).fill_null(-1).to_numpy()
    return numbers if 2 * np.count_nonzero(numbers >= 0) > len(numbers) else None


def are_numbered(numbers: Ints, header: str, dates: Stamps, layout: Layout) -> bool:
    """Whether the numbers count a day's intervals. Otherwise they are hours, or times like 1430."""
    every, numbers, days = layout.interval, numbers[numbers >= 0], dates.days[numbers >= 0]
    if not every or not 0 < every.seconds <= HOUR or numbers.max() * every.seconds > DAY + HOUR:
        return False
    has_block_header = bool(BLOCK_WORD.search(fold(header)))
    if every.seconds < HOUR:
        minutes = numbers % 100
        are_times = (minutes < 60).all() and not (minutes * 60 % every.seconds).any()
        return not are_times and (has_block_header or numbers.max() > 24)
    if numbers.min() < 1:
        return False
    if numbers.max() == 25 or (has_block_header and numbers.min() == 1 and layout.stamp != "start"):
        return True
    # The day on which the clock goes forward may be numbered from 1 to 23.
    on_short_day = _day_lengths(days, ZoneInfo(layout.timezone)) < DAY
    return layout.stamp == "end" and set(numbers[on_short_day].tolist()) == set(range(1, 24))


def numbered_stamps(
    dates: Stamps, numbers: Ints, cells: Cells, layout: Layout, diagnostics: Diagnostics
) -> Stamps:
    """Interval n begins n − 1 intervals after its day began, so a day can have 23 or 25 hours."""
    assert layout.interval is not None
    length, zone = layout.interval.seconds, ZoneInfo(layout.timezone)
    readable = dates.readable & (numbers >= 0)
    passed = np.where(readable, numbers if (numbers == 0).any() else numbers - 1, 0)
    if length == HOUR:
        passed = _with_hour_25_in_place(passed, dates.days)
    days, day_of_row = np.unique(dates.days, return_inverse=True)
    counts = np.zeros(len(days), dtype=np.int64)
    np.maximum.at(counts, day_of_row, passed + 1)
    # A day with the usual count of intervals is numbered by the clock, even if the clock changes.
    by_clock = (counts * length == DAY)[day_of_row]
    starts = np.where(
        by_clock,
        np.minimum(*to_utc(dates.days * DAY + passed * length, zone)),
        to_utc(dates.days * DAY, zone)[0] + passed * length,
    )
    diagnostics.reject_together(
        cells,
        readable & ~by_clock & (passed * length >= _day_lengths(dates.days, zone)),
        f"Interval {{}} lies after the end of its day in the time zone {zone.key}.",
        "If the clock was put back on that day, set timezone to the zone of the meter's clock.",
        "timezone",
    )
    instants = starts + length if layout.stamp == "end" else starts
    wall = to_wall(instants, zone)
    return replace(
        dates,
        readable=readable,
        days=wall // DAY,
        seconds=wall % DAY,
        has_time=readable,
        has_offset=readable,
        offsets=wall - instants,
    )


def _with_hour_25_in_place(passed: Ints, days: Ints) -> Ints:
    """Some files list the hours as 1, 2, 25, 3: there 25 is the repeated hour, not the last."""
    placed = passed.copy()
    for row in np.flatnonzero((passed[1:] == 24) & (days[1:] == days[:-1])) + 1:
        if (before := passed[row - 1]) < 3:
            same_day = days == days[row]
            placed[same_day] = passed[same_day] + (passed[same_day] > before)
            placed[same_day & (passed == 24)] = before + 1
    return placed


def _day_lengths(days: Ints, zone: ZoneInfo) -> Ints:
    return to_utc((days + 1) * DAY, zone)[0] - to_utc(days * DAY, zone)[0]
