"""Responses that download a file, and safe names for files."""

import csv
import io
from collections.abc import Iterable, Sequence
from pathlib import PurePosixPath

from django.http import FileResponse

from calculations.runs import storage


def download(data: bytes, file_name: str, content_type: str = "") -> FileResponse:
    """Send the data as an attachment, so that an uploaded page or SVG never runs in the portal."""
    name = "".join(c if c.isprintable() and c not in '/\\"' else "_" for c in file_name)
    content_type = content_type or "application/octet-stream"
    response = FileResponse(
        io.BytesIO(data), as_attachment=True, filename=name, content_type=content_type
    )
    response["Content-Security-Policy"] = "sandbox; default-src 'none'"
    return response


def download_stored(digest: str, file_name: str, content_type: str = "") -> FileResponse:
    return download(storage.load(digest), file_name, content_type)


def _as_text(cell: object) -> object:
    # A spreadsheet would run text that starts like a formula.
    is_risky = isinstance(cell, str) and cell.lstrip().startswith(("=", "+", "-", "@"))
    return f"'{cell}" if is_risky else cell


def csv_download(rows: Iterable[Sequence[object]], file_name: str) -> FileResponse:
    text = io.StringIO()
    csv.writer(text).writerows([_as_text(cell) for cell in row] for row in rows)
    return download(text.getvalue().encode("utf-8-sig"), file_name, "text/csv; charset=utf-8")


def plain_file_name(name: str) -> str:
    last = PurePosixPath(name.replace("\\", "/")).name
    return "".join(c for c in last if c.isprintable()).strip(". ")[-200:] or "file"
