"""A year's periods so far claim more than their days calculated whole, and none closes the year."""

from collections.abc import Iterator
from copy import copy
from datetime import date, timedelta

from calculations.equations import Span
from calculations.runs.filters import day
from projects.periods.cut_years import earlier_periods_of
from projects.periods.models import Period
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.shapes import Disclosure
from reports.disclosures.unclaimed_days import gain_from_leaving_apart
from reports.disclosures.what_if import WhatIf
from reports.disclosures.wording import disclosure

CODE = "open_year"
_LEAST_TONNES = 1
_DAY = timedelta(days=1)
_TITLE = "Cutting the year into periods raises the claim"


def find(inquiry: Inquiry, what_if: WhatIf) -> Iterator[Disclosure]:
    yield from _after_own_periods(inquiry, what_if)
    yield from _after_days_left_out(inquiry, what_if)


def _after_days_left_out(inquiry: Inquiry, what_if: WhatIf) -> Iterator[Disclosure]:
    """No period gives tonnes back for days that were verified outside, or that no period has."""
    start = inquiry.period.start
    own = inquiry.project.periods.filter(end__lt=start).exclude(state=Period.State.RECORDED)
    after_own = (end + _DAY for end in own.values_list("end", flat=True))
    first_day = max(date(start.year, 1, 1), inquiry.project.crediting_start, *after_own)
    if first_day >= start:
        return
    days = Span.of_days(first_day, start - _DAY, inquiry.span.zone)
    tonnes = gain_from_leaving_apart(what_if, days)
    if tonnes is not None and tonnes >= _LEAST_TONNES:
        lines = [
            f"No period of this portal calculates {days}, but their readings are loaded. Those "
            "days and this period claim more apart than they do as one period.",
            "No later period gives these tonnes back.",
        ]
        yield disclosure(CODE, "days left out", _TITLE, lines, tonnes)


def _after_own_periods(inquiry: Inquiry, what_if: WhatIf) -> Iterator[Disclosure]:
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
        yield disclosure(CODE, "", _TITLE, lines, tonnes)
