from functools import cached_property
from operator import attrgetter
from typing import Any

from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext as _

from projects.audit.models import LogEntry
from projects.common.listing import Column, Listing


class LogListing(Listing):
    """A log can be long, so the database sorts it. `LogFilter` stands in for the usual tools."""

    filter_template = ""
    filter_names = ()

    def __init__(self, request: HttpRequest, entries: QuerySet[LogEntry]) -> None:
        titles = {
            "sequence": _("No."),
            "at": _("When"),
            "actor": _("Who"),
            "action": _("What"),
            "reason": _("Why"),
        }
        columns = [
            Column(key, title, attrgetter(key), key == "sequence") for key, title in titles.items()
        ]
        super().__init__(request, "log", entries, columns, size=50)

    @cached_property
    def selected(self) -> Any:
        if self.sorted_by is None:
            return self.rows
        sign = "-" if self.is_descending else ""
        return self.rows.order_by(f"{sign}{self.sorted_by.key}", "-sequence")
