"""The share of the design's estimate that falls in a monitoring period."""

from calculations.cases.estimate_parts import EstimateShare, estimate_shares
from calculations.context import CalculationContext
from calculations.equations import Node, Span, add_up, days_in
from calculations.units import ONE
from calculations.vintages import Section, Vintage


def period_estimate(whole_period: Section, crediting: Span) -> Node:
    context = whole_period.vintage.context
    tonnes = (
        _tonnes(share, context)
        for vintage in whole_period.span.years().spans()
        for share in estimate_shares(whole_period.values, vintage, crediting)
    )
    name = "Reductions estimated for the monitoring period"
    return whole_period.step("ER_est,total", name, add_up(tonnes, "y", "tCO2"))


def _tonnes(share: EstimateShare, context: CalculationContext) -> Node:
    section = Section.top(share.owner, Vintage(share.days, context))
    if share.out_of == [share.days.calendar_years()]:
        return section.fixed(share.key) * section.share_of_year()
    first, *others = map(days_in, share.out_of)
    fraction = days_in(share.days) / sum(others, first)
    name = "Share of the estimate's days that is counted"
    return section.fixed(share.key) * section.step("s_est", name, fraction, ONE)
