"""The names of a combined series' terms, and the arithmetic that makes one column of them."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from calculations.equations import (
    Axis,
    Label,
    Node,
    Ruling,
    Span,
    average_over,
    group,
    maximum,
    minimum,
    share_out,
)
from calculations.inputs.values import Series, Term
from calculations.metering.rows import overlapping

CALCULATED_SERIES = Ruling(
    "Calculated series",
    "A series that is made by multiplying other readings by a stated factor is reported as "
    "calculated, and never as measured.",
)
PARTLY_CALCULATED = " (partly calculated)"
_OPERATION_NAMES = {"sum": "sum", "lowest": "lowest record", "highest": "highest record"}


def subscripted(symbol: str, subscript: str) -> str:
    return f"{symbol}{',' if '_' in symbol else '_'}{subscript}"


def title_of(series: Series) -> str:
    """The user's name for a series or, if it has none, the name of its column."""
    if series.name:
        return series.name
    if series.terms:
        return _OPERATION_NAMES[series.operation]
    return series.parts[0].title


def term_label(whole: Label, term: Term, number: int) -> Label:
    name = f"{whole.name.removesuffix(PARTLY_CALCULATED)}: {title_of(term.series)}"
    return Label(subscripted(whole.symbol, str(number)), name, scope=whole.scope)


def calculated_label(label: Label) -> Label:
    return replace(label, name=f"{label.name}, calculated", ruling=CALCULATED_SERIES)


def _pieces(axes: Sequence[Axis]) -> Axis:
    edges = np.unique(np.concatenate([edge for axis in axes for edge in (axis.starts, axis.ends)]))
    return Axis(edges[:-1], edges[1:], axes[0].zone)


def have_same_rows(axes: Sequence[Axis]) -> bool:
    return all(axis.has_rows_of(axes[0]) for axis in axes)


def shared_rows(axes: Sequence[Axis]) -> Axis:
    """The time that all the axes cover, cut wherever one of them starts a row."""
    if have_same_rows(axes):
        return axes[0]
    pieces = _pieces(axes)
    return pieces.take(np.flatnonzero(np.all([overlapping(pieces, axis) for axis in axes], axis=0)))


def rows_of_terms(
    axes: Sequence[Axis], may_be_absent: Sequence[bool], counted: Sequence[Span] = ()
) -> Axis:
    """The rows of a sum. A term of deliveries or batches adds nothing between its rows.

    Deliveries join the rows of the other terms. Those rows are then cut at the edges of the time
    that is `counted`, so that no delivery is split there.
    """
    if have_same_rows(axes):
        return axes[0]
    metered = [axis for axis, is_absent in zip(axes, may_be_absent, strict=True) if not is_absent]
    if len(metered) == len(axes):
        return shared_rows(axes)
    covering = [shared_rows(metered)] if metered else axes
    pieces = _pieces([*covering, Axis.of_spans(list(counted if metered else ()), axes[0].zone)])
    is_covered = np.any([overlapping(pieces, axis) for axis in covering], axis=0)
    return pieces.take(np.flatnonzero(is_covered))


def cut_rows(axis: Axis, by: Axis) -> np.typing.NDArray[np.int64]:
    """The positions of the rows of `axis` inside which a row of `by` starts or ends."""
    edges = np.union1d(by.starts, by.ends)
    after_start = np.searchsorted(edges, axis.starts, side="right")
    return np.flatnonzero(np.searchsorted(edges, axis.ends) > after_start)


def combined(series: Series, columns: Sequence[Node], rows: Axis, is_amount: bool) -> Node:
    """The terms' columns, brought onto `rows` and then added, subtracted or compared."""
    regrid = share_out if is_amount else average_over
    on_rows = [
        regrid(column, rows) if len(column.rows) and len(rows) else group("sum", column, rows)
        for column in columns
    ]
    if series.operation != "sum":
        return (minimum if series.operation == "lowest" else maximum)(*on_rows)
    signed_sum = on_rows[0]
    for term, column in zip(series.terms[1:], on_rows[1:], strict=True):
        signed_sum = signed_sum + column if term.sign > 0 else signed_sum - column
    return signed_sum
