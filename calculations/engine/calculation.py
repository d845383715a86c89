"""Calculate a case: run its methodology's equations once for each vintage."""

from collections.abc import Iterator

from calculations import ENGINE_VERSION
from calculations.cases.case import Case
from calculations.checks import run_checks
from calculations.checks.inspection import Inspection
from calculations.engine.effects import deviations, effects_in
from calculations.engine.least_favourable import least_favourable
from calculations.equations import Node, Ruling, Span, add_up, maximum, rounded, rounded_down
from calculations.results.monthly import by_month
from calculations.results.result import FIGURES, Remark, Result, VintageResult
from calculations.vintages import Section, Vintage

LAST_CDM_YEAR = 2020
ROUNDING = Ruling(
    "Rounding",
    "Full precision is kept throughout. The claim is the period's ER, less any negative balance "
    "left by earlier periods, rounded down once and never below zero.",
)


def calculate(case: Case) -> Result:
    """Raises InputError with every problem that was found."""
    final = least_favourable(case)
    context, period = final.context, final.context.period
    vintages = [
        VintageResult(vintage.span, figures, by_month(figures, vintage.span), vintage.exhibits)
        for vintage, figures in final.vintages
    ]
    whole = Section.top(case.frame, Vintage(period, context))
    totals = {
        symbol: whole.step(
            f"{symbol}_total",
            f"{name} of the monitoring period",
            add_up((vintage.figures[symbol] for vintage in vintages), "y", "tCO2"),
        )
        for symbol, name in FIGURES.items()
    }
    claim = _claim(whole, totals["ER"])
    estimate = _estimate(whole) if whole.has("estimate") else None
    findings = list(run_checks(Inspection(case.inputs, context, totals["ER"], estimate)))
    return Result(
        title=case.frame.text("title"),
        methodology=case.methodology.key,
        engine_version=ENGINE_VERSION,
        input_hash=case.input_hash,
        span=period,
        vintages=vintages,
        totals=totals,
        claim=claim,
        remarks=[*_about_the_frame(case, period), *context.remarks, *deviations(final), *findings],
        estimate=estimate,
        adjustments=effects_in(case, final),
    )


def _estimate(whole: Section) -> Node:
    context = whole.vintage.context
    years = (Section.top(whole.values, Vintage(s, context)) for s in whole.span.years().spans())
    scaled = add_up((year.fixed("estimate") * year.share_of_year() for year in years), "y", "tCO2")
    return whole.step("ER_est,total", "Reductions estimated for the monitoring period", scaled)


def _claim(whole: Section, reductions: Node) -> Node:
    if whole.has("negative_balance"):
        reductions = reductions - whole.fixed("negative_balance")
    # Rounding to a gram first keeps binary noise from costing a whole tonne.
    tonnes = maximum(rounded_down(rounded(reductions, 6)), 0)
    return whole.step("ER_claim", "Reductions claimed, in whole tonnes", tonnes, ruling=ROUNDING)


def _about_the_frame(case: Case, period: Span) -> Iterator[Remark]:
    if period != case.span_of("monitoring_period"):
        text = f"Only {period} is counted: the rest lies outside the crediting period."
        yield Remark("warning", text, ("monitoring_period",), code="outside_crediting_period")
    if period.last_day.year > LAST_CDM_YEAR:
        text = "The CDM credits no reductions after 2020. Another programme must accept these."
        yield Remark("note", text, ("monitoring_period",), code="after_last_cdm_year")
    for key, table in case.tables.items():
        for note in table.notes:
            yield Remark("note", f"{table.place}: {note}", ("tables", key), code="table_note")
