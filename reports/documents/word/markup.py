"""Make the XML elements of a Word file. Text goes in only as text, never as markup or a field."""

from collections.abc import Mapping
from functools import cache
from typing import Any

from docx.oxml.ns import nsmap
from lxml import etree

from reports.documents.characters import printable

Element = Any
# Formatting by the name of its element. A value is that element's attributes, or its children.
Properties = dict[str, Mapping[str, Any]]

NAMESPACES = {prefix: nsmap[prefix] for prefix in ("w", "m", "r", "wp", "a", "pic")} | {
    "v": "urn:schemas-microsoft-com:vml",
    "o": "urn:schemas-microsoft-com:office:office",
}
_KEEP_SPACES = "{http://www.w3.org/XML/1998/namespace}space"
# Word refuses a file whose properties aren't in the order of the schema.
_ORDER = {
    "pPr": "pStyle keepNext keepLines pageBreakBefore widowControl numPr pBdr shd tabs bidi "
    "spacing ind jc outlineLvl rPr",
    "rPr": "rFonts b bCs i iCs caps color sz szCs bdr shd vertAlign rtl lang",
    "tblPr": "tblStyle bidiVisual tblW tblInd tblBorders tblLayout tblCellMar tblLook",
    "trPr": "cantSplit tblHeader",
    "tcPr": "tcW gridSpan vMerge shd vAlign",
}


@cache
def qualified(name: str) -> str:
    prefix, _, local = name.rpartition(":")
    return f"{{{NAMESPACES[prefix or 'w']}}}{local}"


def w(tag: str, /, *children: Element, **attributes: object) -> Element:
    """An element whose attributes share its prefix, which is `w:` unless the tag has another."""
    prefix = tag.rpartition(":")[0] or "w"
    element = etree.Element(qualified(tag), nsmap={prefix: NAMESPACES[prefix]})
    for name, value in attributes.items():
        element.set(qualified(name if ":" in name else f"{prefix}:{name}"), printable(str(value)))
    element.extend(children)
    return element


def root(tag: str, *children: Element) -> Element:
    element = etree.Element(qualified(tag), nsmap=NAMESPACES)
    element.extend(children)
    return element


def text_element(text: str, tag: str = "t") -> Element:
    element = w(tag)
    element.text = printable(text)
    element.set(_KEEP_SPACES, "preserve")
    return element


def properties(tag: str, values: Properties) -> Element:
    order = _ORDER[tag].split()
    return w(tag, *(_property(name, values[name]) for name in sorted(values, key=order.index)))


def _property(name: str, value: Mapping[str, Any]) -> Element:
    children = [_property(key, part) for key, part in value.items() if isinstance(part, Mapping)]
    attributes = {key: part for key, part in value.items() if not isinstance(part, Mapping)}
    return w(name, *children, **attributes)


def run(content: str | Element, formatting: Properties | None = None) -> Element:
    child = text_element(content) if isinstance(content, str) else content
    return w("r", properties("rPr", formatting), child) if formatting else w("r", child)


def field_start(instruction: str, formatting: Properties | None = None) -> list[Element]:
    parts = (
        w("fldChar", fldCharType="begin"),
        text_element(f" {instruction} ", "instrText"),
        w("fldChar", fldCharType="separate"),
    )
    return [run(part, formatting) for part in parts]


def field_end() -> Element:
    return run(w("fldChar", fldCharType="end"))


def field(instruction: str, shown: str, formatting: Properties | None = None) -> list[Element]:
    """A value that Word works out, such as a page number. It shows `shown` until then."""
    return [*field_start(instruction, formatting), run(shown, formatting), field_end()]


def twips(points: float) -> int:
    return round(points * 20)
