"""Write cells, top to bottom. All text goes through here, so that it stays text."""

import math
import re
import textwrap
import unicodedata
from collections.abc import Sequence
from typing import Any, NamedTuple

from reports.workbook.places import Place
from reports.workbook.styles import BASE, STYLES, TEXT, Look

_LONGEST_TEXT = 32_000
_LINE_HEIGHT, _TALLEST_ROW = 12, 409
# The width, in characters, that still prints legibly across a landscape page.
_PAGE_WIDTH = 190
_A4 = 9
# Column widths are measured in a larger font than ours.
_CHARACTERS_A_UNIT = 1.1
_NOT_IN_XML = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


class Formula(NamedTuple):
    text: str
    value: float


class Link(NamedTuple):
    text: str
    target: Place


Content = str | float | Formula | Link | None
Cell = tuple[Content, Look]


def safe_text(text: str) -> str:
    text = _NOT_IN_XML.sub("\ufffd", text.replace("\r\n", "\n"))
    if len(text) > _LONGEST_TEXT // 2 and len(text.encode("utf-16-le")) > 2 * _LONGEST_TEXT:
        text = text.encode("utf-16-le")[: 2 * _LONGEST_TEXT].decode("utf-16-le", "ignore") + "…"
    # XlsxWriter takes a string in this shape for markup, and writes it unescaped.
    return f"{text} " if text.startswith("<r>") and text.endswith("</r>") else text


def lines_needed(text: str, width: float) -> int:
    """A generous guess, since no program fits a row's height when it opens a file."""
    spaced = "".join("mm" if unicodedata.east_asian_width(c) in "WF" else c for c in text[:4000])
    room = max(int(width * _CHARACTERS_A_UNIT) - 2, 4)
    return sum(len(textwrap.wrap(line, room)) or 1 for line in spaced.split("\n"))


class Book:
    def __init__(self, workbook: Any, footer: str) -> None:
        self.workbook, self.footer = workbook, footer
        self._formats: dict[tuple[Look, bool], Any] = {}

    def format(self, look: Look, is_quoted: bool = False) -> Any:
        if (look, is_quoted) not in self._formats:
            own = {"num_format": look.number_format, "quote_prefix": is_quoted}
            self._formats[look, is_quoted] = self.workbook.add_format(
                BASE | STYLES[look.style] | own
            )
        return self._formats[look, is_quoted]


class Page:
    """One sheet. Its title and note take the first two rows."""

    FIRST_ROW = 2

    def __init__(
        self, book: Book, name: str, title: str, note: str, widths: Sequence[float]
    ) -> None:
        self.book, self.widths, self.row = book, widths, self.FIRST_ROW
        self.sheet = sheet = book.workbook.add_worksheet(name)
        for column, width in enumerate(widths):
            sheet.set_column(column, column, width)
        # With a set height, a program needn't measure every row when it opens the file.
        sheet.set_default_row(_LINE_HEIGHT + 2)
        sheet.hide_gridlines(2)
        sheet.set_landscape()
        sheet.set_paper(_A4)
        sheet.set_margins(0.4, 0.4, 0.5, 0.7)
        sheet.fit_to_pages(math.ceil(sum(widths) / _PAGE_WIDTH), 0)
        sheet.set_footer(f"&L&8{book.footer}&R&8&A, page &P of &N")
        for row, (text, style, height) in enumerate([(title, "title", 24), (note, "note", 18)]):
            sheet.set_row(row, height)
            self.put(row, 0, text, Look(style))

    def put(self, row: int, column: int, content: Content, look: Look) -> None:
        style = self.book.format(look)
        if isinstance(content, Formula):
            self.sheet.write_formula(row, column, content.text, style, content.value)
        elif isinstance(content, Link):
            address = f"internal:{content.target.cell('')}"
            self.sheet.write_url(row, column, address, style, safe_text(content.text))
        elif content is None or content == "":
            self.sheet.write_blank(row, column, None, style)
        elif isinstance(content, str):
            # The quote prefix keeps it text even after someone edits the cell.
            style = self.book.format(look, is_quoted=content[0] in "=+-@")
            self.sheet.write_string(row, column, safe_text(content), style)
        else:
            self.sheet.write_number(row, column, content, style)

    def add(self, cells: Sequence[Cell | str], most_lines: int = 99) -> None:
        """The next row, tall enough for its text."""
        styled = [(cell, TEXT) if isinstance(cell, str) else cell for cell in cells]
        lines = [
            lines_needed(content.text if isinstance(content, Link) else content, width)
            for (content, look), width in zip(styled, self.widths, strict=False)
            if isinstance(content, str | Link) and STYLES[look.style].get("text_wrap")
        ]
        self._fit(min(max(lines, default=1), most_lines))
        for column, cell in enumerate(styled):
            self.put(self.row, column, *cell)
        self.row += 1

    def add_wide(self, head: Cell, text: str) -> None:
        """A row of one cell and a text that takes the rest of the width."""
        self._fit(lines_needed(text, sum(self.widths[1:])))
        self.put(self.row, 0, *head)
        last = len(self.widths) - 1
        self.sheet.merge_range(self.row, 1, self.row, last, "", self.book.format(TEXT))
        self.put(self.row, 1, text, TEXT)
        self.row += 1

    def add_band(self, text: str) -> None:
        self.add([(text if not n else None, Look("section")) for n in range(len(self.widths))])

    def add_headings(self, names: Sequence[str], numeric: Sequence[str] = ()) -> None:
        self.add([(n, Look("number heading" if n in numeric else "heading")) for n in names])

    def freeze(self, columns: int = 0) -> None:
        """Keep the headings written so far in view, on screen and on every printed page."""
        self.sheet.freeze_panes(self.row, columns)
        self.sheet.repeat_rows(self.FIRST_ROW, self.row - 1)
        if columns:
            self.sheet.repeat_columns(0, columns - 1)

    def _fit(self, lines: int) -> None:
        self.sheet.set_row(self.row, min(_LINE_HEIGHT * lines + 3, _TALLEST_ROW))
