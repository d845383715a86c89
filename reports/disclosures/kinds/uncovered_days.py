"""Days of the crediting period that lie before this period, and in no other."""

from collections.abc import Iterator
from datetime import timedelta

from calculations.equations import Span
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.shapes import Disclosure
from reports.disclosures.unclaimed_days import effect_of_leaving_out
from reports.disclosures.what_if import WhatIf
from reports.disclosures.wording import disclosure

CODE = "uncovered_days"
_DAY = timedelta(days=1)


def find(inquiry: Inquiry, what_if: WhatIf) -> Iterator[Disclosure]:
    for days in _gaps(inquiry):
        tonnes, about_readings = effect_of_leaving_out(what_if, days)
        lines = [
            f"No monitoring period covers {days}, although the crediting period does. Any "
            "negative reductions in those days would have been deducted from this claim.",
            about_readings,
        ]
        yield disclosure(
            CODE, days.first_day, f"Days that no period reports: {days}", lines, tonnes
        )


def _gaps(inquiry: Inquiry) -> Iterator[Span]:
    """Those before the last verified period were disclosed to its DOE."""
    project = inquiry.project
    due = inquiry.verified[-1].end + _DAY if inquiry.verified else project.crediting_start
    for period in project.periods.filter(end__gte=due, start__lte=inquiry.period.start):
        if period.start > due:
            yield Span.of_days(due, period.start - _DAY, project.timezone)
        due = period.end + _DAY
