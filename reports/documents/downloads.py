from django.http import FileResponse
from django.shortcuts import get_object_or_404

from calculations.runs import storage
from projects.web.downloads import download
from reports.documents.models import Edition

_SPREADSHEET = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
MEDIA_TYPES = {
    "report": "application/pdf",
    "workbook": _SPREADSHEET,
    "design": "application/pdf",
    "investment": _SPREADSHEET,
    "package": "application/zip",
}


def download_document(edition: Edition, kind: str) -> FileResponse:
    """The caller has checked that the user may see this edition."""
    document = get_object_or_404(edition.documents, kind=kind)
    return download(storage.load(document.digest), document.file_name, MEDIA_TYPES[kind])
