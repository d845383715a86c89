"""A series' readings as they were billed, with its check meter and invoices beside them."""

from dataclasses import dataclass

import numpy as np

from calculations.equations import Axis, Node, Span, terms
from calculations.equations.axis import Floats
from calculations.equations.notation import number
from calculations.inputs.series_options import COMPANIONS
from calculations.results.result import MOST_BILLS, Comparison, Result
from calculations.results.whole_year import is_of_whole_year
from calculations.runs.filters import tonnes
from reports.documents.filters import unit
from reports.documents.monitoring_report.monthly import aligned
from reports.documents.monitoring_report.parameters import Parameter
from reports.documents.monitoring_report.row_tables import adds_up
from reports.documents.monitoring_report.step_kinds import label_of, own_nodes

_DIGITS = 12
_REGISTER = ("Opening", "Closing", "Multiplier")


@dataclass
class BillTable:
    spans: list[Span]
    # Each has a heading, a cell for each span, and a total.
    columns: list[tuple[str, list[str], str]]

    @property
    def lines(self) -> list[tuple[str, list[str]]]:
        spans = enumerate(self.spans)
        return [(str(span), [cells[i] for _, cells, _ in self.columns]) for i, span in spans]

    @property
    def has_total(self) -> bool:
        return any(total for _, _, total in self.columns)


class Bills:
    def __init__(self, result: Result) -> None:
        # For each column of a file, the step that makes an amount of it.
        self.metered: dict[Node, Node] = {}
        for node in result.nodes:
            if node.op == "named" and label_of(node).name.endswith("as metered"):
                self.metered |= dict.fromkeys(terms(node), node)
        self.comparisons: dict[tuple[str, ...], list[Comparison]] = {}
        for comparison in result.comparisons:
            self.comparisons.setdefault(comparison.path, []).append(comparison)
        self.adjusted = {adjustment.path for adjustment in result.adjustments}
        self.late_meters = {late.meter for late in result.late_calibrations}

    def tables_of(self, parameter: Parameter) -> list[BillTable]:
        """One table for each unit that was read, unless the monthly values say it all."""
        by_unit: dict[str, dict[Node, None]] = {}
        for leaf in parameter.leaves:
            if leaf.op == "readings" and len(leaf.rows) and not is_of_whole_year(leaf):
                amount = self.metered.get(leaf, leaf)
                if len(amount.rows) and amount.rows.is_time and "role" not in amount.detail:
                    by_unit.setdefault(amount.unit.text, {})[amount] = None
        comparisons = self.comparisons.get(parameter.path, [])
        is_changed = parameter.path in self.adjusted or self.late_meters & set(parameter.meters)
        tables = [
            _table(list(amounts))
            for amounts in by_unit.values()
            if any(_is_listed(each, bool(is_changed or comparisons)) for each in amounts)
        ]
        for comparison in comparisons:
            beside = [table for table in tables if set(comparison.spans) <= set(table.spans)]
            if not beside:
                main = _amounts(f"Metered, {unit(comparison.unit)}", comparison.main, False)
                tables.append(BillTable(comparison.spans, [main]))
            table = beside[0] if beside else tables[-1]
            table.columns += _compared(comparison, table.spans)
        return tables


def _is_listed(amount: Node, is_questioned: bool) -> bool:
    rows = amount.rows
    if len(rows) > MOST_BILLS and not adds_up(amount):
        return False
    is_off_the_calendar = len(rows) <= MOST_BILLS and rows.key != rows.span.months().key
    return amount.op == "named" or is_questioned or is_off_the_calendar


def _register_of(amount: Node) -> dict[str, Floats]:
    """The opening and closing readings and the multiplier, as far as the series has them."""
    found: dict[str, Node] = {}
    for own in own_nodes(amount):
        # The other operands are sums of these, and a stored run doesn't keep their values.
        kept = [arg if arg.label or arg.op == "pick" else None for arg in own.args]
        if own.op == "subtract" and kept[0] is not None and kept[1] is not None:
            found.setdefault("Opening", kept[1])
            found["Closing"] = kept[0]
        elif own.op == "multiply" and kept[1] is not None:
            found["Multiplier"] = kept[1]
            if kept[0] is not None:
                found["Reading"] = kept[0]
    return {name: np.broadcast_to(node.values, amount.values.shape) for name, node in found.items()}


def _table(amounts: list[Node]) -> BillTable:
    # A row on the edge of a vintage is in both vintages' columns.
    starts, kept = np.unique(np.concatenate([n.rows.starts for n in amounts]), return_index=True)
    ends = np.concatenate([node.rows.ends for node in amounts])[kept]
    rows = Axis(starts, ends, amounts[0].rows.zone)
    registers = [_register_of(node) for node in amounts]

    def joined(name: str) -> Floats:
        parts = zip(registers, amounts, strict=True)
        blank = 1.0 if name == "Multiplier" else np.nan
        return np.concatenate([r.get(name, np.full(len(n.rows), blank)) for r, n in parts])[kept]

    openings, closings, multipliers = map(joined, _REGISTER)
    firsts = np.arange(len(rows))
    if len(rows) > MOST_BILLS:
        # A new line also starts wherever the register or its multiplier doesn't carry on.
        months = np.searchsorted(rows.span.months().starts, starts, side="right")
        is_break = (np.diff(months) > 0) | (np.diff(multipliers) != 0)
        firsts = np.flatnonzero(np.append(True, is_break | (abs(openings[1:] - closings[:-1]) > 0)))
    lasts = np.append(firsts[1:], len(rows)) - 1
    read = {
        "Opening": openings[firsts],
        "Closing": closings[lasts],
        "Reading": np.add.reduceat(joined("Reading"), firsts),
        "Multiplier": multipliers[firsts],
    }
    held = {name for register in registers for name in register}
    columns = [(name, _as_read(values), "") for name, values in read.items() if name in held]
    values = np.add.reduceat(np.concatenate([node.values for node in amounts])[kept], firsts)
    is_amount = adds_up(amounts[0])
    heading = ", ".join(
        filter(None, ["Amount" if is_amount else "Value", unit(amounts[0].unit.text)])
    )
    columns.append(_amounts(heading, values.tolist(), is_amount))
    return BillTable(Axis(starts[firsts], ends[lasts], rows.zone).spans(), columns)


def _amounts(heading: str, values: list[float], has_total: bool) -> tuple[str, list[str], str]:
    *cells, total = aligned([*values, sum(values) if has_total else None])
    return heading, cells, total if has_total else ""


def _compared(comparison: Comparison, spans: list[Span]) -> list[tuple[str, list[str], str]]:
    pairs = dict(
        zip(comparison.spans, zip(comparison.main, comparison.other, strict=True), strict=True)
    )
    others = [pairs[span][1] if span in pairs else None for span in spans]
    differences = [
        100 * (other - main) / main if main and other is not None else None
        for main, other in (pairs.get(span, (None, None)) for span in spans)
    ]
    return [
        (f"{COMPANIONS[comparison.record]}, {unit(comparison.unit)}", aligned(others), ""),
        ("Difference, %", [tonnes(difference, 2) for difference in differences], ""),
    ]


def _as_read(values: Floats) -> list[str]:
    """With all their digits, and the same decimals throughout."""
    read = [None if np.isnan(value) else value for value in values.tolist()]
    decimals = max(len(number(value or 0, _DIGITS).partition(".")[2]) for value in read)
    return [tonnes(value, decimals) for value in read]
