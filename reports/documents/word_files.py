"""Store and send the Word file of a PDF. The PDF is the record, and the Word file is a copy."""

from collections.abc import Callable
from pathlib import PurePosixPath

from django.http import FileResponse

from calculations.runs import storage
from projects.common.downloads import download, download_stored
from reports.documents.content import BuiltDocument
from reports.documents.models import Edition

MEDIA_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.document"
_LATER_LAYOUT = (
    "This copy was laid out from the frozen content by a later release. The PDF is the record."
)

# For each kind of PDF, what writes an earlier release's edition as today's HTML. The subjects
# that own the kinds add theirs.
EARLIER_EDITION_WRITERS: dict[str, Callable[[Edition], str]] = {}


def store_word_file(built: BuiltDocument) -> str:
    """Return the digest of the Word file. It is empty for a document that isn't printed."""
    return storage.store(_converted(built.html, built.data)) if built.html else ""


def download_word_file(
    word_digest: str, pdf_digest: str, pdf_name: str, write_html: Callable[[], str]
) -> FileResponse:
    """Release 0.1.0 stored no Word files, so one of its documents is converted when asked for."""
    name = PurePosixPath(pdf_name).with_suffix(".docx").name
    if word_digest:
        return download_stored(word_digest, name, MEDIA_TYPE)
    data = _converted(write_html(), storage.load(pdf_digest), _LATER_LAYOUT)
    return download(data, name, MEDIA_TYPE)


def _converted(html: str, pdf: bytes, footer_note: str = "") -> bytes:
    # Imported here, so that the web server starts without loading python-docx and PDFium.
    from reports.documents.word.build import build_word

    return build_word(html, pdf, footer_note)
