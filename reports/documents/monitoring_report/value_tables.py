"""The table under an equation: each symbol's meaning, unit, origin and value."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

import numpy as np
from django.utils.safestring import SafeString, mark_safe

from calculations.equations import Node, Span, hours, terms
from calculations.equations.axis import Ints
from calculations.equations.notation import number, symbol_in
from calculations.runs.filters import symbol as typeset_symbol
from reports.documents.drawings.conditions import is_padded_with_highest
from reports.documents.drawings.equations import Html
from reports.documents.filters import unit
from reports.documents.monitoring_report.row_tables import MOST_LISTED, needs_table
from reports.documents.monitoring_report.step_kinds import (
    REDUCTIONS,
    as_printed,
    is_flag,
    is_share_of_days,
    label_of,
    name_of,
    own_nodes,
)

_MOST_COLUMNS = 3
_MOST_REPEATED = 3
_UNNAMED = {
    "sum": "Sum",
    "mean": "Mean",
    "highest": "Highest value",
    "lowest": "Lowest value",
    "hours": "Length of the row",
    "days_in": "Days",
}


@dataclass(frozen=True)
class Cell:
    value: str
    note: str = ""


@dataclass
class ValueRow:
    symbol: SafeString
    name: str
    scope: str
    unit: str
    origin: SafeString | str
    is_result: bool
    cells: list[Cell] = field(default_factory=list)


@dataclass(frozen=True)
class ValueTable:
    headings: list[str]
    rows: list[ValueRow]


# A step, with the rows of its example if it is a column.
Worked = tuple[Node, Ints | None]
Origin = Callable[[Node], SafeString | str]


def value_tables(by_heading: dict[str, list[Worked]], origin: Origin) -> list[ValueTable]:
    """A column of values for each heading, in as many tables as the page's width needs."""
    headings = list(by_heading)
    batches = (headings[i : i + _MOST_COLUMNS] for i in range(0, len(headings), _MOST_COLUMNS))
    return [
        _table({heading: by_heading[heading] for heading in batch}, origin) for batch in batches
    ]


def _table(by_heading: dict[str, list[Worked]], origin: Origin) -> ValueTable:
    # By owner, so that a term which only a later vintage has still stands above its result.
    owners: dict[str, list[ValueRow]] = {}
    rows: dict[tuple[object, ...], ValueRow] = {}
    for position, steps in enumerate(by_heading.values()):
        seen: set[tuple[object, ...]] = set()
        repeats: Counter[tuple[object, ...]] = Counter()
        for step, example in steps:
            assert step.label is not None
            for node, cell in [*_operands(step, example), (step, _cell(step, example))]:
                row = _row(step, node, origin)
                key = (row.symbol, row.name, row.scope, row.unit, row.is_result)
                if (*key, cell) in seen:
                    continue
                seen.add((*key, cell))
                repeats[key] += 1
                if rows.setdefault((*key, repeats[key]), row) is row:
                    row.cells = [Cell("–")] * len(by_heading)
                    owners.setdefault(step.label.scope, []).append(row)
                rows[*key, repeats[key]].cells[position] = cell
    ordered = [row for own in owners.values() for row in sorted(own, key=lambda r: r.is_result)]
    return ValueTable(list(by_heading), ordered)


def _row(step: Node, node: Node, origin: Origin) -> ValueRow:
    in_unit = "" if is_flag(node) else unit(node.unit.text)
    if _is_shown_in_kilojoules(node):
        in_unit = unit(node.unit.text.replace("TJ", "kJ", 1))
    if node.label is None:
        # A sum is of its terms' owner, which may not be the step's.
        scope = label_of(next(iter(terms(node)), step)).scope
        written = Html().expression(
            as_printed(Node("named", (node,), node.unit, node.values)).args[0]
        )
        place = "Calendar" if node.op in ("hours", "days_in") else "Rows above"
        place = "Table below" if needs_table(node) else place
        return ValueRow(mark_safe(written), _UNNAMED[node.op], scope, in_unit, place, False)
    is_result = node is step
    return ValueRow(
        symbol=typeset_symbol(node.label.symbol if is_result else symbol_in(step, node)),
        name=name_of(node),
        scope=node.label.scope,
        unit=in_unit,
        origin="Result" if is_result else origin(node),
        is_result=is_result,
    )


def _is_shown_in_kilojoules(node: Node) -> bool:
    """In TJ, the energy for one unit of gas would start with a row of zeros."""
    return node.axis is None and node.unit.text.startswith("TJ/") and 0 < abs(node.value) < 1e-4


def _operands(step: Node, example: Ints | None) -> Iterator[tuple[Node, Cell]]:
    def under(node: Node, rows: Ints | None, is_tabled: bool) -> Iterator[tuple[Node, Cell]]:
        is_in_table = is_tabled and node.axis is not None
        if node.label:
            yield node, Cell("", "in the table below") if is_in_table else _cell(node, rows)
            return
        printed = node.args[:2] if is_padded_with_highest(node) else node.args
        for position, arg in enumerate(printed):
            yield from under(arg, _rows_of(node, position, rows), is_tabled or needs_table(node))
        if node.op in _UNNAMED and node is not step.args[0] and not is_in_table:
            yield node, _cell(hours(node.rows) if node.op == "hours" else node, rows)

    return under(step.args[0], example, False)


def _rows_of(node: Node, position: int, rows: Ints | None) -> Ints | None:
    """The rows of an argument from which these rows of the node come. None is all of them."""
    if rows is None or node.axis is None:
        return None
    if node.op == "pick":
        return node.indices["index"][rows][node.indices["source"][rows] == position]
    if node.op in REDUCTIONS:
        ranges = map(np.arange, node.indices["first"][rows], node.indices["stop"][rows])
        return np.concatenate([np.zeros(0, np.int64), *ranges])
    return rows


def _cell(node: Node, rows: Ints | None) -> Cell:
    values = np.atleast_1d(node.values if node.axis is None or rows is None else node.values[rows])
    if node.op == "named" and is_share_of_days(node):
        counted, *whole = (own for own in own_nodes(node) if own.op == "days_in")
        days = f"{counted.value:.0f} of {sum(own.value for own in whole):.0f} days"
        return Cell(number(node.value), days if whole else str(Span(**counted.detail)))
    if _is_shown_in_kilojoules(node):
        return Cell(number(node.value * 1e9), "1 TJ = 10⁹ kJ")
    printed = {number(float(value)) for value in values[: MOST_LISTED + 1]}
    if _MOST_REPEATED < len(values) <= MOST_LISTED and len(printed) == 1 and not is_flag(node):
        return Cell(printed.pop(), f"each of {len(values)} values")
    if len(values) <= MOST_LISTED:
        texts = [("yes" if v else "no") if is_flag(node) else number(float(v)) for v in values]
        return Cell("; ".join(texts) or "–")
    if is_flag(node):
        return Cell("", f"holds {int(values.sum()):,} times out of {len(values):,}")
    extremes = dict.fromkeys(number(float(value)) for value in (values.min(), values.max()))
    return Cell(" to ".join(extremes), f"{len(values):,} values")
