"""The conversion of a printed document to Word."""

import io
import shutil
import subprocess
import zipfile

import docx as python_docx
import pytest
from lxml import etree
from PIL import Image
from pypdf import PdfWriter

from reports.documents.monitoring_report.report import build_report
from reports.documents.prose import as_html
from reports.documents.word.build import build_word
from tests.helpers.pdf_text import material_of, pages_of, picture, sha256
from tests.helpers.word_text import (
    assert_same_figures,
    find,
    paragraphs_of,
    part_of,
    rows_of,
    text_of,
)

TEXT = "## Kilns\nIt has **two kilns**.\n\nUnit\tMW\nTurbine\t13.25\n\n- a\n  3. b"
# The order of ECMA-376's schema, for the elements that may occur.
SCHEMA_ORDER = {
    "pPr": "pStyle keepNext keepLines pageBreakBefore framePr widowControl numPr pBdr shd tabs "
    "bidi spacing ind contextualSpacing jc outlineLvl rPr sectPr",
    "rPr": "nor rStyle rFonts b bCs i iCs caps color spacing sz szCs u bdr shd vertAlign rtl lang",
    "pBdr": "top left bottom right",
    "tbl": "tblPr tblGrid tr",
    "tblPr": "tblStyle bidiVisual tblW jc tblInd tblBorders shd tblLayout tblCellMar tblLook",
    "tblCellMar": "top left bottom right",
    "tr": "trPr tc",
    "tcPr": "tcW gridSpan vMerge tcBorders shd tcMar vAlign",
    "style": "name basedOn next qFormat pPr rPr tblPr",
    "numbering": "abstractNum num",
    "settings": "updateFields compat",
}


def converted(body):
    blank = io.BytesIO()
    PdfWriter().write(blank)
    return build_word(f"<body>{body}</body>", blank.getvalue())


def structure(element):
    """As "f(num(a) den(b))", without properties and runs."""
    name = etree.QName(element).localname
    if name == "r":
        return "".join(element.itertext())
    parts = (structure(child) for child in element if not child.tag.endswith("Pr"))
    return f"{name}({' '.join(parts)})"


@pytest.fixture(scope="module")
def report():
    image = {"file_name": "a.png", "caption": "The kilns", "digest": sha256(picture())}
    content = {"narrative": {"description": {"text": TEXT, "images": [image]}}}
    printed = build_report(material_of("acm0012-late-calibration", content, [picture()]))
    return printed, build_word(printed.html, printed.data)


@pytest.mark.slow
def test_the_report_has_the_figures_of_its_pdf(report):
    printed, docx = report

    assert_same_figures(printed.data, docx, printed.html)


@pytest.mark.slow
def test_headings_have_word_styles_and_fill_the_contents(report):
    printed, docx = report
    document = python_docx.Document(io.BytesIO(docx))
    levels = {"Heading 1": "toc 1", "Heading 2": "toc 2"}
    headings = [
        (levels[p.style.name], p.text) for p in document.paragraphs if p.style.name in levels
    ]
    entries = [
        (p.style.name, *p.text.split("\t")) for p in document.paragraphs if "toc" in p.style.name
    ]
    pages = pages_of(printed.data)

    assert ("toc 2", "A.1 Purpose and general description") in headings
    assert [entry[:2] for entry in entries] == headings
    assert all(title in pages[int(page) - 1] for _, title, page in entries)
    root = part_of(docx)
    assert find(root, "//w:instrText/text()")[0].strip().startswith('TOC \\o "1-2"')
    assert set(find(root, "//w:hyperlink/@w:anchor")) <= set(
        find(root, "//w:bookmarkStart/@w:name")
    )


@pytest.mark.slow
def test_narrative_keeps_its_table_bold_heading_list_and_picture(report):
    _, docx = report
    root = part_of(docx)
    (table,) = find(root, "//w:tbl[.//w:t='Turbine']")

    assert rows_of(table) == [["Unit", "MW"], ["Turbine", "13.25"]]
    assert [bool(find(row, "w:trPr/w:tblHeader")) for row in find(table, "w:tr")] == [True, False]
    assert find(root, "//w:r[w:t='two kilns']/w:rPr/w:b/@w:val") == ["1"]
    assert "Kilns" in paragraphs_of(docx, "Heading4")
    assert find(root, "//w:p[w:r/w:t='b']/w:pPr/w:numPr/w:ilvl/@w:val") == ["1"]
    assert "3" in find(part_of(docx, "numbering"), "//w:startOverride/@w:val")
    assert paragraphs_of(docx, "Caption")[0] == "Figure 1. The kilns"


@pytest.mark.slow
def test_equations_are_native_and_charts_are_pictures(report):
    printed, docx = report
    root = part_of(docx)
    with zipfile.ZipFile(io.BytesIO(docx)) as archive:
        names = [name for name in archive.namelist() if name.startswith("word/media/")]
        images = [Image.open(io.BytesIO(archive.read(name))) for name in names]

    assert "oMath(ER = BE − PE)" in [structure(math) for math in find(root, "//m:oMath")]
    assert len(find(root, "//w:drawing")) == printed.html.count("<svg") + 1, "and the photograph"
    assert {image.format for image in images} == {"PNG"}
    assert max(image.width for image in images) > 1200, "a chart is sharp at the page's width"


@pytest.mark.slow
def test_every_part_is_in_the_order_of_the_schema(report):
    _, docx = report
    for name in ("document", "styles", "numbering", "settings", "header1", "footer1"):
        for element in part_of(docx, name).iter():
            if order := SCHEMA_ORDER.get(etree.QName(element).localname):
                children = [etree.QName(child).localname for child in element]
                assert children == sorted(children, key=order.split().index)
    assert not find(part_of(docx), "//w:tc[not(*[last()][self::w:p])]")


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice isn't installed")
def test_libreoffice_opens_it_with_page_numbers_and_a_draft_mark(report, tmp_path):
    _, docx = report
    (tmp_path / "report.docx").write_bytes(docx)
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "pdf", "report.docx"]

    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)

    pages = pages_of((tmp_path / "report.pdf").read_bytes())
    assert f"Page 3 of {len(pages)}" in pages[2]
    assert "¿" not in "".join(pages), "LibreOffice's mark for an equation that it can't read"
    assert "DRAFT" in part_of(docx, "header1").xpath("//@string")


def test_a_version_has_no_draft_mark():
    docx = converted('<div class="running-header">Kiln</div><div class="watermark"> </div><p>a</p>')

    assert not find(part_of(docx, "header1"), "//w:pict")
    assert (text_of(part_of(docx, "header1")), paragraphs_of(docx)) == ("Kiln", ["a"])


def test_merged_cells_keep_their_places():
    docx = converted(
        '<table><tr><th rowspan="2">a</th><th colspan="2">b</th></tr>'
        "<tr><td>c</td><td>d</td></tr><tr><td>e</td></tr></table><table><tr><td>f</td></tr></table>"
    )
    first, _ = find(part_of(docx), "//w:tbl")

    assert rows_of(first) == [["a", "b"], ["", "c", "d"], ["e", "", ""]]
    assert find(first, ".//w:vMerge/@w:val") == ["restart", "continue"]
    assert find(first, ".//w:gridSpan/@w:val") == ["2"]
    assert find(first, "following-sibling::*[1][self::w:p]"), "or Word would join the two tables"


def test_white_space_subscripts_and_superscripts():
    docx = converted(
        "<p>\n <var>EF<sub>y</sub></var> <!-- c --> in\n m<sup>3</sup> </p>"
        '<p style="white-space: pre-line">one \n\n two</p>'
    )

    assert paragraphs_of(docx) == ["EFy in m3", "one  two"]
    assert find(part_of(docx), "//w:vertAlign/@w:val") == ["subscript", "superscript"]
    assert len(find(part_of(docx), "//w:br")) == 2


def test_an_equation_keeps_its_fraction_sum_root_and_brackets():
    mathml = (
        "<math><mfrac><mrow><munder><mo>∑</mo><mi>j</mi></munder><msub><mi>E</mi><mtext>j</mtext>"
        "</msub></mrow><msqrt><msup><mrow><mo>(</mo><mi>x</mi><mo>)</mo></mrow><mn>2</mn></msup>"
        "</msqrt></mfrac></math>"
    )

    (math,) = find(part_of(converted(f'<div data-mathml="{mathml}">text</div>')), "//m:oMath")

    # A space of no width makes LibreOffice centre each part of a fraction.
    assert structure(math).replace("\N{ZERO WIDTH SPACE} ", "_") == (
        "oMath(f(num(_nary(sub(j) sup() e(sSub(e(E) sub(j))))) "
        "den(_rad(deg() e(sSup(e(d(e(x))) sup(2)))))))"
    )


def test_a_badge_is_boxed_so_that_its_number_is_no_factor():
    badge = '<span style="display: inline-block; border: 1pt solid #14607a">2</span>'

    document = part_of(converted(f"<p>{badge} NCV</p>"))

    assert "".join(find(document, "//w:r[w:rPr/w:bdr]/w:t/text()")) == "\xa02\xa0"


def test_neither_a_first_row_nor_a_total_stands_alone_on_a_page():
    breaks = ("break-after: avoid", "", "", "break-before: avoid")
    rows = "".join(f'<tr style="break-inside: avoid; {rule}"><td>a</td></tr>' for rule in breaks)

    written = find(part_of(converted(f"<table>{rows}</table>")), "//w:tr")

    assert [len(find(row, ".//w:keepNext[@w:val=1]")) for row in written] == [1, 0, 1, 0]


def test_a_long_equation_is_broken_into_lines_and_loses_nothing():
    terms = [f"x{number}" for number in range(60)]
    mathml = "<mo>+</mo>".join(f"<mi>{term}</mi>" for term in terms)

    root = part_of(converted(f'<div data-mathml="<math><mrow>{mathml}</mrow></math>"></div>'))

    assert len(find(root, "//m:eqArr/m:e")) > 2
    assert "".join(find(root, "//m:t/text()")) == "+".join(terms)


def test_users_text_stays_text():
    typed = '</w:t><w:fldSimple w:instr="DATE"/> { DATE } &amp; <a href="#x">a</a> ]]>'

    docx = converted(as_html(f"{typed}\x00\x1b\ud800\uffff"))

    assert paragraphs_of(docx) == [typed + "\ufffd" * 4]
    assert not find(part_of(docx), "//w:fldSimple | //w:instrText | //w:hyperlink")
