"""The table of a register's opening and closing readings, with their multiplier and amount."""

from dataclasses import dataclass

import numpy as np

from calculations.equations import Axis, Node, terms
from calculations.equations.axis import Floats
from calculations.equations.notation import number
from calculations.results.result import Result
from reports.documents.monitoring_report.monthly import aligned
from reports.documents.monitoring_report.parameters import Parameter

# With more rows than this, the table has one line for each month.
_MOST_LINES = 62
_DIGITS = 12


@dataclass(frozen=True)
class RegisterTable:
    unit: str
    # Each line's time, and its opening reading, closing reading, multiplier and amount.
    lines: list[tuple[str, list[str]]]
    total: str


def register_tables(result: Result, parameter: Parameter) -> list[RegisterTable]:
    """One table for each unit that the register was read in."""
    closings = {leaf for leaf in parameter.leaves if leaf.detail.get("role") == "closing"}
    by_unit: dict[str, list[Node]] = {}
    for node in result.nodes if closings else ():
        if node.op == "named" and node.axis is not None and closings & set(terms(node)):
            by_unit.setdefault(node.unit.text, []).append(node)
    return [
        _table(unit, metered)
        for unit, metered in by_unit.items()
        if any(len(node.rows) for node in metered)
    ]


def _values(metered: Node, role: str) -> Floats:
    """A multiplier is a column, a stated number, or 1 if the series has none."""
    of_role = (term for term in terms(metered) if term.detail.get("role", "multiplier") == role)
    values = next((term.values for term in of_role), 1.0)
    return np.broadcast_to(values, metered.values.shape)


def _table(unit: str, metered: list[Node]) -> RegisterTable:
    # A row on the edge of a vintage is in both vintages' columns.
    starts, kept = np.unique(np.concatenate([n.rows.starts for n in metered]), return_index=True)
    ends = np.concatenate([node.rows.ends for node in metered])[kept]
    rows = Axis(starts, ends, metered[0].rows.zone)
    amounts = np.concatenate([node.values for node in metered])[kept]
    openings, closings, multipliers = (
        np.concatenate([_values(node, role) for node in metered])[kept]
        for role in ("opening", "closing", "multiplier")
    )
    firsts = np.arange(len(rows))
    if len(rows) > _MOST_LINES:
        # A new line also starts wherever the register or its multiplier doesn't carry on.
        months = np.searchsorted(rows.span.months().starts, starts, side="right")
        is_break = (np.diff(months) > 0) | (np.diff(multipliers) != 0)
        firsts = np.flatnonzero(np.append(True, is_break | (openings[1:] != closings[:-1])))
    lasts = np.append(firsts[1:], len(rows)) - 1
    *sums, total = aligned([*np.add.reduceat(amounts, firsts).tolist(), float(amounts.sum())])
    columns = [_as_read(openings[firsts]), _as_read(closings[lasts]), _as_read(multipliers[firsts])]
    times = Axis(starts[firsts], ends[lasts], rows.zone).spans()
    lines = [(str(time), cells) for time, *cells in zip(times, *columns, sums, strict=True)]
    return RegisterTable(unit, lines, total)


def _as_read(values: Floats) -> list[str]:
    """With all their digits, and the same decimals throughout."""
    texts = (number(value, _DIGITS) for value in values.tolist())
    decimals = max(len(text.partition(".")[2]) for text in texts)
    return [f"{value:,.{decimals}f}" for value in values.tolist()]
