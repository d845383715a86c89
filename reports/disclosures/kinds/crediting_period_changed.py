"""The crediting period's first or last day was moved."""

from collections.abc import Iterator
from datetime import date, timedelta

from calculations.equations import Span
from projects.audit.models import LogEntry
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.shapes import Disclosure
from reports.disclosures.unclaimed_days import effect_of_leaving_out
from reports.disclosures.what_if import WhatIf
from reports.disclosures.wording import author_of, before_and_after, disclosure, done_by, shortened

CODE = "crediting_period_changed"
_EDGES = ("crediting_start", "crediting_end")


def find(inquiry: Inquiry, what_if: WhatIf) -> Iterator[Disclosure]:
    project = inquiry.project
    registered = [entry.at for entry in inquiry.log("Recorded registration")]
    counts_from = min([inquiry.imports.first_load() or inquiry.since, *registered])
    edits = [
        entry
        for entry in inquiry.log("Changed details")
        if entry.at >= counts_from and entry.before.keys() & set(_EDGES)
    ]
    now = Span.of_days(project.crediting_start, project.crediting_end, project.timezone)
    first = _before(edits, now)
    # An earlier DOE has seen the change, but not the tonnes that the added days now earn.
    if first & inquiry.span == inquiry.span:
        edits = [entry for entry in edits if not inquiry.verified or entry.at >= inquiry.since]
        first = _before(edits, now)
    if first == now:
        return
    lines = [
        before_and_after("Crediting period", str(first), str(now)),
        *shortened(done_by("Changed", author_of(e), e.at, e.reason) for e in edits),
    ]
    tonnes = _gain_from_added_days(inquiry, what_if, first)
    if first.start < now.start:
        last_dropped = now.first_day - timedelta(days=1)
        dropped = Span.of_days(first.first_day, last_dropped, now.zone)
        gain, about_readings = effect_of_leaving_out(what_if, dropped)
        lines.append(f"The change leaves out {dropped}. {about_readings}")
        tonnes = (tonnes or None) if gain is None else gain + (tonnes or 0)
    yield disclosure(CODE, "", "The crediting period was changed", lines, tonnes)


def _before(edits: list[LogEntry], now: Span) -> Span:
    days = dict(zip(_EDGES, (now.first_day, now.last_day), strict=True))
    for entry in reversed(edits):
        days |= {
            key: date.fromisoformat(entry.before[key]) for key in _EDGES if key in entry.before
        }
    return Span.of_days(days["crediting_start"], days["crediting_end"], now.zone)


def _gain_from_added_days(inquiry: Inquiry, what_if: WhatIf, first: Span) -> float | None:
    covered = first & inquiry.span
    if covered.is_empty:
        return inquiry.claim
    if covered == inquiry.span:
        return 0.0
    days = {"start": str(first.first_day), "end": str(first.last_day)}
    return what_if.gain_over(inquiry.run.case | {"crediting_period": days})
