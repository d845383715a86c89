"""The period was calculated before its last day, so some of its readings can't have been taken."""

from collections.abc import Iterator
from datetime import timedelta
from zoneinfo import ZoneInfo

from reports.disclosures.inquiry import Inquiry
from reports.disclosures.shapes import Disclosure
from reports.disclosures.what_if import WhatIf
from reports.disclosures.wording import disclosure

CODE = "future_days"


def find(inquiry: Inquiry, what_if: WhatIf) -> Iterator[Disclosure]:
    period = inquiry.period
    today = inquiry.calculation.requested_at.astimezone(ZoneInfo(inquiry.project.timezone)).date()
    if period.end <= today:
        return
    tonnes: float | None = inquiry.claim
    if period.start <= today:
        days = {"start": str(period.start), "end": str(today)}
        tonnes = what_if.gain_over(inquiry.run.case | {"monitoring_period": days})
    first = max(period.start, today + timedelta(days=1))
    lines = [
        f"The period was calculated on {today:%d/%m/%Y}. No reading can have been taken by then "
        f"for {first:%d/%m/%Y} to {period.end:%d/%m/%Y}."
    ]
    yield disclosure(CODE, "", "The period claims days that had not yet come", lines, tonnes)
