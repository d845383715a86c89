"""A year's periods so far claim more than their days calculated whole, and none closes the year."""

from collections.abc import Iterator
from copy import copy

from calculations.runs.filters import day
from projects.periods.cut_years import earlier_periods_of
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.shapes import Disclosure
from reports.disclosures.what_if import WhatIf
from reports.disclosures.wording import disclosure

CODE = "open_year"
_LEAST_TONNES = 1


def find(inquiry: Inquiry, what_if: WhatIf) -> Iterator[Disclosure]:
    if "earlier_periods" in inquiry.run.case or not what_if.may_calculate:
        return
    closing = copy(inquiry.period)
    closing.end = inquiry.project.crediting_end
    if not (earlier := earlier_periods_of(closing)):
        return
    builder = what_if.builder()
    builder.earlier_periods = earlier
    tonnes = what_if.gain_over(builder.document())
    if tonnes is not None and tonnes >= _LEAST_TONNES:
        lines = [
            f"The periods from {day(earlier[0].start)} to {day(inquiry.period.end)} together claim "
            "more than those days calculated as one period.",
            "Only the period that closes the year gives such tonnes back. They stay certified if "
            "no such period is verified here.",
        ]
        yield disclosure(CODE, "", "Cutting the year into periods raises the claim", lines, tonnes)
