"""How a packaged workbook and report differ from what a recalculation says they must hold."""

import io
import logging
import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from itertools import zip_longest
from xml.etree import ElementTree
from zipfile import ZipFile

from pypdf import PdfReader

from calculations.results.result import Result
from reports.documents.content import Content
from reports.monitoring_report import headline
from reports.package.archive import open_zip
from reports.package.results import in_words, is_same

_MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
_SHEET = re.compile(r"xl/worksheets/sheet([0-9]+)\.xml")
# A long list of participants can push the cover's last rows over the page.
_COVER_PAGES = 3

Cell = tuple[str, str | None, str | float | None]


def workbook_differences(packaged: bytes, fresh: bytes) -> Iterator[str]:
    """Cell by cell, so that another version of the zip or xlsx library makes no difference."""
    if packaged == fresh:
        return
    with open_zip(io.BytesIO(packaged)) as old, open_zip(io.BytesIO(fresh)) as new:
        titles, names = _outline(new)
        if _outline(old) != (titles, names) or sorted(old.namelist()) != sorted(new.namelist()):
            yield "Its sheets, parts or defined names differ. Was it saved again?"
            return
        for part in new.namelist():
            if (sheet := _SHEET.fullmatch(part)) and old.read(part) != new.read(part):
                title = titles[int(sheet[1]) - 1]
                for text in _cell_differences(_cells(old, part), _cells(new, part)):
                    yield f"Sheet “{title}”, {text}"


def _outline(workbook: ZipFile) -> tuple[list[str | None], dict[str, str | None]]:
    root = ElementTree.fromstring(workbook.read("xl/workbook.xml"))
    names = {
        f"{name.get('name')} {name.get('localSheetId')}": name.text
        for name in root.iter(f"{_MAIN}definedName")
    }
    return [sheet.get("name") for sheet in root.iter(f"{_MAIN}sheet")], names


def _cells(workbook: ZipFile, part: str) -> Iterator[Cell]:
    with workbook.open(part) as stream:
        for _, element in ElementTree.iterparse(stream):
            if element.tag == f"{_MAIN}c":
                text = "".join(t.text or "" for t in element.iter(f"{_MAIN}t"))
                value: str | float | None = element.findtext(f"{_MAIN}v") or text or None
                with suppress(TypeError, ValueError):
                    value = float(element.findtext(f"{_MAIN}v", ""))
                yield element.get("r", ""), element.findtext(f"{_MAIN}f"), value
            elif element.tag == f"{_MAIN}row":
                element.clear()


def _cell_differences(packaged: Iterator[Cell], fresh: Iterator[Cell]) -> Iterator[str]:
    for old, new in zip_longest(packaged, fresh, fillvalue=("", None, None)):
        if old[0] != new[0]:
            yield f"near cell {new[0] or old[0]}, has cells added or taken away."
            return
        if old[1] != new[1]:
            yield f"cell {new[0]}, has {in_words(old[1])} for a formula, not {in_words(new[1])}."
        elif not is_same(old[2], new[2]):
            yield f"cell {new[0]}, is {in_words(old[2])}, but should be {in_words(new[2])}."


def report_differences(report: bytes, fresh: Result, content: Content) -> Iterator[str]:
    """Only the cover is read: laying the report out again would need the same fonts."""
    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    pages = PdfReader(io.BytesIO(report)).pages[:_COVER_PAGES]
    cover = _bare("".join(page.extract_text() for page in pages))
    figures = [headline.claim_line(fresh), *headline.total_lines(fresh)]
    for name, value in (*figures, *headline.hash_lines(fresh, content)):
        if _bare(name + value) not in cover:
            yield f"Its cover doesn't say “{name}: {value}”."


def _bare(text: str) -> str:
    return "".join(unicodedata.normalize("NFKC", text).split())
