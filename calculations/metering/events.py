"""Series from tables of events: deliveries, which are added up, and tests, which hold."""

from dataclasses import dataclass, replace
from datetime import date

import numpy as np
from dateutil.relativedelta import relativedelta

from calculations.context import CalculationContext
from calculations.equations import Axis, Node, Ruling, Span, group, join
from calculations.equations.axis import Ints, local_time, midnight
from calculations.inputs.values import Series
from calculations.metering.rows import SeriesRows, merged

TESTS = Ruling(
    "Tests and deliveries",
    "A property that is given by tests holds from each test to the next, for at most a year. The "
    "first test of a calendar month holds from that month's start. Tests that share a moment "
    "hold as their mean, but each delivery keeps its own value.",
)
_LONGEST_HOLD = 366 * 86400


def is_events(series: Series, context: CalculationContext) -> bool:
    return all(context.tables[part.table].is_events for part in series.parts)


def is_deliveries(series: Series, context: CalculationContext) -> bool:
    """Whether the series is an amount that exists only at its rows, so that it has no gaps."""
    if series.terms:
        return all(is_deliveries(term.series, context) for term in series.terms)
    return series.is_amount and series.counter is None and is_events(series, context)


def until_next_read(readings: SeriesRows, blanks: SeriesRows) -> SeriesRows:
    """A counter that is read at odd moments skips no reading between them."""
    moments = np.union1d(readings.starts, blanks.starts)
    following = np.append(moments, 0)[np.searchsorted(moments, readings.starts) + 1]
    return replace(readings, ends=np.maximum(following, readings.ends))


@dataclass(frozen=True)
class HeldTests:
    """The rows over which tests hold."""

    tests: SeriesRows
    # Each row has the cell of its test, or of the first of the tests that it is the mean of.
    rows: SeriesRows
    blanks: SeriesRows
    # For each row, the position in `tests` of its first test, and of the one after its last.
    first: Ints
    stop: Ints

    def column(self, leaf: Node) -> Node:
        """From the tests' own column to the rows."""
        axis = self.rows.axis(leaf.rows.zone)
        is_mean = self.stop - self.first > 1
        if not is_mean.any():
            return join([leaf], is_mean.astype(np.int64), self.first, axis)
        firsts, where_first = np.unique(self.first[is_mean], return_index=True)
        lasts = self.stop[is_mean][where_first] - 1
        moments = Axis(self.tests.starts[firsts], self.tests.ends[lasts], axis.zone)
        indices = np.where(is_mean, np.searchsorted(firsts, self.first), self.first)
        return join([leaf, group("mean", leaf, moments)], is_mean.astype(np.int64), indices, axis)


def hold_tests(tests: SeriesRows, blanks: SeriesRows, within: Span | None, zone: str) -> HeldTests:
    """`tests` and `blanks` are all of the series' rows, each one second long."""
    events = merged([tests, blanks])
    pieces = np.array(_pieces(events, within, zone), np.int64).reshape(-1, 4)
    if within is not None:
        is_within = np.minimum(pieces[:, 1], within.end) > np.maximum(pieces[:, 0], within.start)
        pieces = pieces[is_within]
    starts, ends, first_events, stop_events = pieces.T
    tests_before = np.append(0, np.cumsum(~np.isnan(events.values)))
    first = tests_before[first_events]
    stop = tests_before[stop_events]
    is_held = stop > first
    rows = replace(tests.take(first[is_held]), starts=starts[is_held], ends=ends[is_held])
    unheld = events.take(first_events[~is_held])
    unheld = replace(unheld, starts=starts[~is_held], ends=ends[~is_held])
    lowest = int(first[is_held].min(initial=len(tests)))
    in_use = tests.take(np.arange(lowest, stop[is_held].max(initial=0), dtype=np.int64))
    return HeldTests(in_use, rows, unheld, first[is_held] - lowest, stop[is_held] - lowest)


def _pieces(events: SeriesRows, within: Span | None, zone: str) -> list[tuple[int, int, int, int]]:
    """Each row's start and end, and the positions of its first event and the one after its last."""
    if not len(events):
        return []
    # Events that share a moment were given seconds in a row.
    firsts = np.flatnonzero(np.append(True, events.starts[1:] > events.ends[:-1])).tolist()
    stops = [*firsts[1:], len(events)]
    moments = events.starts[firsts].tolist()
    months = [_month_of(moment, zone) for moment in moments]
    starts = [
        moment if number and months[number - 1] == months[number] else months[number].start
        for number, moment in enumerate(moments)
    ]
    last_end = max(months[-1].end, within.end if within else 0)
    pieces = []
    for first, stop, start, end in zip(firsts, stops, starts, [*starts[1:], last_end], strict=True):
        end = min(end, start + _LONGEST_HOLD)
        if stop - first == 1:
            pieces.append((start, end, first, stop))
            continue
        pieces.append((start, int(events.starts[first]), first, stop))
        pieces += [(events.starts[i], events.ends[i], i, i + 1) for i in range(first, stop)]
        pieces.append((int(events.ends[stop - 1]), end, first, stop))
    return [(start, end, first, stop) for start, end, first, stop in pieces if end > start]


def _month_of(moment: int, zone: str) -> Span:
    local = local_time(moment, zone)
    first_day = date(local.year, local.month, 1)
    following = first_day + relativedelta(months=1)
    return Span(midnight(first_day, zone), midnight(following, zone), zone)
