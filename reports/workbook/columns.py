"""Sheets that run downwards: one row for each stretch of time or item, one column a quantity."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

from reports.workbook.page import Book, Content, Page, lines_needed
from reports.workbook.styles import Look

_HEADINGS = ("heading", "name", "equation", "unit")
FIRST_DATA_ROW = Page.FIRST_ROW + len(_HEADINGS)
# The headings are frozen, so they must leave room on the screen.
_MOST_HEADING_LINES = 4
_WIDTHS = (16, 20, 26, 34, 44, 60)


@dataclass(frozen=True)
class Column:
    heading: str
    # Read once, row by row, so that a large sheet is never held whole.
    cells: Iterable[Content]
    look: Look
    # The second line of the heading: a symbol, or what the column holds.
    name: str = ""
    equation: str = ""
    unit: str = ""
    least_width: int = _WIDTHS[0]

    @property
    def width(self) -> int:
        for width in (self.least_width, *(w for w in _WIDTHS if w > self.least_width)):
            lines = max(
                lines_needed(text, width) for text in (self.heading, self.name, self.equation)
            )
            if lines <= _MOST_HEADING_LINES:
                break
        return width


def text_column(heading: str, texts: Sequence[str]) -> Column:
    width = min(max(map(len, [heading, *texts])) + 4, _WIDTHS[-1])
    return Column(heading, texts, Look("line"), least_width=width)


def write_columns(
    book: Book,
    name: str,
    title: str,
    note: str,
    columns: Sequence[Column],
    total_rows: Collection[int] = (),
) -> None:
    page = Page(book, name, title, note, [column.width for column in columns])
    for part in _HEADINGS:
        look = Look(f"column {part}")
        texts = [getattr(column, part) for column in columns]
        page.add([(text, look) for text in texts], _MOST_HEADING_LINES if any(texts) else 0)
    page.freeze(columns=1)
    looks = [column.look for column in columns]
    totals = [look._replace(style="total") for look in looks]
    for index, cells in enumerate(zip(*(column.cells for column in columns), strict=True)):
        row_looks = totals if index in total_rows else looks
        for position, content in enumerate(cells):
            page.put(FIRST_DATA_ROW + index, position, content, row_looks[position])
