"""Running time: all time but the plant's shutdowns. Rows are split and averaged by it."""

from collections.abc import Sequence

import numpy as np

from calculations.equations import (
    Axis,
    Node,
    Span,
    constant,
    divide_or,
    group,
    hours,
    share_within,
    spread,
)
from calculations.metering.rows import Mask, covered, gaps, overlapping, united

# Beyond this many terms, a sum of shares is too long to read in a cell of the workbook.
_MOST_TERMS = 6


def without(spans: Sequence[Span], left_out: Sequence[Span]) -> list[Span]:
    """The time of `spans` that is in none of `left_out`."""
    if not spans or not left_out:
        return list(spans)
    kept = Axis.of_spans(united(list(spans)), spans[0].zone)
    removed = Axis.of_spans(united(list(left_out)), kept.zone)
    rest = Axis.of_spans(gaps(removed, kept.span), kept.zone)
    return pieces_within(kept, rest).spans()


def shared_time(spans: Sequence[Span], others: Sequence[Span]) -> list[Span]:
    return without(spans, without(spans, others))


def time_of(rows: Axis, chosen: Mask) -> list[Span]:
    """The time that the chosen rows cover."""
    return covered(rows.take(np.flatnonzero(chosen)))


def pieces_within(rows: Axis, others: Axis) -> Axis:
    """The time that both axes cover, cut at the edges of both."""
    edges = np.unique(np.concatenate([rows.starts, rows.ends, others.starts, others.ends]))
    pieces = Axis(edges[:-1], edges[1:], rows.zone)
    return pieces.take(np.flatnonzero(overlapping(pieces, rows) & overlapping(pieces, others)))


def share_of_time(rows: Axis, spans: Sequence[Span]) -> Node:
    """The share of each row's time that lies in the spans, which must not overlap."""
    if 0 < len(spans) <= _MOST_TERMS:
        shares = [share_within(rows, span) for span in spans]
        return sum(shares[1:], shares[0])
    pieces = pieces_within(rows, Axis.of_spans(list(spans), rows.zone))
    if not len(pieces):
        return spread(constant(0), rows)
    return (group("sum", hours(pieces), rows) / hours(rows)).to("")


def share_of_running_time(rows: Axis, spans: Sequence[Span], shutdowns: Sequence[Span]) -> Node:
    """The share of each row's running time that lies in the spans.

    A row with no running time is split by the clock.
    """
    by_clock = share_of_time(rows, spans)
    is_split = (by_clock.values > 0) & (by_clock.values < 1)
    if not (is_split & overlapping(rows, Axis.of_spans(list(shutdowns), rows.zone))).any():
        return by_clock
    running = share_of_time(rows, without([rows.span], shutdowns))
    return divide_or(share_of_time(rows, without(spans, shutdowns)), running, by_clock)


def in_running_time(flowing: Axis, idle: Sequence[Span]) -> list[Span]:
    """The running part of each row. A row that has none, although its amount flows, stays whole."""
    running = without(covered(flowing), idle)
    never_runs = ~overlapping(flowing, Axis.of_spans(running, flowing.zone))
    return united([*running, *time_of(flowing, never_runs)])
