"""The real renderer."""

import io
import os
import subprocess
import sys
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import pytest
from pypdf import PdfReader

from calculations.cases.case import read_case
from calculations.cases.document import load_document
from calculations.cases.files import FolderFiles
from calculations.engine import calculate
from reports.documents.content import Material
from reports.documents.fonts import missing_font_notes
from reports.documents.monitoring_report.report import build_report
from reports.documents.pdf import data_url, print_html, render_html
from reports.documents.sections import SECTIONS
from tests.helpers.pdf_text import pages_of, picture
from tests.support import ROOT, public_file

NAMES = {"zh-cn": "宝山钢铁", "hi": "भिलाई इस्पात", "ar": "مصنع الحديد", "vi": "Nhiệt điện Phả Lại"}
MARKUP = '<img src="logo.png"></style>"{{ 1 }}'


@pytest.fixture(scope="module")
def campus():
    folder = public_file("cases/acm0012-campus-real")
    document = load_document((folder / "case.yaml").read_bytes()) | {"title": MARKUP}
    case = read_case(document, FolderFiles(folder))
    material = Material(calculate(case), case.document, case.files, {})
    return material.result, build_report(material).data


def test_the_campus_report_shows_its_claim(campus):
    assert "Emission reductions claimed 335,633 t" in pages_of(campus[1])[0]


def test_every_page_has_the_version_the_run_hash_and_its_number(campus):
    result, pdf = campus
    pages = pages_of(pdf)
    for number, page in enumerate(pages, 1):
        assert "Monitoring report · Draft of" in page
        assert f"Run {result.input_hash[:16]}" in page
        assert f"Page {number} of {len(pages)}" in page
        assert MARKUP in page, "the title is text, on the cover and in the running header"
        assert "DRAFT" in page.replace(" ", "")


def test_bookmarks_and_contents_lead_to_each_section(campus):
    reader, pages = PdfReader(io.BytesIO(campus[1])), pages_of(campus[1])
    marks = [mark for entry in reader.outline if isinstance(entry, list) for mark in entry]
    assert [mark.title for mark in marks] == list(SECTIONS.values())[1:]
    contents = pages[1].replace(".", "").replace(" ", "")
    for mark in marks:
        index = reader.get_destination_page_number(mark)
        assert f"{mark.title}{index + 1}".replace(".", "").replace(" ", "") in contents


def test_it_declares_pdf_a_and_has_no_bitmap(campus):
    reader = PdfReader(io.BytesIO(campus[1]))
    assert b'pdfaid:part="3"' in reader.root_object["/Metadata"].get_data()
    assert reader.root_object["/OutputIntents"][0]["/S"] == "/GTS_PDFA1"
    assert b"/Subtype /Image" not in campus[1]


def test_a_long_table_repeats_its_header():
    style = (ROOT / "templates/reports/documents/print/print.css").read_text()
    table = f"<table><thead><tr><th>Heading</th></tr></thead>{'<tr><td>1</td></tr>' * 60}</table>"
    pages = pages_of(print_html(f"<style>{style}</style>{table}").data)
    assert [page.count("Heading") for page in pages] == [1, 1]


def test_other_pdfs_can_use_the_base_template():
    assert (
        "Page 1 of 1"
        in pages_of(print_html(render_html("reports/documents/print/base.html", {})).data)[0]
    )


@pytest.fixture
def server():
    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            requests.append(self.path)
            self.send_error(404)

    requests = []
    with HTTPServer(("127.0.0.1", 0), Handler) as running:
        thread = threading.Thread(target=running.serve_forever, args=[0.01])
        thread.start()
        yield f"http://127.0.0.1:{running.server_port}", requests
        running.shutdown()
        thread.join()


def test_the_renderer_fetches_only_what_it_is_handed(tmp_path, server):
    address, requests = server
    (tmp_path / "a.png").write_bytes(picture(size=(31, 31)))
    (tmp_path / "a.css").write_text("body::after { content: 'from the disk' }")
    html = f'<img src="{data_url(picture(size=(17, 17)), "image/png")}">'
    for place in (tmp_path.as_uri(), address):
        svg = f'<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><image href="{place}/a.png"/></svg>'  # noqa: E501
        html += f'<img src="{place}/a.png"><img src="{data_url(svg.encode(), "image/svg+xml")}">'
        html += f'<link rel="stylesheet" href="{place}/a.css">'
        html += f'<link rel="attachment" href="{place}/a.css">'
    reader = PdfReader(io.BytesIO(print_html(html).data))
    assert requests == []
    assert [image.image.size for image in reader.pages[0].images] == [(17, 17)]
    assert "from the disk" not in reader.pages[0].extract_text()
    assert not reader.attachments


@pytest.mark.parametrize(("language", "name"), NAMES.items())
def test_a_name_prints_in_its_own_script(language, name):
    fonts = subprocess.run(["fc-list", f":lang={language}"], capture_output=True, check=True)
    if not fonts.stdout:
        pytest.skip(f"No installed font covers the language {language}")
    printed = print_html(f"<p>{name}</p>")
    assert printed.notes == ()
    # Text comes back in the order of its glyphs, which Hindi and Arabic change.
    assert set(name) <= set(pages_of(printed.data)[0])


def test_without_its_font_the_user_is_told_which_to_install(tmp_path):
    import ziamath

    # The only font that this process finds is the one for equations.
    only = Path(ziamath.__file__).parent / "fonts"
    settings = tmp_path / "fonts.conf"
    settings.write_text(
        f"<fontconfig><dir>{only}</dir><cachedir>{tmp_path}</cachedir></fontconfig>"
    )
    code = f"from reports.documents.pdf import *; print(print_html({'<p>A 宝 भ</p>'!a}).notes)"
    environment = os.environ | {"FONTCONFIG_FILE": str(settings), "PYTHONUTF8": "1"}
    notes = subprocess.check_output([sys.executable, "-c", code], env=environment).decode()
    assert "宝 U+5B9D" in notes
    assert "fonts-noto-cjk" in notes
    assert "Noto Sans for Devanagari" in notes


def test_a_private_character_has_no_font_to_install():
    (note,) = missing_font_notes("\ue000\ue000")
    assert note.count("U+E000") == 1
    assert "replace it in the text" in note
