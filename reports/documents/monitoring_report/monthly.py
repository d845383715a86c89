"""Monitored values by month. The sums are those of the workbook's Monthly sheet."""

from dataclasses import dataclass
from math import ceil, floor, log10

import numpy as np

from calculations.equations import Node, Span, share_within
from calculations.results.result import Result
from calculations.runs.filters import tonnes
from reports.documents.monitoring_report.parameters import Parameter
from reports.workbook.amounts import monitored_amounts

_COLUMNS_A_TABLE = 6
_DIGITS = 5


@dataclass(frozen=True)
class MonthlyColumn:
    parameter: Parameter
    unit: str
    is_amount: bool
    # One for each month, then one for the whole period.
    cells: list[str]


@dataclass(frozen=True)
class MonthlyTable:
    columns: list[MonthlyColumn]
    rows: list[tuple[str, list[str]]]


def monthly_columns(result: Result, monitored: list[Parameter]) -> list[MonthlyColumn]:
    amounts = monitored_amounts(result.nodes, result.span)
    columns = []
    for parameter in (p for p in monitored if p.is_logged):
        own = {
            unit: nodes
            for (owner, unit), nodes in amounts.items()
            if (owner.path, owner.label.symbol) == (parameter.path, parameter.symbol)
        }
        columns += [_column(result, parameter, nodes, True) for nodes in own.values()]
        for text in () if own else dict.fromkeys(leaf.unit.text for leaf in parameter.leaves):
            leaves = [leaf for leaf in parameter.leaves if leaf.unit.text == text]
            columns.append(_column(result, parameter, leaves, False))
    return columns


def _column(
    result: Result, parameter: Parameter, nodes: list[Node], is_amount: bool
) -> MonthlyColumn:
    parts = []
    for vintage in result.vintages:
        node = max(nodes, key=lambda n: int(n.rows.seconds_within(vintage.span).sum()))
        parts += [_within(node, month, is_amount) for month in vintage.span.months().spans()]
    whole = (sum(total for total, _ in parts), sum(seconds for _, seconds in parts))
    values = [
        None if not seconds else total if is_amount else total / seconds
        for total, seconds in (*parts, whole)
    ]
    # A mean has more decimals than its readings, and would pad them all with zeros.
    cells = aligned(values) if is_amount else aligned(values[:-1]) + aligned(values)[-1:]
    return MonthlyColumn(parameter, nodes[0].unit.text, is_amount, cells)


def _within(node: Node, month: Span, is_amount: bool) -> tuple[float, float]:
    """The weighted sum of the month's rows, and the seconds that they cover."""
    seconds = node.rows.seconds_within(month)
    weights = share_within(node.rows, month).values if is_amount else seconds
    return float(np.sum(node.values * weights)), float(seconds.sum())


def aligned(values: list[float | None]) -> list[str]:
    """With the same decimals throughout, and no more than any of them needs."""
    known = [value for value in values if value is not None]
    typical = float(np.median([abs(value) for value in known if value] or [1]))
    most = max(_DIGITS - 1 - floor(log10(typical)), 0)
    decimals = next(d for d in range(most + 1) if all(round(v, d) == round(v, most) for v in known))
    return [tonnes(value, decimals) for value in values]


def monthly_tables(result: Result, columns: list[MonthlyColumn]) -> list[MonthlyTable]:
    names = [*(f"{month.first_day:%b %Y}" for month in result.span.months().spans()), "Period"]
    count = ceil(len(columns) / _COLUMNS_A_TABLE)
    size = ceil(len(columns) / count) if count else 1
    batches = (columns[first : first + size] for first in range(0, len(columns), size))
    return [
        MonthlyTable(batch, [(name, [c.cells[i] for c in batch]) for i, name in enumerate(names)])
        for batch in batches
    ]
