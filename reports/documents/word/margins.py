"""The page: its size, its header and footer, and the draft mark."""

from lxml import etree

from reports.documents.word.blocks import Paragraph
from reports.documents.word.markup import Element, field, qualified, root, run, twips, w
from reports.documents.word.styles import Style

_POINTS_A_MILLIMETRE = 72 / 25.4
# The PDF's, in millimetres.
_MARGINS = {
    "top": 23,
    "right": 18,
    "bottom": 21,
    "left": 20,
    "header": 12,
    "footer": 10,
    "gutter": 0,
}
_WATERMARK_PLACE = (
    "position:absolute;margin-left:0;margin-top:0;width:400pt;height:120pt;rotation:325;"
    "z-index:-251658240;mso-position-horizontal:center;mso-position-horizontal-relative:margin;"
    "mso-position-vertical:center;mso-position-vertical-relative:margin"
)


def header(styles: dict[str, Style], text: str, watermark: str) -> Element:
    """The cover's header has no text, and so no rule."""
    content = [run(text)] if text else []
    if watermark:
        content.append(run(w("pict", *_watermark(watermark, number=1 + bool(text)))))
    return root("hdr", Paragraph(styles["Header" if text else "Normal"], {}, content).xml())


def footer(styles: dict[str, Style], text: str, note: str) -> Element:
    pages = [run("Page "), *field("PAGE", "1"), run(" of "), *field("NUMPAGES", "1")]
    lines = [[run(text), run(w("tab")), *pages], *([[run(note)]] if note else [])]
    return root("ftr", *(Paragraph(styles["Footer"], {}, line).xml() for line in lines))


def section(references: list[Element]) -> Element:
    margins = {side: twips(size * _POINTS_A_MILLIMETRE) for side, size in _MARGINS.items()}
    return w(
        "sectPr", *references, w("pgSz", w=11906, h=16838), w("pgMar", **margins), w("titlePg")
    )


def _watermark(text: str, number: int) -> list[Element]:
    """WordArt behind the page, named so that Word's "Remove watermark" finds it."""

    def drawn(tag: str, *children: Element, **attributes: str) -> Element:
        element = etree.Element(qualified(f"v:{tag}"), attributes)
        element.extend(children)
        return element

    straight_text = drawn(
        "shapetype",
        drawn("path", textpathok="t"),
        drawn("textpath", on="t", fitshape="t"),
        id="_x0000_t136",
        coordsize="21600,21600",
        path="m0,0l21600,0m0,21600l21600,21600e",
    )
    straight_text.set(qualified("o:spt"), "136")
    shape = drawn(
        "shape",
        drawn("fill", opacity=".5"),
        drawn("textpath", style='font-family:"Arial";font-size:1pt', string=text),
        id=f"PowerPlusWaterMarkObject{number}",
        type="#_x0000_t136",
        style=_WATERMARK_PLACE,
        fillcolor="#d0dfe4",
        stroked="f",
    )
    return [straight_text, shape]
