"""The rows that a series lacks, cut as its own rows are, so that a shift stays a shift."""

import numpy as np

from calculations.equations import Axis, Span
from calculations.equations.axis import Ints, local_time
from calculations.metering.rows import Mask, gaps, overlapping, united
from calculations.metering.source import LoggedRows, SeriesSource, logged

_HOUR, _DAY = 3600, 86400
_MOST_FINE_ROWS = 1000
_MONTH = range(28 * _DAY - _HOUR, 31 * _DAY + _HOUR + 1)


def touching(rows: Axis, spans: list[Span]) -> Mask:
    """Which rows share time with any of the spans."""
    others = Axis.of_spans(united(spans), rows.zone)
    return overlapping(rows, others)


def logged_around(source: SeriesSource, within: Span) -> LoggedRows:
    """Enough rows either side to show how the series is cut there."""
    tables = (source.context.tables[part.table] for part in source.series.parts)
    margin = 2 * max(int((table.ends - table.starts).max(initial=0)) for table in tables)
    wider = Span(within.start - margin, within.end + margin, within.zone)
    nearby = logged(source.series, source.context, wider)
    is_empty = not len(nearby.rows) and not len(nearby.blanks)
    return logged(source.series, source.context, None) if is_empty else nearby


def missing_rows(nearby: LoggedRows, spans: list[Span], within: Span, may_be_absent: bool) -> Axis:
    """The blank and absent rows in `spans` that overlap `within`, cut at the spans' edges."""
    rows = nearby.rows
    blanks = nearby.blanks
    zone = within.zone
    starts = np.sort(np.append(rows.starts, blanks.starts))
    ends = np.sort(np.append(rows.ends, blanks.ends))
    step = int(np.median(ends - starts)) if len(starts) else within.end - within.start
    reach = Span(within.start - step, within.end + step, zone)
    span_edges = [edge for span in spans for edge in (span.start, span.end)]
    edges = [starts, ends, np.array(span_edges, np.int64)]
    if not may_be_absent:
        absent = Axis.of_spans(gaps(Axis(starts, ends, zone), reach), zone)
        treated = absent.take(np.flatnonzero(touching(absent, spans)))
        # No equation needs rows finer than an hour, and a year of seconds would not fit in memory.
        # Many short gaps add up to as many rows as one long gap.
        fine_rows = int((treated.ends - treated.starts).sum()) // step
        if len(starts) and step < _HOUR and fine_rows > _MOST_FINE_ROWS:
            edges += map(_hourly_cuts, treated.spans())
        else:
            edges += [_cuts(span, step, starts, ends) for span in treated.spans()]
    # Sorting is far quicker than np.unique's hashing on a long run of time stamps.
    cuts = np.sort(np.concatenate(edges), kind="stable")
    cuts = cuts[np.append(True, np.diff(cuts) > 0)]
    pieces = Axis(cuts[:-1], cuts[1:], zone)
    is_missing = ~overlapping(pieces, rows)
    if may_be_absent:
        is_missing &= overlapping(pieces, blanks)
    is_wanted = touching(pieces, spans) & touching(pieces, [within])
    return pieces.take(np.flatnonzero(is_missing & is_wanted))


def _hourly_cuts(absent: Span) -> Ints:
    first_hour = absent.start - absent.start % _HOUR + _HOUR
    inner = np.arange(first_hour, absent.end, _HOUR)
    return np.concatenate([[absent.start], inner, [absent.end]]).astype(np.int64)


def _cuts(absent: Span, step: int, starts: Ints, ends: Ints) -> Ints:
    if not len(starts):
        return np.array([absent.start, absent.end], np.int64)
    before = int(np.searchsorted(ends, absent.start, side="right"))
    anchor = int(ends[before - 1] if before else starts[0])
    moment = local_time(anchor, absent.zone)
    is_midnight = (moment.hour, moment.minute) == (0, 0)
    if is_midnight and step in _MONTH and moment.day == 1:
        inner = absent.months().starts
    elif is_midnight and step == _DAY:
        inner = absent.days().starts
    else:
        inner = np.arange(absent.start + (anchor - absent.start) % step, absent.end, step)
    return np.concatenate([[absent.start], inner, [absent.end]]).astype(np.int64)
