"""Word's named styles, and the formatting that the stylesheet gives a paragraph or a run."""

from dataclasses import dataclass
from typing import Any

from reports.documents.word.boxes import Box, Source
from reports.documents.word.markup import Element, Properties, properties, root, twips, w

# An A4 page with the PDF's margins, in points.
TEXT_WIDTH = 172 * 72 / 25.4
TABLE_STYLE = "ReportTable"
STYLE_OF_TAG = {
    "h1": "Title",
    "h2": "Heading1",
    "h3": "Heading2",
    "h4": "Heading3",
    "h5": "Heading4",
    "h6": "Heading4",
    "figcaption": "Caption",
    "caption": "Caption",
}
_ALIGNMENTS = {"right": "right", "center": "center", "justify": "both"}
_BOLD = ("bold", "600", "700", "800", "900")
_RIGHT_TAB = {"val": "right", "pos": twips(TEXT_WIDTH)}
_DOTTED_TAB: Properties = {"tabs": {"tab": _RIGHT_TAB | {"leader": "dot"}}}
_RULE = {"val": "single", "sz": 4, "space": 0, "color": "D3DBDF"}
_MARGIN_NOTE = "<div style='font-size: 7.5pt; color: #55636b'>"
# For each style: the name that Word knows it by, HTML that looks like it, and what it adds.
_DEFINITIONS: dict[str, tuple[str, str, Properties]] = {
    "Normal": ("Normal", "<p>", {}),
    "Title": ("Title", "<h1>", {}),
    **{
        f"Heading{level}": (
            f"heading {level}",
            f"<h{level + 1}>",
            {"outlineLvl": {"val": level - 1}},
        )
        for level in range(1, 5)
    },
    "Caption": ("caption", "<figcaption>", {}),
    "ListParagraph": ("List Paragraph", "<li>", {}),
    "TableText": ("Table Text", "<table><tr><td><div>", {}),
    "TOCHeading": ("TOC Heading", "<h2>", {}),
    "TOC1": ("toc 1", "<div style='font-weight: bold; margin-top: 2mm'>", _DOTTED_TAB),
    "TOC2": ("toc 2", "<div>", _DOTTED_TAB | {"ind": {"left": 340}}),
    "Header": ("header", _MARGIN_NOTE, {"pBdr": {"bottom": _RULE | {"space": 3}}}),
    "Footer": ("footer", _MARGIN_NOTE, {"tabs": {"tab": _RIGHT_TAB}}),
}


def run_formatting(box: Box) -> Properties:
    is_bold = {"val": int(box.style.get("font-weight") in _BOLD)}
    is_italic = {"val": int(box.style.get("font-style") == "italic")}
    size = {"val": round(2 * box.font_size)}
    font = _font(box.style.get("font-family", ""))
    return {
        "rFonts": {"ascii": font, "hAnsi": font, "cs": font},
        "b": is_bold,
        "bCs": is_bold,
        "i": is_italic,
        "iCs": is_italic,
        "caps": {"val": int(box.style.get("text-transform") == "uppercase")},
        "color": {"val": box.colour("color") or "auto"},
        "sz": size,
        "szCs": size,
    }


def _font(family: str) -> str:
    """Not the PDF's own fonts, which a reader's computer is unlikely to have."""
    if family.endswith("monospace"):
        return "Courier New"
    is_serif = family.endswith("serif") and not family.endswith("sans-serif")
    return "Times New Roman" if is_serif else "Arial"


def paragraph_formatting(box: Box) -> Properties:
    return {
        "keepNext": {"val": int(box.style.get("break-after") == "avoid")},
        "bidi": {"val": int(box.style.get("direction") == "rtl")},
        "spacing": {
            "before": max(twips(box.length("margin-top")), 0),
            "after": max(twips(box.length("margin-bottom")), 0),
            # Not a multiple of the font's own, so that the pages break much as the PDF's do.
            "line": twips(box.line_height),
            "lineRule": "atLeast",
        },
        "jc": {"val": _ALIGNMENTS.get(box.style.get("text-align", ""), "left")},
    }


def shading(colour: str) -> Properties:
    return {"shd": {"val": "clear", "color": "auto", "fill": colour}} if colour else {}


def frame(box: Box) -> Properties:
    """The background and borders that a block gives each paragraph in it."""
    background = box.colour("background")
    borders: dict[str, dict[str, Any]] = {}
    for side in ("top", "left", "bottom", "right"):
        width = box.length(f"border-{side}")
        # A border in the background's colour stands in for padding, which Word doesn't have.
        colour = (box.colour("border-color") or box.colour(f"border-{side}")) if width else ""
        if colour or background:
            borders[side] = {
                "val": "single",
                "sz": min(max(round(8 * width), 2), 96),
                "space": min(round(box.length(f"padding-{side}")), 31),
                "color": colour or background,
            }
    formatting = shading(background)
    if borders:
        formatting["pBdr"] = borders
    # Word draws a paragraph's borders outside its text, and so in the page's margin.
    indents: dict[str, int] = {
        side: 20 * borders[side]["space"] for side in ("left", "right") if side in borders
    }
    if indents:
        formatting["ind"] = indents
    return formatting


@dataclass(frozen=True)
class Style:
    key: str
    name: str
    paragraph: Properties
    run: Properties


def styles_of(source: Source) -> dict[str, Style]:
    styles = {}
    for key, (name, html, added) in _DEFINITIONS.items():
        sample = source.sample(html)
        paragraph = paragraph_formatting(sample) | frame(sample) | added
        styles[key] = Style(key, name, paragraph, run_formatting(sample))
    return styles


def beyond(formatting: Properties, style: Properties) -> Properties:
    """Only what the style doesn't say already, so that changing the style changes the text."""
    return {name: value for name, value in formatting.items() if style.get(name) != value}


def styles_xml(styles: dict[str, Style]) -> Element:
    paragraph: Properties = {"widowControl": {}}
    run = styles["Normal"].run | {"lang": {"val": "en-GB"}}
    defaults = w(
        "docDefaults",
        w("rPrDefault", properties("rPr", run)),
        w("pPrDefault", properties("pPr", paragraph)),
    )
    rules = {"top": _RULE, "bottom": _RULE, "insideH": _RULE}
    table = w(
        "style",
        w("name", val="Report Table"),
        properties("tblPr", {"tblBorders": rules}),
        type="table",
        customStyle=1,
        styleId=TABLE_STYLE,
    )
    return root("styles", defaults, *map(_style_xml, styles.values()), table)


def _style_xml(style: Style) -> Element:
    is_default = style.key == "Normal"
    parts = [w("name", val=style.name)]
    if not is_default:
        parts.append(w("basedOn", val="Normal"))
    if "outlineLvl" in style.paragraph:
        parts.append(w("next", val="Normal"))
    parts += [w("qFormat"), properties("pPr", style.paragraph), properties("rPr", style.run)]
    return w("style", *parts, type="paragraph", default=int(is_default), styleId=style.key)
