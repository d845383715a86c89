"""Functions that reduce a column to fewer rows, or move it from one axis to another."""

from collections.abc import Sequence
from typing import Literal

import numpy as np

from calculations.equations.axis import Axis, Floats, Ints, Span
from calculations.equations.node import Node, alike, constant
from calculations.units import FLAG, HOUR, ONE, unit

Reduction = Literal["sum", "mean", "highest", "lowest"]
_UFUNCS: dict[str, np.ufunc] = {"sum": np.add, "highest": np.maximum, "lowest": np.minimum}


def _reduce(how: Reduction, values: Floats, first: Ints, stop: Ints) -> Floats:
    """Reduce each range of rows. An empty range gives zero."""
    if how == "mean":
        return np.asarray(_reduce("sum", values, first, stop) / np.maximum(stop - first, 1))
    if not len(first):
        return np.zeros(0)
    edges = np.column_stack([first, stop]).ravel()
    reduced = _UFUNCS[how].reduceat(np.append(values, 0.0), edges)[::2]
    return np.where(stop > first, reduced, 0.0)


def _over_all(how: Reduction, column: Node) -> Node:
    size = len(column.rows)
    (value,) = _reduce(how, column.values, np.array([0]), np.array([size]))
    in_unit = ONE if column.unit == FLAG and how in ("sum", "mean") else column.unit
    return Node(how, (column,), in_unit, np.array(value))


def total(column: Node) -> Node:
    """The sum of all rows. Of yes/no rows, it counts the yeses."""
    return _over_all("sum", column)


def mean(column: Node) -> Node:
    return _over_all("mean", column)


def highest(column: Node) -> Node:
    return _over_all("highest", column)


def lowest(column: Node) -> Node:
    return _over_all("lowest", column)


def group(how: Reduction, column: Node, by: Axis) -> Node:
    """One value for each row of `by`, from the rows that start in it; zero if none does."""
    first = np.searchsorted(column.rows.starts, by.starts).astype(np.int64)
    stop = np.searchsorted(column.rows.starts, by.ends).astype(np.int64)
    in_unit = ONE if column.unit == FLAG and how in ("sum", "mean") else column.unit
    values = _reduce(how, column.values, first, stop)
    return Node(how, (column,), in_unit, values, by, indices={"first": first, "stop": stop})


def pick(column: Node, indices: Ints, onto: Axis | None = None) -> Node:
    """Chosen rows of a column: as they are, or placed on the rows of `onto`."""
    axis = column.rows.take(indices) if onto is None else onto
    return join([column], np.zeros(len(indices), np.int64), indices, axis)


def join(columns: Sequence[Node], sources: Ints, indices: Ints, onto: Axis) -> Node:
    """Row i is row `indices[i]` of `columns[sources[i]]`. A single number serves any row."""
    parts = alike(*columns)
    values = np.empty(len(onto))
    for position, part in enumerate(parts):
        chosen = sources == position
        values[chosen] = part.values if part.axis is None else part.values[indices[chosen]]
    lookup = {"source": sources.astype(np.int64), "index": indices.astype(np.int64)}
    return Node("pick", parts, parts[0].unit, values, onto, indices=lookup)


def spread(node: Node, onto: Axis) -> Node:
    """For each row of `onto`, the value that holds when that row starts."""
    if node.axis is None:
        zeros = np.zeros(len(onto), np.int64)
        return join([node], zeros, zeros, onto)
    if node.axis.has_rows_of(onto):
        return node
    indices = np.searchsorted(node.axis.starts, onto.starts, side="right").astype(np.int64) - 1
    if len(onto) and (indices.min() < 0 or (onto.starts >= node.axis.ends[indices]).any()):
        raise TypeError("The column doesn't cover the rows that it is spread over.")
    return pick(column=node, indices=indices, onto=onto)


def flag_of(is_set: np.typing.NDArray[np.bool_], onto: Axis) -> Node:
    """Yes or no for each row, where that follows from times and not from values."""
    sources = is_set.astype(np.int64)
    return join([constant(0), constant(1)], sources, np.zeros_like(sources), onto) > 0


def hours(axis: Axis) -> Node:
    """Each row's length."""
    return Node("hours", (), HOUR, (axis.ends - axis.starts) / 3600, axis)


def share_within(axis: Axis, span: Span) -> Node:
    """The fraction of each row that lies in the span."""
    shares = axis.seconds_within(span) / (axis.ends - axis.starts)
    return Node("share_within", (), ONE, shares, axis, detail=_span_detail(span))


def days_in(span: Span) -> Node:
    return Node(
        "days_in", (), unit("day"), np.array(float(span.day_count)), detail=_span_detail(span)
    )


def _span_detail(span: Span) -> dict[str, object]:
    return {"start": span.start, "end": span.end, "zone": span.zone}


def _pieces(axis: Axis, cut_by: Axis) -> Axis:
    """The rows of `axis`, cut again wherever a row of `cut_by` starts."""
    owners = np.searchsorted(axis.starts, cut_by.starts, side="right") - 1
    inside = (owners >= 0) & (cut_by.starts < axis.ends[owners])
    starts = np.union1d(axis.starts, cut_by.starts[inside])
    row_ends = axis.ends[np.searchsorted(axis.starts, starts, side="right") - 1]
    return Axis(starts, np.minimum(row_ends, np.append(starts[1:], row_ends[-1:])), axis.zone)


def average_over(node: Node, onto: Axis) -> Node:
    """A property, such as a pressure, for each row of `onto`: its mean over that row's time."""
    if node.axis is None or node.axis.has_rows_of(onto):
        return node
    pieces = _pieces(onto, node.axis)
    if len(pieces) == len(onto):
        return spread(node, onto)
    fine = spread(node, pieces)
    if np.ptp(pieces.ends - pieces.starts) == 0:
        return group("mean", fine, onto)
    return group("sum", fine * hours(pieces), onto) / hours(onto)


def share_out(amount: Node, onto: Axis) -> Node:
    """An amount for each row of `onto`: finer rows are added, and coarser ones split by time."""
    if amount.rows.has_rows_of(onto):
        return amount
    edges = np.union1d(onto.starts, onto.ends)
    pieces = _pieces(amount.rows, Axis(edges, edges, onto.zone))
    if len(pieces) == len(amount.rows):
        return group("sum", amount, onto)
    return group("sum", spread(amount / hours(amount.rows), pieces) * hours(pieces), onto)
