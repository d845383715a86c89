"""A section's tables and drawings as design/outcome.html takes them, on a page and in print."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from calculations.design.results import DesignTable, SectionAssessment
from reports.design.boundary_diagram import boundary_diagram
from reports.design.drawings import tornado
from reports.documents.filters import design_cell

# The width is in characters. Longer texts wrap.
_MAX_COLUMN_WIDTH = 30
# Beside a column of labels, the text takes most of the width.
_LABEL_HEADINGS = ("Subject", "Term")


def layout_section(outcome: SectionAssessment) -> dict[str, Any]:
    return {
        "outcome": outcome,
        "tables": [_layout_table(_typeset(table)) for table in outcome.tables if table.rows],
        "diagram": boundary_diagram(outcome.flows),
        "tornadoes": [tornado(appraisal) for appraisal in outcome.appraisals if appraisal.swings],
    }


def _typeset(table: DesignTable) -> DesignTable:
    # The proponent's formatted text has markup of its own.
    if "Text" in table.headings:
        return table
    return replace(table, rows=[[design_cell(cell) for cell in row] for row in table.rows])


def _layout_table(table: DesignTable) -> dict[str, Any]:
    """Leave out empty columns, and give each other column a kind and its share of the width."""
    all_columns = zip(table.headings, zip(*table.rows, strict=True), strict=True)
    columns = [(heading, cells) for heading, cells in all_columns if any(cells)]
    kinds = ["", *(_column_kind(heading, cells) for heading, cells in columns[1:])]
    widths = [_column_width(heading, cells) for heading, cells in columns]
    if len(columns) == 2 and columns[0][0] in _LABEL_HEADINGS:
        widths = [1, 2]
    headings = [
        (heading, kind, 100 * width // sum(widths))
        for (heading, _), kind, width in zip(columns, kinds, widths, strict=True)
    ]
    rows = zip(*(cells for _, cells in columns), strict=True)
    return {
        "title": table.title,
        "caption": table.caption,
        "headings": headings,
        "rows": [list(zip(row, kinds, strict=True)) for row in rows],
    }


def _column_kind(heading: str, cells: Sequence[str]) -> str:
    digits = (cell.strip("+-− %").replace(",", "").replace(".", "") for cell in cells if cell)
    if heading == "Symbol":
        return "symbol"
    if heading == "Text":
        return "prose"
    return "number" if all(map(str.isdecimal, digits)) else ""


def _column_width(heading: str, cells: Sequence[str]) -> int:
    longest_word = max(len(word) for text in (heading, *cells) for word in text.split() or [""])
    return min(max(longest_word + 5, max(map(len, cells)) * 2 // 3), _MAX_COLUMN_WIDTH) + 3
