"""Calculate a case: run its methodology's equations once for each vintage."""

from collections.abc import Iterator

from calculations import ENGINE_VERSION
from calculations.cases.case import Case
from calculations.checks import run_checks
from calculations.checks.comparison import comparisons_in
from calculations.checks.inspection import Inspection
from calculations.engine.cut_years import less_excess_of_cut_years
from calculations.engine.effects import (
    deviations,
    effects_in,
    factor_effects_in,
    late_calibrations_in,
)
from calculations.engine.give_backs import less_give_backs
from calculations.engine.least_favourable import least_favourable
from calculations.engine.period_estimate import period_estimate
from calculations.engine.programme_remarks import programme_remarks
from calculations.equations import Node, Ruling, Span, add_up, maximum, rounded, rounded_down
from calculations.programmes import programme_named
from calculations.results.monthly import by_month
from calculations.results.result import FIGURES, Remark, Result, VintageResult
from calculations.vintages import Section, Vintage

ROUNDING = Ruling(
    "Rounding",
    "Full precision is kept throughout. The claim is the period's ER, less any negative balance "
    "left by earlier periods, rounded down once and never below zero.",
)


def calculate(case: Case) -> Result:
    """Calculate the case, or raise an InputError that lists every problem."""
    final_pass = least_favourable(case)
    context = final_pass.context
    period = context.period
    vintages = [
        VintageResult(
            vintage.span,
            figures,
            by_month(figures, vintage.span, context.shutdown_time),
            vintage.exhibits,
        )
        for vintage, figures in less_excess_of_cut_years(case, final_pass)
    ]
    whole_period = Section.top(case.frame, Vintage(period, context))
    totals = {
        symbol: whole_period.step(
            f"{symbol}_total",
            f"{name} of the monitoring period",
            add_up((vintage.figures[symbol] for vintage in vintages), "y", "tCO2"),
        )
        for symbol, name in FIGURES.items()
    }
    claim = _claim(whole_period, totals["ER"])
    crediting = case.span_of("crediting_period")
    estimate = period_estimate(whole_period, crediting) if whole_period.has("estimate") else None
    inspection = Inspection(case.inputs, context, totals["ER"], estimate, case.table_digests)
    check_remarks = list(run_checks(inspection))
    return Result(
        title=case.frame.text("title"),
        methodology=case.methodology.key,
        engine_version=ENGINE_VERSION,
        input_hash=case.input_hash,
        span=period,
        vintages=vintages,
        totals=totals,
        claim=claim,
        remarks=[
            *_period_and_table_remarks(case, period),
            *context.remarks,
            *deviations(final_pass),
            *check_remarks,
        ],
        estimate=estimate,
        adjustments=effects_in(case, final_pass),
        late_calibrations=list(late_calibrations_in(case, final_pass)),
        factor_effects=list(factor_effects_in(case, final_pass)),
        comparisons=list(comparisons_in(inspection)),
        shutdowns=[stop for stop in context.shutdowns if not (stop.span & period).is_empty],
        shutdowns_outside=[stop for stop in context.shutdown_time if (stop & period).is_empty],
        programme=context.programme.key,
    )


def _claim(whole_period: Section, reductions: Node) -> Node:
    if whole_period.has("negative_balance"):
        reductions = reductions - whole_period.fixed("negative_balance")
    reductions = less_give_backs(whole_period, reductions)
    # Rounding to a gram first keeps binary noise from costing a whole tonne.
    tonnes = maximum(rounded_down(rounded(reductions, 6)), 0)
    return whole_period.step(
        "ER_claim", "Reductions claimed, in whole tonnes", tonnes, ruling=ROUNDING
    )


def _period_and_table_remarks(case: Case, period: Span) -> Iterator[Remark]:
    if period != case.span_of("monitoring_period"):
        text = (
            f"Only {period} is counted. The rest of the monitoring period lies outside the "
            "crediting period. Check the dates of both periods."
        )
        yield Remark("warning", text, ("monitoring_period",), code="outside_crediting_period")
    programme = programme_named(case.frame.text("programme"))
    yield from programme_remarks(programme, period, case.span_of("crediting_period"))
    for key, table in case.tables.items():
        for note in table.notes:
            yield Remark("note", f"{table.place}: {note}", ("tables", key), code="table_note")
