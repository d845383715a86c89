"""Selects the rows of a series by shift and by day."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from calculations.equations import Axis, Node, Span, named, pick, share_out
from calculations.inputs.values import Series
from calculations.metering.rows import covered, gaps
from calculations.metering.running_time import without
from calculations.vintages import Section

Mask = NDArray[np.bool_]


def starting_in(rows: Axis, spans: Axis) -> Mask:
    """Which rows start inside one of the time spans."""
    begun = np.searchsorted(spans.starts, rows.starts, side="right")
    return np.asarray(begun > np.searchsorted(spans.ends, rows.starts, side="right"))


def _overlapping(rows: Axis, others: Axis) -> Mask:
    begun = np.searchsorted(others.starts, rows.ends)
    return np.asarray(begun > np.searchsorted(others.ends, rows.starts, side="right"))


def axis_of(span: Span) -> Axis:
    return Axis.of_spans([span], span.zone)


def have_readings(
    section: Section, all_series: list[Series], rows: Axis, or_treated: bool = False
) -> Mask:
    """Which rows every one of the series covers in full, with readings or else with treatments."""
    are_covered = np.ones(len(rows), np.bool_)
    for series in all_series:
        missing = gaps(section.logged(series, rows.span), rows.span)
        if or_treated:
            treated = [
                adjustment.span(rows.zone)
                for _, member in series.walk(())
                for adjustment in member.adjustments
                if adjustment.kind != "exclusion"
            ]
            missing = without(missing, treated + section.vintage.context.shutdown_time)
        are_covered &= ~_overlapping(rows, Axis.of_spans(missing, rows.zone))
    return are_covered


def select_rows(column: Node, chosen: Mask) -> Node:
    """The chosen rows, under the column's own name."""
    if chosen.all():
        return column
    picked = pick(column, np.flatnonzero(chosen))
    if column.label is None:
        return picked
    name = f"{column.label.name}, in the rows used"
    return named(replace(column.label, name=name, equation="", ruling=None), picked)


def rows_over(section: Section, key: str, rows: Axis, may_idle: bool = False) -> Node:
    """A series' own rows that overlap `rows`, which it must cover, idle time apart if it may."""
    required = without(covered(rows), section.idle if may_idle else ())
    column = section.rows(key, rows.span, tuple(required))
    return select_rows(column, _overlapping(column.rows, rows))


def amount_by(section: Section, key: str, rows: Axis, may_idle: bool = False) -> Node:
    """An amount for each of `rows`."""
    column = rows_over(section, key, rows, may_idle)
    shared = share_out(column, rows)
    if shared is column or column.label is None:
        return shared
    name = section.values.fields[key].label
    return named(replace(column.label, name=name, ruling=None), shared, column.unit)


def describe_first(faulty: Mask, rows: Axis) -> str:
    """The time of the first faulty row, and how many more there are."""
    positions = np.flatnonzero(faulty)
    more = f" (and {len(positions) - 1:,} more)" if len(positions) > 1 else ""
    return f"{rows.describe(int(positions[0]))}{more}"
