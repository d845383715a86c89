"""The table of contents, and the bookmarks that it and other links point to."""

import io
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from pypdf import PdfReader

from reports.documents.word.blocks import Paragraph
from reports.documents.word.boxes import Box
from reports.documents.word.markup import Element, field, field_end, field_start, run, w
from reports.documents.word.styles import Style

_STYLES = {"h2": "TOC1", "h3": "TOC2"}


def pages_of_headings(pdf: bytes) -> dict[str, int]:
    reader = PdfReader(io.BytesIO(pdf))

    def entries(outline: list[Any]) -> Iterator[tuple[str, int]]:
        for entry in outline:
            if isinstance(entry, list):
                yield from entries(entry)
            else:
                page = reader.get_destination_page_number(entry) or 0
                yield " ".join(entry.title.split()), page + 1

    return dict(entries(reader.outline))


class Contents:
    def __init__(self, body: Box, pages: dict[str, int]) -> None:
        """`pages` are the PDF's. Word puts its own in their place when it opens the file."""
        boxes = list(body.descendants())
        self._pages = pages
        # The heading of the contents isn't listed in them.
        self.own_headings = {
            box for box, after in pairwise(boxes) if box.tag == "h2" and after.has_class("contents")
        }
        self._headings = [b for b in boxes if b.tag in _STYLES and b not in self.own_headings]
        linked = {box.get("href").removeprefix("#") for box in boxes if box.tag == "a"} - {""}
        targets = [box for box in boxes if box.tag in _STYLES or box.get("id") in linked]
        self._numbers = {box: number for number, box in enumerate(targets, 1)}
        self._by_address = {f"#{box.get('id')}": box for box in targets if box.get("id")}

    def bookmark(self, box: Box) -> list[Element]:
        """Nothing, unless something points to the box."""
        if box not in self._numbers:
            return []
        number = self._numbers[box]
        return [w("bookmarkStart", id=number, name=f"_Ref{number}"), w("bookmarkEnd", id=number)]

    def linked(self, address: str, content: list[Element]) -> list[Element]:
        """Only a place in the document is linked to."""
        if address not in self._by_address:
            return content
        return [w("hyperlink", *content, anchor=f"_Ref{self._numbers[self._by_address[address]]}")]

    def paragraphs(self, listed: Box, styles: dict[str, Style]) -> list[Paragraph]:
        targets = (self._by_address.get(box.get("href")) for box in listed.descendants())
        has_sections = any(target and target.tag == "h3" for target in targets)
        paragraphs = [
            Paragraph(styles[_STYLES[heading.tag]], {}, [self._entry(heading)])
            for heading in self._headings
            if has_sections or heading.tag == "h2"
        ]
        if paragraphs:
            paragraphs[0].content[:0] = field_start(rf'TOC \o "1-{1 + has_sections}" \h \z')
            paragraphs[-1].content.append(field_end())
        return paragraphs

    def _entry(self, heading: Box) -> Element:
        name = f"_Ref{self._numbers[heading]}"
        page = field(rf"PAGEREF {name} \h", str(self._pages.get(heading.text, "")))
        return w("hyperlink", run(heading.text), run(w("tab")), *page, anchor=name)
