"""The page for an exception that no view caught."""

import sys

from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string

from calculations.runs.storage import DamagedFile, StorageUnavailable


def server_error(request: HttpRequest) -> HttpResponse:
    """Rendered without the request, whose user and session would need the database."""
    error = sys.exception()
    context: dict[str, object] = {"request_id": getattr(request, "id", "")}
    if isinstance(error, OperationalError | InterfaceError | StorageUnavailable):
        context["is_storage"] = isinstance(error, StorageUnavailable)
        page = render_to_string("503.html", context)
        return HttpResponse(page, status=503, headers={"Retry-After": "10"})
    context["is_damaged_file"] = isinstance(error, DamagedFile)
    return HttpResponse(render_to_string("500.html", context), status=500)
