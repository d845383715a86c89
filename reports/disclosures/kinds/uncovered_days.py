"""Days of the crediting period that lie before this period, and in no other."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import timedelta

from calculations.equations import Span
from projects.cases.calculating import is_current
from projects.periods.balance import effective_calculations
from projects.periods.models import Period
from projects.project.models import Project
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.shapes import Disclosure
from reports.disclosures.unclaimed_days import effect_of_leaving_out
from reports.disclosures.what_if import WhatIf
from reports.disclosures.wording import disclosure

CODE = "uncovered_days"
_DAY = timedelta(days=1)


def find(inquiry: Inquiry, what_if: WhatIf) -> Iterator[Disclosure]:
    if inquiry.renewed and not inquiry.verified:
        yield from _before_renewal(inquiry.renewed[-1], what_if)
    for days in _gaps(inquiry):
        yield _disclose(days, "the crediting period", *effect_of_leaving_out(what_if, days))


def _disclose(days: Span, within: str, tonnes: float | None, about_readings: str) -> Disclosure:
    lines = [
        f"No monitoring period reports {days}, although {within} covers those days. Any "
        "negative reductions in them would have been deducted from this claim.",
        about_readings,
    ]
    return disclosure(CODE, days.first_day, f"Days that no period reports: {days}", lines, tonnes)


def _before_renewal(renewed: Project, what_if: WhatIf) -> Iterator[Disclosure]:
    """The last days of the earlier crediting period, which no DOE of that project is shown."""
    periods = effective_calculations(renewed.periods.all())
    # An open period's result may be older than its readings.
    ends = (
        period.end
        for period, calculation in periods
        if period.state == Period.State.RECORDED
        or (calculation and (not period.is_open or is_current(calculation)))
    )
    due = max(ends, default=renewed.crediting_start - _DAY) + _DAY
    if due > renewed.crediting_end:
        return
    days = Span.of_days(due, renewed.crediting_end, renewed.timezone)
    effect: tuple[float | None, str] = (None, "")
    if calculations := [calculation for _period, calculation in periods if calculation]:
        theirs = Inquiry(calculations[-1], calculations[-1].run)
        effect = effect_of_leaving_out(replace(what_if, inquiry=theirs), days)
    yield _disclose(days, "the crediting period before the renewal", *effect)


def _gaps(inquiry: Inquiry) -> Iterator[Span]:
    """Those before the last verified period were disclosed to its DOE."""
    project = inquiry.project
    due = inquiry.verified[-1].end + _DAY if inquiry.verified else project.crediting_start
    for period in project.periods.filter(end__gte=due, start__lte=inquiry.period.start):
        if period.start > due:
            yield Span.of_days(due, period.start - _DAY, project.timezone)
        due = period.end + _DAY
