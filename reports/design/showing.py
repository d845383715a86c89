"""A section's tables and drawings as design/outcome.html takes them, on a page and in print."""

from collections.abc import Sequence
from typing import Any

from calculations.design.results import DesignTable, SectionAssessment
from reports.design.drawings import boundary_diagram, tornado

# In letters. Longer texts wrap, so they get no more room than this.
_WIDEST = 30


def shown(outcome: SectionAssessment) -> dict[str, Any]:
    return {
        "outcome": outcome,
        "tables": [_laid_out(table) for table in outcome.tables if table.rows],
        "diagram": boundary_diagram(outcome.flows),
        "tornadoes": [tornado(each) for each in outcome.appraisals if each.swings],
    }


def _laid_out(table: DesignTable) -> dict[str, Any]:
    """Without its empty columns. Each of the others gets a kind, and its share of the width."""
    every = zip(table.headings, zip(*table.rows, strict=True), strict=True)
    columns = [(heading, cells) for heading, cells in every if any(cells)]
    kinds = ["", *(_kind(*column) for column in columns[1:])]
    rooms = [_room(*column) for column in columns]
    headings = [
        (heading, kind, 100 * room // sum(rooms))
        for (heading, _), kind, room in zip(columns, kinds, rooms, strict=True)
    ]
    rows = zip(*(cells for _, cells in columns), strict=True)
    return vars(table) | {
        "headings": headings,
        "rows": [list(zip(row, kinds, strict=True)) for row in rows],
    }


def _kind(heading: str, cells: Sequence[str]) -> str:
    digits = (cell.strip("+-− %").replace(",", "").replace(".", "") for cell in cells if cell)
    return "symbol" if heading == "Symbol" else "number" * all(map(str.isdecimal, digits))


def _room(heading: str, cells: Sequence[str]) -> int:
    longest_word = max(len(word) for text in (heading, *cells) for word in text.split() or [""])
    return min(max(longest_word + 5, max(map(len, cells)) * 2 // 3), _WIDEST) + 3
