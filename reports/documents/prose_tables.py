"""Find a table in narrative: cells between tabs, as Word and Excel copy them, or bars."""

import re
from dataclasses import dataclass

# More columns can't be read on a page, and the PDF lays out about 1,000 cells a second.
MAX_COLUMNS = 14
MAX_CELLS = 2_000
# Word copies an item of a list as its marker, a tab and its text.
_COPIED_ITEM = re.compile(r"[-+*•]|[0-9]{1,9}[.)]")
_BAR = re.compile(r"(?<!\\)\|")
_RULE = re.compile(r":?-{3,}:?")
_NUMBER = re.compile(r"[-−+(*]*[0-9][0-9,. ]*[%)*]*|[-–]")
# In characters. They keep a column of figures whole beside a column of sentences.
_NARROWEST, _WIDEST = 4, 40


@dataclass(frozen=True)
class TextTable:
    # As typed.
    lines: list[str]
    # The first holds the headings. A short row is filled up, unless the table is too large.
    rows: list[list[str]]
    columns: int

    @property
    def is_too_large(self) -> bool:
        return self.columns > MAX_COLUMNS or self.columns * len(self.rows) > MAX_CELLS

    def numeric_columns(self) -> list[bool]:
        return [
            any(cells) and all(_NUMBER.fullmatch(cell) for cell in cells if cell)
            for _, *cells in zip(*self.rows, strict=True)
        ]

    def shares(self) -> list[float]:
        """Each column's width as a percentage."""
        needs = []
        for heading, *cells in zip(*self.rows, strict=True):
            longest = max(map(len, [*heading.split(), *cells]), default=0)
            needs.append(min(max(longest, _NARROWEST), _WIDEST) + _NARROWEST)
        return [100 * need / sum(needs) for need in needs]


def table_at(lines: list[str], start: int, *, takes_bars: bool) -> TextTable | None:
    """The table whose first row is this line. A table has at least two rows."""
    has_bars = takes_bars and bool(_between_bars(lines[start]))
    split = _between_bars if has_bars else _between_tabs
    if not has_bars and not _can_head_a_table(_between_tabs(lines[start])):
        return None
    rows: list[list[str]] = []
    while start + len(rows) < len(lines) and (cells := split(lines[start + len(rows)])):
        rows.append(cells)
    if len(rows) <= 1:
        return None
    typed = lines[start : start + len(rows)]
    if has_bars and all(map(_RULE.fullmatch, rows[1])):
        del rows[1]
    table = TextTable(typed, rows, max(map(len, rows)))
    if not table.is_too_large:
        if start == 0 and not has_bars:
            # A text is stored without its leading white space, and so without an empty first cell.
            rows[0][:0] = [""] * (table.columns - len(rows[0]))
        for row in rows:
            row += [""] * (table.columns - len(row))
    return table


def _between_tabs(line: str) -> list[str]:
    return [cell.strip() for cell in line.split("\t")] if "\t" in line else []


def _between_bars(line: str) -> list[str]:
    before, *cells = _BAR.split(line.strip())
    if before or not cells or cells.pop():
        return []
    return [cell.strip().replace("\\|", "|") for cell in cells]


def _can_head_a_table(cells: list[str]) -> bool:
    """Not an indented line, nor an item of a list."""
    filled = [cell for cell in cells if cell]
    if len(filled) == 1:
        return bool(cells[0])
    first, *others = filled or [""]
    return bool(others) and not (len(others) == 1 and _COPIED_ITEM.fullmatch(first))
