"""The time that a yearly cap covers: a calendar year, or twelve months of the period."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count

from dateutil.relativedelta import relativedelta

from calculations.context import Vintage
from calculations.equations import Node, Ruling, Span, days_in
from calculations.equations.axis import midnight
from calculations.units import ONE
from calculations.vintages.section import Section

MONITORING_YEAR = Ruling(
    "Caps over monitoring years",
    "With `cap_year: monitoring`, a cap covers each twelve months from the first day counted. Only "
    "the rest of the period is scaled, by its days over the days of its own twelve months. The "
    "vintages inside such a year share its f_cap.",
)


def monitoring_years(period: Span) -> Iterator[Span]:
    """Each twelve months from the period's first day. The last may reach past the period's end."""
    start = period.start
    for years in count(1):
        if start >= period.end:
            return
        end = midnight(period.first_day + relativedelta(years=years), period.zone)
        yield Span(start, end, period.zone)
        start = end


def monitoring_year_of(section: Section) -> Span:
    """The twelve months in which the section's time starts."""
    years = monitoring_years(section.vintage.context.period)
    return next(year for year in years if section.span.start < year.end)


def share_of_monitoring_year(section: Section, year: Span) -> Node:
    share = days_in(year & section.vintage.context.period) / days_in(year)
    name = "Share of the twelve months counted"
    return section.step("s_y", name, share, ONE, ruling=MONITORING_YEAR)


def in_each_vintage(section: Section, span: Span) -> list[Section]:
    """The section's inputs over any part of the period, as each vintage in that time sees them."""
    context = section.vintage.context
    return [
        Section(section.values, Vintage(days, context), (days & span,), section.owners)
        for days in context.period.years().spans()
        if not (days & span).is_empty
    ]


def cap_parts(vintage: Section) -> list[Span]:
    """The vintage, cut where one cap's year ends and the next starts."""
    context = vintage.vintage.context
    if not context.caps_by_monitoring_year:
        return [vintage.span]
    parts = (year & vintage.span for year in monitoring_years(context.period))
    return [part for part in parts if not part.is_empty]


def during(section: Section, part: Span) -> Section:
    """The section in one of `cap_parts`. Its steps name the part, unless that is the vintage."""
    if part == section.vintage.span:
        return section
    return replace(section.within(part), owners=(*section.owners, str(part)))
