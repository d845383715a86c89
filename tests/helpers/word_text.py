"""Read a Word file, and compare it with its PDF."""

import io
import re
import zipfile
from collections import Counter

from lxml import etree
from pypdf import PdfReader

NAMESPACES = {
    "w": "http://schemas.openxmlformats.org/wordprocessingml/2006/main",
    "m": "http://schemas.openxmlformats.org/officeDocument/2006/math",
}
# With a decimal point or thousands. A bare integer may be a page or item number.
_FIGURE = re.compile(r"[0-9]+(?:[,.][0-9]+)+")
_PICTURE = re.compile(r"<svg.*?</svg>", re.DOTALL)


def part_of(docx, name="document"):
    with zipfile.ZipFile(io.BytesIO(docx)) as archive:
        return etree.fromstring(archive.read(f"word/{name}.xml"))


def find(element, path):
    return element.xpath(path, namespaces=NAMESPACES)


def text_of(element):
    """Without equations. A tab or a line break is a space."""
    pieces = find(element, ".//w:t | .//w:r/w:tab | .//w:br")
    return "".join(piece.text or " " for piece in pieces)


def paragraphs_of(docx, style=None):
    having = f"[w:pPr/w:pStyle/@w:val='{style}']" if style else ""
    return [text_of(paragraph) for paragraph in find(part_of(docx), f"//w:p{having}")]


def rows_of(table):
    return [[text_of(cell) for cell in find(row, "w:tc")] for row in find(table, "w:tr")]


def assert_same_figures(pdf, docx, html):
    """Both ways. In Word a chart is a picture, so `html` tells which figures are a chart's."""
    printed = "\n".join(page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages)
    in_pdf = Counter(_FIGURE.findall(printed))
    in_word = Counter(_FIGURE.findall("\n".join(paragraphs_of(docx))))
    equations = " ".join(find(part_of(docx), "//m:t/text()"))
    drawn = " ".join([*_PICTURE.findall(html), equations, text_of(part_of(docx, "footer1"))])
    assert len(in_word) > 10, "there are figures to compare"
    # A narrow cell of the PDF may break a long figure over two lines.
    unbroken = "".join(printed.split())
    assert [figure for figure, n in in_word.items() if unbroken.count(figure) < n] == []
    written = " ".join([*in_word.elements(), drawn])
    assert [f for f, n in in_pdf.items() if written.count(f) < n and f not in drawn] == []
