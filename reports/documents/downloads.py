"""A report's files. The caller has checked that the user may see them."""

from functools import partial

from django.http import FileResponse, Http404
from django.shortcuts import get_object_or_404

from calculations.runs import storage
from projects.common.downloads import download, download_stored
from projects.periods.models import Period
from reports.documents.images import media_type
from reports.documents.models import WORD_SUFFIX, Edition
from reports.documents.narrative import passages_of
from reports.documents.word_files import EARLIER_EDITION_WRITERS, download_word_file

_SPREADSHEET = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
MEDIA_TYPES = {
    "report": "application/pdf",
    "workbook": _SPREADSHEET,
    "design": "application/pdf",
    "investment": _SPREADSHEET,
    "package": "application/zip",
}


def download_document(edition: Edition, kind: str) -> FileResponse:
    """A kind such as "report-docx" gives the Word file of a PDF."""
    document = get_object_or_404(edition.documents, kind=kind.removesuffix(WORD_SUFFIX))
    if kind == document.kind:
        return download_stored(document.digest, document.file_name, MEDIA_TYPES[kind])
    if kind != document.word_kind:
        raise Http404
    write_html = partial(EARLIER_EDITION_WRITERS[document.kind], edition)
    return download_word_file(document.word_digest, document.digest, document.file_name, write_html)


def download_evidence(edition: Edition, position: int) -> FileResponse:
    """`position` counts from 1."""
    files = edition.content["evidence"]
    if not 1 <= position <= len(files):
        raise Http404
    return download_stored(files[position - 1]["digest"], files[position - 1]["file_name"])


def download_image(period: Period, digest: str) -> FileResponse:
    passages = passages_of(period)
    names = {
        image["digest"]: image["file_name"]
        for passage in passages.values()
        for image in passage.images
    }
    if digest not in names:
        raise Http404
    data = storage.load(digest)
    return download(data, names[digest], media_type(data))
