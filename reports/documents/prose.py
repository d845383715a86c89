"""Narrative as HTML: paragraphs, lists, tables, sub-headings and bold. All else stays as typed.

It is read line by line and in one pass, and nesting is bounded. A Markdown library would take
users' underscores and brackets for markup, and drop what is nested too deeply.
"""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field
from html import escape

from django.utils.safestring import SafeString, mark_safe

from calculations.design.plain_text import PlainText
from reports.documents.characters import printable
from reports.documents.prose_tables import TextTable, table_at

# A deeper item joins the deepest list. Laying a page out takes longer with every level.
MAX_LIST_LEVELS = 4
_ITEM = re.compile(r"[ \t]*(?:[-+*•]|([0-9]{1,9})[.)])[ \t]+(?=\S)")
_HEADING = re.compile(r"#{2,3} +(?=\S)")
# Not within a word or a formula such as 2**3**4.
_BOLD = re.compile(r"(?<![0-9A-Za-z*])\*\*([^\s*](?:[^*\n]*[^\s*])?)\*\*(?![0-9A-Za-z*])")
# The time to lay out one word grows faster than its length. An entity counts as a character.
_LONG_WORD = re.compile(r"(?:&[#a-z0-9]+;|[^\s&*]){200}(?=[^\s*])")


@dataclass
class _Item:
    indent: int
    # None for a bullet.
    number: int | None
    lines: list[str]
    below: list["_Item"] = field(default_factory=list)


def as_html(text: str, is_plain: bool = False) -> SafeString:
    """In plain text, such as release 0.1.0 stored, `**`, `##` and `|` are no markup."""
    is_plain = is_plain or isinstance(text, PlainText)
    return mark_safe("\n".join(_Reader(text, is_plain).blocks()))


def has_oversized_table(text: str) -> bool:
    """Such a table is printed as lines of text."""
    reader = _Reader(text, is_plain=False)
    list(reader.blocks())
    return any(table.is_too_large for table in reader.tables)


def reads_from_right(text: str) -> bool:
    """Whether the first letter is right-to-left, as in Arabic. WeasyPrint has no dir="auto"."""
    directions = (unicodedata.bidirectional(character) for character in text)
    return (
        next((direction for direction in directions if direction in ("L", "R", "AL")), "L") != "L"
    )


class _Reader:
    def __init__(self, text: str, is_plain: bool) -> None:
        self._lines = re.split(r"\r\n?|\n", printable(text))
        self._is_plain = is_plain
        self.tables: list[TextTable] = []
        # What has been read of the open block: a paragraph's lines, or a list.
        self._paragraph: list[str] = []
        self._items: list[_Item] = []
        self._open_items: list[_Item] = []

    def blocks(self) -> Iterator[str]:
        position = 0
        while position < len(self._lines):
            line = self._lines[position]
            if table := table_at(self._lines, position, takes_bars=not self._is_plain):
                self.tables.append(table)
                yield from self._close()
                yield self._table(table)
                position += len(table.lines)
                continue
            if not self._is_plain and (heading := _HEADING.match(line)):
                yield from self._close()
                yield f"<h5{_direction(line)}>{self._inline(line[heading.end() :].strip())}</h5>"
            elif line.strip():
                follows_gap = position > 0 and not self._lines[position - 1].strip()
                yield from self._add(line, follows_gap)
            position += 1
        yield from self._close()

    def _add(self, line: str, follows_gap: bool) -> Iterator[str]:
        indent = len(line.expandtabs(4)) - len(line.expandtabs(4).lstrip())
        marker = _ITEM.match(line)
        number = int(marker[1]) if marker and marker[1] else None
        # A sentence may run on to a line that starts with "2015. ".
        runs_on = bool(self._paragraph) and not follows_gap and number not in (None, 1)
        if marker and not runs_on:
            if self._paragraph:
                yield from self._close()
            self._add_item(_Item(indent, number, [line[marker.end() :]]))
        elif self._open_items and (indent or not follows_gap):
            self._open_items[-1].lines.append(line)
        else:
            if follows_gap:
                yield from self._close()
            self._paragraph.append(line)

    def _add_item(self, item: _Item) -> None:
        path = self._open_items
        while path and (item.indent < path[-1].indent + 2 or len(path) == MAX_LIST_LEVELS):
            path.pop()
        (path[-1].below if path else self._items).append(item)
        path.append(item)

    def _close(self) -> Iterator[str]:
        if self._paragraph:
            yield self._as_paragraph(self._paragraph)
        if self._items:
            yield "".join(self._lists(self._items))
        self._paragraph, self._items, self._open_items = [], [], []

    def _as_paragraph(self, lines: list[str]) -> str:
        return f"<p{_direction(lines[0])}>{self._joined(lines)}</p>"

    def _lists(self, items: list[_Item]) -> Iterator[str]:
        """A new list starts where the numbers jump, so that each item keeps its own."""
        runs: list[list[_Item]] = []
        for item in items:
            if runs and _continues(runs[-1], item):
                runs[-1].append(item)
            else:
                runs.append([item])
        for run in runs:
            first = run[0]
            tag = "ul" if first.number is None else "ol"
            start = "" if first.number in (None, 1) else f' start="{first.number}"'
            yield f"<{tag}{start}{_direction(first.lines[0])}>\n"
            for item in run:
                yield f"<li>{self._joined(item.lines)}{''.join(self._lists(item.below))}</li>\n"
            yield f"</{tag}>"

    def _table(self, table: TextTable) -> str:
        if table.is_too_large:
            return self._as_paragraph([" | ".join(row) for row in table.rows])
        kinds = [' class="number"' if is_numeric else "" for is_numeric in table.numeric_columns()]
        headings = "".join(
            f'<th scope="col" width="{share:.1f}%"{kind}>{self._inline(cell)}</th>'
            for cell, share, kind in zip(table.rows[0], table.shares(), kinds, strict=True)
        )
        rows = (
            "".join(f"<td{kind}>{self._inline(c)}</td>" for c, kind in zip(row, kinds, strict=True))
            for row in table.rows[1:]
        )
        body = "".join(f"<tr>{row}</tr>\n" for row in rows)
        return (
            f'<table class="table"{_direction(table.lines[0])}>'
            f"<thead><tr>{headings}</tr></thead>\n<tbody>{body}</tbody></table>"
        )

    def _joined(self, lines: list[str]) -> str:
        return "<br>\n".join(self._inline(line.strip()) for line in lines)

    def _inline(self, text: str) -> str:
        escaped = _LONG_WORD.sub(r"\g<0><wbr>", escape(text))
        return escaped if self._is_plain else _BOLD.sub(r"<strong>\1</strong>", escaped)


def _continues(run: list[_Item], item: _Item) -> bool:
    first = run[0].number
    if first is None or item.number is None:
        return first == item.number
    # A list whose items all start with "1." is counted up.
    return item.number == first + len(run) or item.number == first == run[-1].number == 1


def _direction(text: str) -> str:
    return ' dir="rtl"' if reads_from_right(text) else ""
