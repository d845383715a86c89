"""Put pictures in a Word file. Drawings become PNG images, which every version of Word shows."""

import io
import threading
from base64 import b64decode
from copy import deepcopy
from dataclasses import dataclass
from xml.etree import ElementTree

import pypdfium2
from docx.oxml.shape import CT_Inline
from docx.parts.document import DocumentPart
from docx.shared import Pt
from PIL import Image, ImageOps

from reports.documents.pdf import print_sketches
from reports.documents.word.boxes import Box
from reports.documents.word.markup import Element, w

_DOTS_A_POINT = 200 / 72
_POINTS_A_PIXEL = 0.75
# In points. It leaves room for a caption on the page.
_TALLEST = 620
_PHOTOGRAPHS = ("data:image/png;base64,", "data:image/jpeg;base64,")
# PDFium can't be used by two threads at once.
_ONE_AT_A_TIME = threading.Lock()


@dataclass(frozen=True)
class _Slot:
    """An empty run that waits for its picture."""

    run: Element
    box: Box
    width: float


class Pictures:
    """Drawings are gathered and rendered together, since the renderer is slow to start."""

    def __init__(self, stylesheet: str) -> None:
        self._stylesheet = stylesheet
        self._slots: list[_Slot] = []
        self._count = 0

    def reserve(self, box: Box, width: float) -> Element:
        self._slots.append(_Slot(w("r"), box, width))
        return self._slots[-1].run

    def fill(self, part: DocumentPart) -> None:
        sketches: dict[str, list[_Slot]] = {}
        for slot in self._slots:
            if slot.box.get("src").startswith(_PHOTOGRAPHS):
                data = b64decode(slot.box.get("src").partition(",")[2])
                self._place(part, slot, data, _POINTS_A_PIXEL)
            else:
                sketches.setdefault(_markup(slot), []).append(slot)
        for slots, images in zip(sketches.values(), self._render(list(sketches)), strict=True):
            for slot in slots:
                for data in images:
                    self._place(part, slot, data, 1 / _DOTS_A_POINT)

    def _render(self, sketches: list[str]) -> list[list[bytes]]:
        """For each sketch, an image of each page that it fills."""
        if not sketches:
            return []
        pdf, pages = print_sketches(sketches, self._stylesheet)
        with _ONE_AT_A_TIME, pypdfium2.PdfDocument(pdf) as document:
            return [[_png(document[number]) for number in numbers] for numbers in pages]

    def _place(self, part: DocumentPart, slot: _Slot, data: bytes, points_a_pixel: float) -> None:
        relation, image = part.get_or_add_image(io.BytesIO(data))
        scale = min(points_a_pixel, slot.width / image.px_width, _TALLEST / image.px_height)
        width, height = (Pt(pixels * scale) for pixels in (image.px_width, image.px_height))
        self._count += 1
        inline = CT_Inline.new_pic_inline(self._count, relation, image.filename, width, height)
        # Unless it is told, LibreOffice leaves a margin around a picture.
        inline.attrib.update(dict.fromkeys(("distT", "distB", "distL", "distR"), "0"))
        inline.docPr.set("descr", slot.box.get("alt") or slot.box.get("aria-label"))
        slot.run.append(w("drawing", inline))


def _markup(slot: _Slot) -> str:
    element = deepcopy(slot.box.element)
    element.tail = None
    for inner in element.iter():
        if isinstance(inner.tag, str):
            inner.tag = inner.tag.rpartition("}")[2]
            inner.attrib = {name.rpartition("}")[2]: value for name, value in inner.attrib.items()}
    html = ElementTree.tostring(element, encoding="unicode", method="html")
    return f'<div style="width: {slot.width:.0f}pt">{html}</div>'


def _png(page: pypdfium2.PdfPage) -> bytes:
    """The page, without the blank paper around what is drawn on it."""
    bitmap = page.render(scale=_DOTS_A_POINT)
    image: Image.Image = bitmap.to_pil().convert("RGB")
    # Closed here, so that the garbage collector doesn't call PDFium from another thread.
    bitmap.close()
    page.close()
    stream = io.BytesIO()
    image.crop(ImageOps.invert(image).getbbox() or (0, 0, 1, 1)).save(stream, "PNG")
    return stream.getvalue()
