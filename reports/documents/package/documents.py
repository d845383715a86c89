"""How a packaged workbook and report differ from what a recalculation says they must hold."""

import io
import logging
import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from itertools import zip_longest
from typing import NamedTuple
from xml.etree import ElementTree
from zipfile import ZipFile

from pypdf import PdfReader

from calculations.results.result import Result
from reports.documents.content import Content
from reports.documents.monitoring_report import headline
from reports.documents.package.archive import open_zip
from reports.documents.package.results import in_words, is_same

_MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
_SHEET = re.compile(r"xl/worksheets/sheet([0-9]+)\.xml")
# A long list of participants can push the cover's last rows over the page.
_COVER_PAGES = 3

# A name, and the sheet that it is limited to, if any.
DefinedName = tuple[str | None, str | None]


class PackagedCell(NamedTuple):
    address: str
    formula: str | None
    value: str | float | None


def workbook_differences(packaged: bytes, fresh: bytes) -> Iterator[str]:
    """Cell by cell, so that another version of the zip or xlsx library makes no difference."""
    if packaged == fresh:
        return
    with open_zip(io.BytesIO(packaged)) as old, open_zip(io.BytesIO(fresh)) as new:
        titles, names = outline_of(new)
        if outline_of(old) != (titles, names) or sorted(old.namelist()) != sorted(new.namelist()):
            yield "The sheets, parts or defined names differ. Was the workbook saved again?"
            return
        for part in new.namelist():
            if (sheet := _SHEET.fullmatch(part)) and old.read(part) != new.read(part):
                title = titles[int(sheet[1]) - 1]
                for text in _cell_differences(cells_of(old, part), cells_of(new, part)):
                    yield f"Sheet “{title}”, {text}"


def outline_of(workbook: ZipFile) -> tuple[list[str | None], dict[DefinedName, str | None]]:
    """The titles of the sheets, and the cells that each defined name stands for."""
    root = ElementTree.fromstring(workbook.read("xl/workbook.xml"))
    names = {
        (name.get("name"), name.get("localSheetId")): name.text
        for name in root.iter(f"{_MAIN}definedName")
    }
    return [sheet.get("name") for sheet in root.iter(f"{_MAIN}sheet")], names


def cells_of(workbook: ZipFile, part: str) -> Iterator[PackagedCell]:
    with workbook.open(part) as stream:
        for _, element in ElementTree.iterparse(stream):
            if element.tag == f"{_MAIN}c":
                text = "".join(t.text or "" for t in element.iter(f"{_MAIN}t"))
                value: str | float | None = element.findtext(f"{_MAIN}v") or text or None
                with suppress(TypeError, ValueError):
                    value = float(element.findtext(f"{_MAIN}v", ""))
                yield PackagedCell(element.get("r", ""), element.findtext(f"{_MAIN}f"), value)
            elif element.tag == f"{_MAIN}row":
                element.clear()


def _cell_differences(
    packaged: Iterator[PackagedCell], fresh: Iterator[PackagedCell]
) -> Iterator[str]:
    for old, new in zip_longest(packaged, fresh, fillvalue=PackagedCell("", None, None)):
        if old.address != new.address:
            yield f"near cell {new.address or old.address}, has cells added or taken away."
            return
        if old.formula != new.formula:
            yield (
                f"cell {new.address}, has {in_words(old.formula)} for a formula, "
                f"not {in_words(new.formula)}."
            )
        elif not is_same(old.value, new.value):
            yield (
                f"cell {new.address}, is {in_words(old.value)}, "
                f"but should be {in_words(new.value)}."
            )


def report_differences(report: bytes, fresh: Result, content: Content) -> Iterator[str]:
    """Only the cover is read: laying the report out again would need the same fonts."""
    cover = cover_text(report)
    figures = [headline.claim_line(fresh), *headline.total_lines(fresh)]
    for name, value in (*figures, *headline.hash_lines(fresh, content)):
        if bare_text(name + value) not in cover:
            yield f"The cover doesn't say “{name}: {value}”."


def cover_text(report: bytes) -> str:
    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    pages = PdfReader(io.BytesIO(report)).pages[:_COVER_PAGES]
    return bare_text("".join(page.extract_text() for page in pages))


def bare_text(text: str) -> str:
    return "".join(unicodedata.normalize("NFKC", text).split())
