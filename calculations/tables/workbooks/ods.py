"""OpenDocument workbooks. fastexcel would lose their errors, per cents and times of day."""

import re
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from calculations.tables.grid import UNCALCULATED, Grid
from calculations.tables.limits import check_extent
from calculations.tables.workbooks.common import GridBuilder, number_text

_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_STYLE = "{urn:oasis:names:tc:opendocument:xmlns:style:1.0}"


class OdsWorkbook:
    def __init__(self, archive: ZipFile, file: str) -> None:
        self._grids: dict[str, Grid] = {}
        self.hidden: set[str] = set()
        hiding_styles = set()
        builder, row, from_1904, cells = GridBuilder(), 0, False, 0
        with archive.open("content.xml") as content:
            for _, element in iterparse(content):
                if element.tag == f"{_TABLE}table-row":
                    row = _add_rows(builder, row, element)
                    element.clear()
                elif element.tag == f"{_TABLE}table":
                    name = element.get(f"{_TABLE}name", "")
                    grid = builder.grid(file, name, counts_from_1904=from_1904)
                    self._grids[name] = grid
                    if element.get(f"{_TABLE}style-name") in hiding_styles:
                        self.hidden.add(name)
                    builder, row = GridBuilder(), 0
                    # All sheets are held at once, so they share the limit on cells.
                    cells += grid.texts.height * grid.texts.width
                    check_extent(cells // 1000, 1000)
                elif element.tag == f"{_TABLE}null-date":
                    from_1904 = element.get(f"{_TABLE}date-value", "").startswith("1904")
                elif element.tag == f"{_STYLE}style" and _hides_sheet(element):
                    hiding_styles.add(element.get(f"{_STYLE}name"))
        self.sheets = list(self._grids)

    def grid(self, sheet: str) -> Grid:
        return self._grids[sheet]


def _hides_sheet(style: Element) -> bool:
    return any(part.get(f"{_TABLE}display") == "false" for part in style)


def _add_rows(builder: GridBuilder, first: int, element: Element) -> int:
    """Adds a row as often as it repeats, and returns the number of the next."""
    after = first + int(element.get(f"{_TABLE}number-rows-repeated", 1))
    filled, column = [], 0
    for cell in element:
        repeats = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
        text, stored = _content(cell)
        if text:
            check_extent(after, column + repeats)
            filled += [(each, text, stored) for each in range(column, column + repeats)]
        column += repeats
    for row in range(first, after) if filled else ():
        for column, text, stored in filled:
            builder.put(row, column, text, stored=stored)
    return after


def _content(cell: Element) -> tuple[str, bool]:
    """The cell's text, and whether it is a stored number."""
    kind = cell.get(f"{_OFFICE}value-type")
    shown = " ".join(_words(line) for line in cell.findall(f"{_TEXT}p"))
    if shown.startswith(("#", "Err:")) and cell.get(f"{_TABLE}formula"):
        return shown, False
    if kind in ("float", "currency", "percentage"):
        scale = 100 if kind == "percentage" else 1 if "%" in shown else None
        return number_text(float(cell.attrib[f"{_OFFICE}value"]), scale), True
    if kind == "date":
        moment = cell.attrib[f"{_OFFICE}date-value"]
        return moment.replace("T", " ").removesuffix(" 00:00:00"), False
    if kind == "boolean":
        return cell.attrib[f"{_OFFICE}boolean-value"], False
    if kind == "time":
        parts = re.fullmatch(r"PT(\d+)H(\d+)M([\d.]+)S", cell.attrib[f"{_OFFICE}time-value"])
        return ":".join(part.zfill(2) for part in parts.groups()) if parts else shown, False
    if kind is None and cell.get(f"{_TABLE}formula") and cell.find(f"{_TEXT}p") is None:
        return UNCALCULATED, False
    return shown or cell.get(f"{_OFFICE}string-value", ""), False


def _words(element: Element) -> str:
    if element.tag in (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break"):
        return " "
    return (element.text or "") + "".join(_words(part) + (part.tail or "") for part in element)
