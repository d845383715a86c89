"""From a template to PDF/A. It needs no settings, and fetches nothing from disk or network."""

import logging
import threading
from base64 import b64encode
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import Any

from django.template import Context, Engine

from calculations.problems import InputError, Problem
from reports.documents.characters import printable
from reports.documents.content import BuiltDocument
from reports.documents.fonts import missing_font_notes

_TEMPLATES = Path(__file__).resolve().parents[2] / "templates"
# WeasyPrint reports to one logger, and a report must hear only of its own characters.
_ONE_AT_A_TIME = threading.Lock()
_SKETCH_PAGE = "@page { size: 174mm 255mm; margin: 1mm }"


@cache
def _engine() -> Engine:
    filters = ["calculations.runs.filters", "reports.documents.filters"]
    return Engine(dirs=[str(_TEMPLATES)], builtins=["django.templatetags.i18n", *filters])


def render_html(template: str, context: Mapping[str, Any]) -> str:
    values = Context(context, use_l10n=False, use_tz=False)
    return printable(_engine().get_template(template).render(values))


def data_url(data: bytes, media_type: str) -> str:
    """The only way to hand the renderer an image."""
    return f"data:{media_type};base64,{b64encode(data).decode()}"


def print_html(html: str) -> BuiltDocument:
    """Print a PDF. If no font has some character, the result's notes say what to install."""
    page = _page(html)
    with _ONE_AT_A_TIME, _unprintable() as characters:
        # The hints keep the number that a list starts at.
        data: bytes = page.write_pdf(pdf_variant="pdf/a-3b", presentational_hints=True)
    return BuiltDocument(data, missing_font_notes(characters), html)


def print_sketches(sketches: list[str], stylesheet: str) -> tuple[bytes, list[range]]:
    """Print pieces of HTML on bare pages. Returns the PDF, and the pages that each piece fills."""
    sheets = "".join(
        f'<div id="sketch-{number}" style="break-before: page">{sketch}</div>'
        for number, sketch in enumerate(sketches)
    )
    page = _page(f"<style>{stylesheet} {_SKETCH_PAGE}</style>{sheets}")
    with _ONE_AT_A_TIME, _unprintable():
        document = page.render(presentational_hints=True)
        data: bytes = document.write_pdf()
    firsts: dict[str, int] = {}
    for number, sheet in enumerate(document.pages):
        for anchor in sheet.anchors:
            firsts.setdefault(anchor, number)
    edges = [*(firsts[f"sketch-{number}"] for number in range(len(sketches))), len(document.pages)]
    return data, [range(first, stop) for first, stop in pairwise(edges)]


def _page(html: str) -> Any:
    # Imported here, so that the web server starts without loading Pango.
    try:
        from weasyprint import HTML
        from weasyprint.urls import URLFetcher
    except OSError:
        remedy = "Install libpango-1.0-0, libpangoft2-1.0-0 and libharfbuzz-subset0 (macOS: pango)."
        raise InputError(Problem("PDF", "The Pango library is missing.", remedy)) from None
    return HTML(string=html, url_fetcher=URLFetcher(allowed_protocols={"data"}))


@contextmanager
def _unprintable() -> Iterator[list[str]]:
    """Gathers the characters that the renderer found in no installed font."""
    characters: list[str] = []

    def keep(record: logging.LogRecord) -> bool:
        is_about_a_glyph = str(record.msg).startswith(".notdef")
        if is_about_a_glyph and isinstance(record.args, tuple):
            characters.append(str(record.args[0]))
        return not is_about_a_glyph

    logger = logging.getLogger("weasyprint")
    logger.addFilter(keep)
    try:
        yield characters
    finally:
        logger.removeFilter(keep)
