"""Finds in a sheet's XML what fastexcel doesn't report.

It gives error cells and formulas with no result as blanks, 85% as 0.85, and the text “1.234”
as a number.
"""

import io
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from xml.etree.ElementTree import Element, iterparse

from calculations.tables.grid import UNCALCULATED
from calculations.tables.limits import MAX_CELLS, MAX_ROWS, check_extent

_TEXT_TYPES = ("s", "str", "inlineStr")


@dataclass
class Marks:
    """Each is keyed by column, then row."""

    faults: dict[int, dict[int, str]] = field(default_factory=lambda: defaultdict(dict))
    percents: dict[int, dict[int, int]] = field(default_factory=lambda: defaultdict(dict))
    texts: dict[int, list[int]] = field(default_factory=lambda: defaultdict(list))

    @property
    def height(self) -> int:
        return max((max(rows) + 1 for rows in self.faults.values()), default=0)


def check_sheet_extent(xml: bytes) -> None:
    """fastexcel takes memory for the whole rectangle, and aborts the process if there is none."""
    last_row = max(map(int, re.findall(rb"row [^>]*?\br=[\"'](\d+)", xml)), default=0)
    wide = set(re.findall(rb"r=[\"']([A-Z]{2,})\d", xml))
    width = max((_column(letters.decode()) + 1 for letters in wide), default=26)
    if 0 < last_row <= MAX_ROWS and last_row * width <= MAX_CELLS:
        return
    # Formatting alone can reach far, so only now is it worth finding the cells with content.
    height = width = 0
    for row, column, _ in _filled_cells(xml):
        height, width = max(height, row + 1), max(width, column + 1)
    check_extent(height, width)


def has_ambiguous_text(xml: bytes) -> bool:
    """Whether some text might be a number whose point divides thousands."""
    return re.search(rb"\.\d{3}\s*</(?:\w+:)?t>", xml) is not None


def may_have_marks(xml: bytes, percent_styles: Mapping[str, int]) -> bool:
    """A quick look, which spares a plain sheet the slow one."""
    signs = (b't="e"', b"t='e'", b"<f>", b"<f ", b"<f/", b":f>", b":f ", b":f/", b'"str"')
    return bool(percent_styles) or any(sign in xml for sign in signs) or has_ambiguous_text(xml)


def find_marks(xml: bytes, percent_styles: Mapping[str, int], *, awaits_calculation: bool) -> Marks:
    marks = Marks()
    zero_results, has_real_results = [], False
    for row, column, cell in _filled_cells(xml):
        kind, namespace = cell.get("t"), cell.tag.removesuffix("c")
        value = cell.findtext(f"{namespace}v")
        if kind == "e":
            marks.faults[column][row] = value or "#VALUE!"
        elif kind in _TEXT_TYPES and (value or kind != "str"):
            marks.texts[column].append(row)
        elif scale := percent_styles.get(cell.get("s", "0")):
            marks.percents[column][row] = scale
        if cell.find(f"{namespace}f") is None or kind == "inlineStr":
            continue
        if value is None or (not value and kind != "str"):
            marks.faults[column][row] = UNCALCULATED
        elif value == "0":
            zero_results.append((row, column))
        else:
            has_real_results = True
    # Libraries that can't calculate store 0 for every formula, and ask Excel to do it on opening.
    if awaits_calculation and not has_real_results:
        for row, column in zero_results:
            marks.faults[column][row] = UNCALCULATED
    return marks


def _filled_cells(xml: bytes) -> Iterator[tuple[int, int, Element]]:
    row = -1
    for _, element in iterparse(io.BytesIO(xml)):
        if not element.tag.endswith("}row"):
            continue
        # A row or cell with no address follows the one before it.
        row, column = int(element.get("r", row + 2)) - 1, -1
        for cell in element:
            if address := cell.get("r"):
                letters = address.rstrip("0123456789")
                row, column = int(address[len(letters) :]) - 1, _column(letters)
            else:
                column += 1
            if len(cell):
                yield row, column, cell
        element.clear()


@cache
def _column(letters: str) -> int:
    higher = _column(letters[:-1]) + 1 if len(letters) > 1 else 0
    return higher * 26 + ord(letters[-1].upper()) - ord("A")
