"""Requests whose body comes in chunks, or is too large to be worth reading.

Django reads only as many bytes as Content-Length announces. A chunked request announces none, and
would count as empty.
"""

import json
from collections.abc import Iterable
from http import HTTPStatus
from tempfile import SpooledTemporaryFile
from typing import IO
from wsgiref.types import InputStream, StartResponse, WSGIApplication, WSGIEnvironment

from calculations.tables import MAX_FILE_BYTES

_MEGABYTE = 2**20
# A file of the largest size fits, with the form around it.
MAX_BODY_BYTES = MAX_FILE_BYTES + 10 * _MEGABYTE
# Only a form with files may be larger. Parsers refuse the others above their own, lower limits.
MAX_PLAIN_BODY_BYTES = 11 * _MEGABYTE


def with_whole_bodies(application: WSGIApplication) -> WSGIApplication:
    def respond(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        # A page's form may hold many files, and names the one that is too large.
        if _is_api(environ) and int(environ.get("CONTENT_LENGTH") or 0) > MAX_BODY_BYTES:
            return _refuse(environ, start_response, HTTPStatus.REQUEST_ENTITY_TOO_LARGE)
        if "chunked" not in environ.get("HTTP_TRANSFER_ENCODING", "").lower():
            return application(environ, start_response)
        has_files = environ.get("CONTENT_TYPE", "").lower().startswith("multipart/")
        limit = MAX_BODY_BYTES if has_files else MAX_PLAIN_BODY_BYTES
        with SpooledTemporaryFile(_MEGABYTE) as body:
            try:
                _copy(environ["wsgi.input"], body, limit + 1)
            except _BrokenChunks:
                return _refuse(environ, start_response, HTTPStatus.BAD_REQUEST)
            if body.tell() > limit:
                return _refuse(environ, start_response, HTTPStatus.REQUEST_ENTITY_TOO_LARGE)
            whole = environ | {"CONTENT_LENGTH": str(body.tell()), "wsgi.input": body}
            body.seek(0)
            return application(whole, start_response)

    return respond


def _is_api(environ: WSGIEnvironment) -> bool:
    return str(environ.get("PATH_INFO", "")).startswith("/api/")


class _BrokenChunks(Exception):
    pass


def _copy(source: InputStream, target: IO[bytes], most_bytes: int) -> None:
    while target.tell() < most_bytes:
        try:
            data = source.read(min(2**16, most_bytes - target.tell()))
        except Exception as error:  # Each web server has exceptions of its own.
            raise _BrokenChunks from error
        if not data:
            return
        target.write(data)


_REFUSALS = {
    HTTPStatus.BAD_REQUEST: (
        "invalid",
        "The request's body broke off, or its chunks are malformed.",
        "Nothing was changed. Send the request again.",
    ),
    HTTPStatus.REQUEST_ENTITY_TOO_LARGE: (
        "too_large",
        "The request's body is too large. The limits are 200 MB for files and 10 MB for JSON.",
        "Split the data into several requests.",
    ),
}


def _refuse(
    environ: WSGIEnvironment, start_response: StartResponse, status: HTTPStatus
) -> list[bytes]:
    code, message, remedy = _REFUSALS[status]
    if _is_api(environ):
        problem = {"place": "Body", "message": message, "remedy": remedy, "path": []}
        content_type, text = "application/json", json.dumps({"code": code, "problems": [problem]})
    else:
        content_type, text = "text/plain; charset=utf-8", f"{message} {remedy}"
    headers = [("Content-Type", content_type), ("Content-Length", str(len(text.encode())))]
    start_response(f"{status.value} {status.phrase}", headers)
    return [text.encode()]
