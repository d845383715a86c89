"""Converts between a local clock and UTC, for whole columns. Both are seconds since 1970."""

from collections.abc import Callable
from datetime import UTC, datetime, timedelta
from functools import cache
from zoneinfo import ZoneInfo

import numpy as np

from calculations.tables.dates import DAY
from calculations.tables.table import Ints

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


def to_utc(wall: Ints, zone: ZoneInfo) -> tuple[Ints, Ints]:
    """Each clock time by the offset before a clock change, and by the offset after it.

    The first is earlier for a time that the clock repeats, and later for one that it skips.
    """

    def offset(seconds: int, fold: int) -> timedelta | None:
        return (_EPOCH + timedelta(seconds=seconds)).replace(tzinfo=zone, fold=fold).utcoffset()

    before, after = _offsets(wall, lambda seconds: (offset(seconds, 0), offset(seconds, 1)), 2)
    return wall - before, wall - after


def to_wall(instants: Ints, zone: ZoneInfo) -> Ints:
    def offset(seconds: int) -> tuple[timedelta | None]:
        return ((_EPOCH + timedelta(seconds=seconds)).astimezone(zone).utcoffset(),)

    return instants + _offsets(instants, offset, 1)[0]


@cache
def offsets_by_name(timezone: str) -> dict[str | None, int]:
    """The UTC offset of each short name that a zone uses, such as CET and CEST."""
    zone = ZoneInfo(timezone)
    moments = [datetime(year, month, 15, tzinfo=zone) for year in (2005, 2020) for month in (1, 7)]
    return {
        each.tzname(): int((each.utcoffset() or timedelta()).total_seconds()) for each in moments
    }


def _offsets(
    times: Ints, look_up: Callable[[int], tuple[timedelta | None, ...]], width: int
) -> list[Ints]:
    """Looks up each day once, and single times only on the days when the clock changes."""

    def table(moments: Ints) -> Ints:
        offsets = [
            [(each or timedelta()).total_seconds() for each in look_up(m)] for m in moments.tolist()
        ]
        return np.array(offsets, dtype=np.int64).reshape(-1, width)

    # Rows in a run mostly share their day, and sorting only the runs is far quicker.
    all_days = times // DAY
    is_new_day = np.diff(all_days, prepend=all_days[:1] - 1) != 0
    days, day_of_run = np.unique(all_days[is_new_day], return_inverse=True)
    day_of = day_of_run[np.cumsum(is_new_day) - 1]
    edges = np.union1d(days, days + 1)
    at_edges, day_edge = table(edges * DAY), np.searchsorted(edges, days)
    both = np.hstack([at_edges[day_edge], at_edges[day_edge + 1]])
    changing = (both.min(axis=1) != both.max(axis=1))[day_of]
    offsets = [both[:, column][day_of] for column in range(width)]
    for each, exact in zip(offsets, table(times[changing]).T, strict=True):
        each[changing] = exact
    return offsets
