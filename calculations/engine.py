"""Calculate a case: run its methodology's equations once for each vintage."""

from collections.abc import Callable, Mapping

from calculations import ENGINE_VERSION
from calculations.cases.case import Case
from calculations.equations import Node, Ruling, add_up, maximum, rounded, rounded_down
from calculations.problems import InputError
from calculations.results.monthly import by_month
from calculations.results.result import FIGURES, Result, VintageResult
from calculations.tools.grid import grid_factor
from calculations.vintages import Section, Vintage, Workings

LAST_CDM_YEAR = 2020
ROUNDING = Ruling(
    "Rounding",
    "Full precision is kept throughout. The claim is the period's ER, less any negative balance "
    "left by earlier periods, rounded down once and never below zero.",
)


def calculate(case: Case) -> Result:
    """Raises InputError with every problem that was found."""
    result, late_meters = _one_pass(case, {})
    return _least_favourable(result, late_meters, lambda trial: _one_pass(case, trial)[0])


def _least_favourable(
    result: Result, meters: list[str], attempt: Callable[[Mapping[str, int]], Result]
) -> Result:
    """Turn each late meter's correction the other way for as long as that lowers ER."""
    directions = dict.fromkeys(meters, -1)
    untried = list(meters)
    while untried:
        meter = untried.pop(0)
        trial = directions | {meter: -directions[meter]}
        other = attempt(trial)
        if other.totals["ER"].value < result.totals["ER"].value:
            result, directions = other, trial
            # One meter's direction can change another's, where a cap lies between them.
            untried = [name for name in meters if name != meter]
    return result


def _one_pass(case: Case, directions: Mapping[str, int]) -> tuple[Result, list[str]]:
    period = case.span_of("monitoring_period") & case.span_of("crediting_period")
    workings = Workings(case.frame, period, case.tables, case.files.read, grid_factor, directions)
    _remark_on_frame(case, workings)
    vintages, stops = [], []
    for span in period.years().spans():
        vintage = Vintage(span, workings)
        try:
            figures = case.methodology.calculate(Section.top(case.inputs, vintage))
        except InputError as error:
            stops += error.problems
        else:
            vintages.append(VintageResult(span, figures, by_month(figures, span), vintage.exhibits))
    # What stopped the equations may only follow from a fault in the readings.
    if workings.problems.found or stops:
        raise InputError(*(workings.problems.found or stops))

    whole = Section.top(case.frame, Vintage(period, workings))
    totals = {
        symbol: whole.step(
            f"{symbol}_total",
            f"{name} of the monitoring period",
            add_up((vintage.figures[symbol] for vintage in vintages), "y", "tCO2"),
        )
        for symbol, name in FIGURES.items()
    }
    claim = _claim(whole, totals["ER"])
    result = Result(
        title=case.frame.text("title"),
        methodology=case.methodology.key,
        engine_version=ENGINE_VERSION,
        input_hash=case.input_hash,
        span=period,
        vintages=vintages,
        totals=totals,
        claim=claim,
        remarks=list(workings.remarks),
        estimate=_estimate(whole) if whole.has("estimate") else None,
    )
    return result, list(workings.late_meters)


def _estimate(whole: Section) -> Node:
    workings = whole.vintage.workings
    years = (Section.top(whole.values, Vintage(s, workings)) for s in whole.span.years().spans())
    scaled = add_up((year.fixed("estimate") * year.share_of_year() for year in years), "y", "tCO2")
    return whole.step("ER_est,total", "Reductions estimated for the monitoring period", scaled)


def _claim(whole: Section, reductions: Node) -> Node:
    if whole.has("negative_balance"):
        reductions = reductions - whole.fixed("negative_balance")
    # Rounding to a gram first keeps binary noise from costing a whole tonne.
    tonnes = maximum(rounded_down(rounded(reductions, 6)), 0)
    return whole.step("ER_claim", "Reductions claimed, in whole tonnes", tonnes, ruling=ROUNDING)


def _remark_on_frame(case: Case, workings: Workings) -> None:
    period = workings.period
    if period != case.span_of("monitoring_period"):
        text = f"Only {period} is counted: the rest lies outside the crediting period."
        workings.remark("warning", text, ("monitoring_period",))
    if period.last_day.year > LAST_CDM_YEAR:
        text = "The CDM credits no reductions after 2020. Another programme must accept these."
        workings.remark("note", text, ("monitoring_period",))
    for key, table in case.tables.items():
        for note in table.notes:
            workings.remark("note", f"{table.file}: {note}", ("tables", key))
