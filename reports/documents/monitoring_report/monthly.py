"""Monitored values by month. The sums are those of the workbook's Monthly sheet."""

from dataclasses import dataclass
from math import ceil, floor, log10

import numpy as np

from calculations.equations import Node
from calculations.results.result import Result
from calculations.runs.filters import tonnes
from reports.documents.monitoring_report.parameters import Parameter
from reports.workbook.amounts import monitored_amounts
from reports.workbook.months import MonthSplitter, Piece

_COLUMNS_A_TABLE = 6
# Enough for a reader with a calculator to come within a tenth of a tonne.
_DIGITS = 7


@dataclass(frozen=True)
class MonthlyColumn:
    parameter: Parameter
    unit: str
    is_amount: bool
    # One for each of `_lines`.
    cells: list[str]


@dataclass(frozen=True)
class MonthlyTable:
    columns: list[MonthlyColumn]
    # Each has a name, its cells, and whether it is a total.
    rows: list[tuple[str, list[str], bool]]


def monthly_columns(result: Result, monitored: list[Parameter]) -> list[MonthlyColumn]:
    amounts: dict[tuple[object, ...], dict[str, list[Node]]] = {}
    all_amounts = monitored_amounts(result.nodes, result.span)
    splitter = MonthSplitter(result, all_amounts)
    for (owner, unit), nodes in all_amounts.items():
        amounts.setdefault((owner.path, owner.label.symbol), {})[unit] = nodes
    columns = []
    for parameter in (p for p in monitored if p.is_logged):
        own = amounts.get((parameter.path, parameter.symbol), {})
        columns += [_column(result, splitter, parameter, nodes, True) for nodes in own.values()]
        for text in () if own else dict.fromkeys(leaf.unit.text for leaf in parameter.leaves):
            leaves = [leaf for leaf in parameter.leaves if leaf.unit.text == text]
            columns.append(_column(result, splitter, parameter, leaves, False))
    return columns


def _column(
    result: Result,
    splitter: MonthSplitter,
    parameter: Parameter,
    nodes: list[Node],
    is_amount: bool,
) -> MonthlyColumn:
    values: list[float | None] = []
    all_months = []

    def value_of(parts: list[tuple[float, float]]) -> float | None:
        total, seconds = map(sum, zip(*parts, strict=True))
        return None if not seconds else total if is_amount else total / seconds

    for vintage in result.vintages:
        by_month = splitter.months(parameter.path, nodes, vintage.span)
        months = [_added(pieces, is_amount) for pieces in by_month]
        values += [value_of([month]) for month in months]
        values += [value_of(months)] if len(result.vintages) > 1 else []
        all_months += months
    values.append(value_of(all_months))
    cells = aligned(values)
    if not is_amount:
        # A mean has more decimals than its readings, and would pad them all with zeros.
        is_total = [is_total for _, is_total in _lines(result)]
        as_read = aligned([None if t else value for value, t in zip(values, is_total, strict=True)])
        cells = [cells[i] if is_total[i] else cell for i, cell in enumerate(as_read)]
    return MonthlyColumn(parameter, nodes[0].unit.text, is_amount, cells)


def _lines(result: Result) -> list[tuple[str, bool]]:
    """The months, the vintages if there are several, and the period, each with if it is a total."""
    lines = []
    for vintage in result.vintages:
        lines += [(f"{month.first_day:%b %Y}", False) for month in vintage.span.months().spans()]
        lines += [(str(vintage.year), True)] if len(result.vintages) > 1 else []
    return [*lines, ("Period", True)]


def _added(pieces: list[Piece], is_amount: bool) -> tuple[float, float]:
    """The weighted sum of a month's rows, and the seconds that they cover."""
    total = sum(
        piece.amount if is_amount else np.sum(piece.column.values[piece.rows] * piece.seconds)
        for piece in pieces
    )
    return float(total), float(sum(piece.seconds.sum() for piece in pieces))


def aligned(values: list[float | None]) -> list[str]:
    """With the same decimals throughout, and no more than any of them needs."""
    known = [value for value in values if value is not None]
    typical = float(np.median([abs(value) for value in known if value] or [1]))
    most = max(_DIGITS - 1 - floor(log10(typical)), 0)
    decimals = next(d for d in range(most + 1) if all(round(v, d) == round(v, most) for v in known))
    return [tonnes(value, decimals) for value in values]


def monthly_tables(result: Result, columns: list[MonthlyColumn]) -> list[MonthlyTable]:
    lines = list(enumerate(_lines(result)))
    count = ceil(len(columns) / _COLUMNS_A_TABLE)
    size = ceil(len(columns) / count) if count else 1
    batches = (columns[first : first + size] for first in range(0, len(columns), size))
    return [
        MonthlyTable(
            batch, [(name, [c.cells[i] for c in batch], is_total) for i, (name, is_total) in lines]
        )
        for batch in batches
    ]
