"""Choose rows by shift and by day. Nothing here calculates a value."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from calculations.equations import Axis, Node, Span, named, pick, share_out
from calculations.inputs.values import Series
from calculations.metering.rows import gaps
from calculations.vintages import Section

Mask = NDArray[np.bool_]


def starting_in(rows: Axis, stretches: Axis) -> Mask:
    begun = np.searchsorted(stretches.starts, rows.starts, side="right")
    return np.asarray(begun > np.searchsorted(stretches.ends, rows.starts, side="right"))


def overlapping(rows: Axis, others: Axis) -> Mask:
    begun = np.searchsorted(others.starts, rows.ends)
    return np.asarray(begun > np.searchsorted(others.ends, rows.starts, side="right"))


def axis_of(span: Span) -> Axis:
    return Axis.of_spans([span], span.zone)


def holes(rows: Axis, span: Span) -> Axis:
    return Axis.of_spans(gaps(rows, span), span.zone)


def have_readings(section: Section, all_series: list[Series], rows: Axis) -> Mask:
    """Which rows every one of the series covers in full."""
    are_covered = np.ones(len(rows), np.bool_)
    for series in all_series:
        are_covered &= ~overlapping(rows, holes(section.logged(series, rows.span), rows.span))
    return are_covered


def only(column: Node, chosen: Mask) -> Node:
    """The chosen rows, under the column's own name."""
    if chosen.all():
        return column
    picked = pick(column, np.flatnonzero(chosen))
    if column.label is None:
        return picked
    name = f"{column.label.name}, in the rows used"
    return named(replace(column.label, name=name, equation="", ruling=None), picked)


def rows_over(section: Section, key: str, rows: Axis) -> Node:
    """A series' own rows that overlap `rows`, which it must cover."""
    column = section.rows(key, rows.span, tuple(gaps(holes(rows, rows.span), rows.span)))
    return only(column, overlapping(column.rows, rows))


def amount_by(section: Section, key: str, rows: Axis) -> Node:
    """An amount for each of `rows`."""
    column = rows_over(section, key, rows)
    shared = share_out(column, rows)
    if shared is column or column.label is None:
        return shared
    name = section.values.fields[key].label
    return named(replace(column.label, name=name, ruling=None), shared, column.unit)


def first_of(faulty: Mask, rows: Axis) -> str:
    """When the first fault is, and how many follow."""
    found = np.flatnonzero(faulty)
    more = f" (and {len(found) - 1:,} more)" if len(found) > 1 else ""
    return f"{rows.describe(int(found[0]))}{more}"
