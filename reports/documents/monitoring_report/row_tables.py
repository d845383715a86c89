"""Columns in print: a line for each row if they are few, and otherwise for each month."""

from dataclasses import dataclass
from string import ascii_lowercase

import numpy as np
from django.utils.safestring import SafeString, mark_safe

from calculations.equations import Axis, Node, Span, terms
from calculations.equations.axis import Floats, Ints
from calculations.problems import BadValue
from calculations.units import unit as read_unit
from reports.documents.drawings.equations import Html
from reports.documents.filters import unit
from reports.documents.monitoring_report.monthly import aligned
from reports.documents.monitoring_report.step_kinds import (
    REDUCTIONS,
    is_flag,
    is_reading,
    label_of,
    name_of,
    own_nodes,
    restated,
)

# So many values fit in one cell, and so many rows in one table.
MOST_LISTED = 12
MOST_ROWS = 40
_MOST_COLUMNS = 7
_ROW_SHARES = ("w_t", "w_cr,t")
# Quantities that add up over time, unlike a pressure, a share or a calorific value.
_ADDITIVE = ("GJ", "t", "m3", "Nm3", "Sm3", "piece", "h", "tCO2")


@dataclass(frozen=True)
class Lines:
    names: tuple[str, ...]
    # The first row of each line.
    firsts: Ints
    is_by_month: bool


def lines_of(rows: Axis, vintage: Span | None = None) -> Lines:
    """A row is in the month in which it starts, or in which its vintage does if that cuts it."""
    if len(rows) <= MOST_ROWS or not rows.is_time:
        return Lines(tuple(map(rows.describe, range(len(rows)))), np.arange(len(rows)), False)
    starts = rows.starts.copy()
    if vintage and starts[0] < vintage.start < rows.ends[0]:
        starts[0] = vintage.start
    months = Span(int(starts[0]), rows.span.end, rows.zone).months()
    used, firsts = np.unique(np.searchsorted(months.starts, starts, "right") - 1, return_index=True)
    return Lines(tuple(f"{months.row(month).first_day:%b %Y}" for month in used), firsts, True)


def adds_up(node: Node) -> bool:
    try:
        return any(read_unit(node.unit.text).is_like(read_unit(other)) for other in _ADDITIVE)
    except BadValue:
        return False


def cells_of(node: Node, lines: Lines, weights: Floats | None, is_summed: bool) -> list[str]:
    """In a month, a rule's rows are counted, an amount is added and a property is averaged."""
    values = node.values
    if not lines.is_by_month:
        return ["yes" if v else "no" for v in values] if is_flag(node) else aligned(values.tolist())
    if is_summed or is_flag(node):
        return aligned(np.add.reduceat(values, lines.firsts).tolist())
    weights = np.ones(len(values)) if weights is None else weights
    sums, sizes = (np.add.reduceat(each, lines.firsts) for each in (values * weights, weights))
    return aligned(
        [total / size if size else None for total, size in zip(sums, sizes, strict=True)]
    )


@dataclass(frozen=True)
class Column:
    letter: str
    name: str
    symbol: str
    scope: str
    unit: str
    # How it follows from the columns before it.
    formula: SafeString | None
    cells: list[str]
    total: str


@dataclass(frozen=True)
class SumTable:
    # The vintage's year, if the report has several.
    heading: str
    lines: Lines
    columns: list[Column]

    @property
    def rows(self) -> list[tuple[str, list[str]]]:
        names = enumerate(self.lines.names)
        return [(name, [column.cells[i] for column in self.columns]) for i, name in names]


class _InLetters(Html):
    """A row's arithmetic in the letters of the table's columns, with single values put in."""

    def __init__(self, letters: dict[Node, str], owner: Node) -> None:
        super().__init__(with_values=True)
        self.letters = letters
        self.owner = owner

    def _write(self, node: Node) -> tuple[str, int]:
        if node is not self.owner and node in self.letters:
            return self.symbol(self.letters[node]), self.ATOM
        if node.op == "named" and node.axis is not None:
            return self._write(node.args[0])
        return super()._write(node)


def _is_row_by_row(node: Node) -> bool:
    """Whether each row follows from the same row of its terms."""
    inner = [node, *own_nodes(node)]
    is_plain = not any(own.op in (*REDUCTIONS, "pick", "share_within", "steam") for own in inner)
    return is_plain and node.op != "readings"


def _is_worked(node: Node) -> bool:
    """Whether a monitored column is corrected, combined or cut, beyond a change of unit."""
    if not is_reading(node) or not _is_row_by_row(node):
        return False
    if (original := restated(node)) is not None:
        return _is_worked(original)
    # A multiplier, and a register's opening and closing readings, stand with the bills.
    return not label_of(node).name.endswith("as metered")


def _operands(node: Node) -> list[tuple[Node, bool]]:
    """The columns that a row is worked from, each with whether the table works it too."""
    operands: list[tuple[Node, bool]] = []
    for term in terms(node):
        if term.axis is None or term.axis.key != node.rows.key:
            continue
        if _is_worked(term):
            operands += _operands(term)
            if "made" in term.detail:
                operands.append((term, True))
        else:
            operands.append((term, False))
    return operands


def _columns_of(summand: Node) -> dict[Node, bool]:
    is_computed = not is_reading(summand) and _is_row_by_row(summand)
    if _is_worked(summand) or is_computed:
        return dict([*_operands(summand), (summand, True)])
    return {summand: False}


def needs_table(reduction: Node) -> bool:
    """A plain sum of readings is in the monthly values already."""
    if reduction.op != "sum" or reduction.axis is not None:
        return False
    summand = reduction.args[0]
    if not len(summand.rows) or is_flag(summand):
        return False
    if not summand.rows.is_time:
        return MOST_LISTED < len(summand.rows) <= MOST_ROWS
    if not is_reading(summand):
        return True
    if len(summand.rows) <= MOST_ROWS:
        return _is_worked(summand)
    # The monthly values are corrected and cut to the vintage, but not to the time that earns.
    shares = (term for term, _ in _operands(summand) if label_of(term).symbol in _ROW_SHARES)
    return any((share.values[1:-1] < 1).any() for share in shares)


def sum_tables(sums: list[Node], year: str, vintage: Span | None) -> list[SumTable]:
    """Sums over the same rows stand side by side, as far as a page is wide."""
    tables: list[SumTable] = []
    for reduction in sums:
        rows = reduction.args[0].rows
        lines = lines_of(rows, vintage)
        is_earlier = vintage and rows.is_time and rows.span.last_day < vintage.first_day
        heading = "Earlier record" if is_earlier else year
        if tables and tables[-1].lines.names == lines.names:
            columns = _with_columns(tables[-1].columns, reduction, lines)
            if len(columns) <= _MOST_COLUMNS:
                tables[-1] = SumTable(heading, lines, columns)
                continue
        tables.append(SumTable(heading, lines, _with_columns([], reduction, lines)))
    return tables


def _with_columns(earlier: list[Column], reduction: Node, lines: Lines) -> list[Column]:
    columns = list(earlier)
    summand = reduction.args[0]
    nodes = _columns_of(summand)
    weights = next((node.values for node in nodes if node is not summand and adds_up(node)), None)
    letters: dict[Node, str] = {}
    for node, is_worked in nodes.items():
        label = node.label
        symbol, scope = (label.symbol, label.scope) if label else ("", "")
        cells = cells_of(node, lines, weights, node is summand or adds_up(node))
        if symbol in _ROW_SHARES and not lines.is_by_month:
            cells = list(map(_in_days, node.values, node.rows.spans(), cells))
        same = [c for c in columns if (c.symbol, c.scope, c.cells) == (symbol, scope, cells)]
        if same and not is_worked:
            letters[node] = same[0].letter
            continue
        laps, position = divmod(len(columns), len(ascii_lowercase))
        letters[node] = ascii_lowercase[position] * (laps + 1)
        formula = _InLetters(letters, node).expression(node) if is_worked else None
        columns.append(
            Column(
                letter=letters[node],
                name=name_of(node) if label else "Term of the sum",
                symbol=symbol,
                scope=scope,
                unit="" if is_flag(node) else unit(node.unit.text),
                formula=mark_safe(formula) if formula else None,
                cells=cells,
                total=aligned([reduction.value])[0] if node is summand else "",
            )
        )
    return columns


def _in_days(share: float, row: Span, as_number: str) -> str:
    days = share * row.day_count
    if share in (0, 1):
        return "all" if share else "none"
    return f"{days:.0f}/{row.day_count} days" if abs(days - round(days)) < 1e-9 else as_number
