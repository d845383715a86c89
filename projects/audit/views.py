import json
from collections.abc import Iterator
from datetime import UTC

from django.db import models
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404
from django.template.response import TemplateResponse

from projects.access.organisations import require_administrator
from projects.access.pages import project_view, user_of
from projects.access.rules import Access, Right
from projects.audit.exported import COLUMNS
from projects.audit.forms import LogFilter
from projects.audit.listings import LogListing
from projects.audit.models import LogEntry, LogHead
from projects.audit.services import chain_of
from projects.common.downloads import csv_download
from projects.project.log_wording import LogWording
from projects.project.models import Project


@project_view(Right.VIEW_WORKING_DATA)
def project_log(request: HttpRequest, access: Access) -> HttpResponseBase:
    return _log(request, access.project, "projects/audit/project.html")


def organisation_log(request: HttpRequest) -> HttpResponseBase:
    return _log(
        request, require_administrator(user_of(request)), "projects/audit/organisation.html"
    )


@project_view(Right.VIEW_RESULTS)
def appointment_log(request: HttpRequest, access: Access, period_id: int) -> HttpResponseBase:
    """The work at a DOE's desk, which the proponent doesn't read."""
    period = get_object_or_404(access.periods_and_design(), pk=period_id)
    appointment = access.require_seat(period).appointment
    return _log(request, appointment, "projects/audit/appointment.html", period=period)


def _log(
    request: HttpRequest, owner: models.Model, template: str, **context: object
) -> HttpResponseBase:
    chain = chain_of(owner)
    form = LogFilter(chain, request.GET)
    if request.GET.get("format") == "csv" and form.is_valid():
        return csv_download(_rows(form.entries()), f"log-{chain.replace(':', '-')}.csv")
    entries = LogListing(request, form.entries())
    wording = LogWording(owner if isinstance(owner, Project) else None)
    context |= {
        "form": form,
        "entries": entries,
        "rows": [wording.shown(entry) for entry in entries.page],
        "head": LogHead.objects.filter(chain=chain).first(),
    }
    return TemplateResponse(request, template, context)


def _rows(entries: models.QuerySet[LogEntry]) -> Iterator[list[object]]:
    yield list(COLUMNS)
    for entry in entries.order_by("sequence").iterator():
        yield [
            entry.chain,
            entry.sequence,
            entry.at.astimezone(UTC).isoformat(),
            entry.actor,
            entry.action,
            entry.subject,
            json.dumps(entry.before, ensure_ascii=False),
            json.dumps(entry.after, ensure_ascii=False),
            entry.reason,
            entry.previous_hash,
            entry.hash,
        ]
