"""Turn an HTML table into Word's, with its column widths, merged cells and repeated headings."""

from collections.abc import Callable
from dataclasses import dataclass

from reports.documents.word.blocks import Block, Cell, Row, Table, keep_with_next
from reports.documents.word.boxes import Box
from reports.documents.word.markup import Properties, twips
from reports.documents.word.styles import TABLE_STYLE, shading

# The blocks of a cell, given the width that its text has. No cell gives an empty paragraph.
CellWriter = Callable[[Box | None, float], list[Block]]
_ALIGNMENTS = {"bottom": "bottom", "middle": "center"}
_NARROWEST_COLUMN = 14


@dataclass(frozen=True)
class _Place:
    """Where a cell of the HTML lies."""

    box: Box
    first_row: int
    columns: range
    is_tall: bool


def table_of(box: Box, width: float, write_cell: CellWriter) -> Table | None:
    groups = [group for tag in ("thead", "tbody", "tfoot") for group in box.boxes(tag)]
    rows = [(group, row) for group in groups for row in group.boxes("tr") if row.boxes("th", "td")]
    if not rows:
        return None
    grid = _grid([row for _, row in rows])
    widths = _widths(box, grid, min(box.length("width", width) or width, width))
    last_cell = grid[-1][0].box if 0 in grid[-1] else grid[0][0].box
    padding = {
        side: last_cell.length(f"padding-{side}") for side in ("top", "left", "bottom", "right")
    }
    table = Table(_formatting(box, widths, padding), widths, [])
    for number, (group, row_box) in enumerate(rows):
        row = Row({"cantSplit": {}} if row_box.style.get("break-inside") == "avoid" else {})
        column = 0
        while column < len(widths):
            place = grid[number].get(column)
            columns = place.columns if place else range(column, column + 1)
            cell_width = sum(widths[index] for index in columns)
            formatting: Properties = {"tcW": {"w": twips(cell_width), "type": "dxa"}}
            if place:
                formatting |= _cell_formatting(place, number, row_box)
            content = place.box if place and place.first_row == number else None
            text_width = cell_width - padding["left"] - padding["right"]
            row.cells.append(Cell(formatting, write_cell(content, text_width)))
            column = columns.stop
        if group.tag == "thead":
            row.formatting["tblHeader"] = {}
        if _stays_with_next(rows, number):
            keep_with_next(row)
        table.rows.append(row)
    return table


def _stays_with_next(rows: list[tuple[Box, Box]], number: int) -> bool:
    """So that no heading, first row or total stands alone on a page."""
    group, row = rows[number]
    if number == len(rows) - 1:
        return group.tag == "thead"
    _, following = rows[number + 1]
    breaks = (row.style.get("break-after"), following.style.get("break-before"))
    # A row that may split can be longer than a page.
    is_whole = row.style.get("break-inside") == "avoid"
    return group.tag == "thead" or (is_whole and "avoid" in breaks)


def _grid(rows: list[Box]) -> list[dict[int, _Place]]:
    """For each row, the cell that covers each of its columns."""
    grid: list[dict[int, _Place]] = [{} for _ in rows]
    for number, row in enumerate(rows):
        column = 0
        for cell in row.boxes("th", "td"):
            while column in grid[number]:
                column += 1
            covered = grid[number : number + _span(cell, "rowspan")]
            columns = range(column, column + _span(cell, "colspan"))
            for places in covered:
                places |= dict.fromkeys(columns, _Place(cell, number, columns, len(covered) > 1))
    return grid


def _span(box: Box, attribute: str) -> int:
    written = box.get(attribute)
    return max(int(written), 1) if written.isdecimal() else 1


def _widths(table: Box, grid: list[dict[int, _Place]], whole: float) -> list[float]:
    """As in a fixed layout: columns or the first row set widths, and the others share the rest."""
    widths = [0.0] * (1 + max(max(places) for places in grid))
    for column, place in grid[0].items():
        cell = place.box
        if width := cell.length("width", whole):
            if cell.style.get("box-sizing") != "border-box":
                width += cell.length("padding-left") + cell.length("padding-right")
            widths[column] = width / len(place.columns)
    groups = table.boxes("colgroup")
    columns = [col for group in groups for col in group.boxes() for _ in range(_span(col, "span"))]
    for index, col in enumerate(columns[: len(widths)]):
        widths[index] = col.length("width", whole) or widths[index]
    share = max((whole - sum(widths)) / max(widths.count(0), 1), _NARROWEST_COLUMN)
    widths = [width or share for width in widths]
    return [width * whole / sum(widths) for width in widths]


def _formatting(box: Box, widths: list[float], padding: dict[str, float]) -> Properties:
    formatting: Properties = {
        "tblStyle": {"val": TABLE_STYLE},
        "tblW": {"w": sum(map(twips, widths)), "type": "dxa"},
        "tblLayout": {"type": "fixed"},
        "tblCellMar": {side: {"w": twips(size), "type": "dxa"} for side, size in padding.items()},
    }
    return formatting | ({"bidiVisual": {}} if box.style.get("direction") == "rtl" else {})


def _cell_formatting(place: _Place, row_number: int, row: Box) -> Properties:
    formatting = shading(place.box.colour("background") or row.colour("background"))
    if len(place.columns) > 1:
        formatting["gridSpan"] = {"val": len(place.columns)}
    if place.is_tall:
        formatting["vMerge"] = {"val": "restart" if place.first_row == row_number else "continue"}
    if alignment := _ALIGNMENTS.get(place.box.style.get("vertical-align", "")):
        formatting["vAlign"] = {"val": alignment}
    return formatting
