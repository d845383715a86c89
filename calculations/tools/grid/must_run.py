"""The share of low-cost/must-run generation, and whether it allows the simple operating margin."""

from collections.abc import Mapping

from calculations.equations import Node, add_up, constant, mean
from calculations.results.exhibits import FigureTable
from calculations.tools.grid.common import HOURS_A_YEAR, value_for_year
from calculations.tools.grid.fleet import Fleet
from calculations.tools.grid.rulings import LONG_TERM_SHARE, MUST_RUN_SHARE
from calculations.vintages import Section

Fleets = Mapping[int | None, Fleet]

_RECENT_YEARS = 5
_LOAD_YEARS = 3
_LIMIT = 0.5
_NAME = "Share of low-cost/must-run generation"
_OTHER_MARGINS = "Choose the simple adjusted, dispatch-data or average margin."


def _last_years(fleets: Fleets, latest: int | None, count: int) -> list[Fleet]:
    """Those of the `count` years up to `latest` that the list covers."""
    years = range(latest - count + 1, latest + 1) if latest else [None]
    return [fleets[year] for year in years if year in fleets]


def recent_share(factor: Section, fleets: Fleets, latest: int | None) -> Node:
    """TOOL07 v07.0, paragraph 40(a): the share in the five most recent years."""
    recent = _last_years(fleets, latest, _RECENT_YEARS)
    if factor.has("must_run_shares"):
        if len(recent) == _RECENT_YEARS:
            message = "The list holds five years, so the shares are calculated from the list."
            factor.refuse("must_run_shares", message, "Remove the shares that you entered.")
        share = mean(factor.listed("must_run_shares"))
    else:
        share = _listed_share(factor, recent)
    return factor.step("s_must-run", _NAME, share, "", equation="TOOL07", ruling=MUST_RUN_SHARE)


def _listed_share(factor: Section, recent: list[Fleet]) -> Node:
    if len(recent) < _RECENT_YEARS:
        text = (
            f"For “{factor.scope}”, the low-cost/must-run share was checked on {len(recent)} "
            "of the five years that TOOL07 asks for. Add the other years to the list of power "
            "units, or enter the share of each year."
        )
        factor.remark("warning", text, "must_run_shares", code="must_run_years_missing")
    if factor.values.text("must_run_test") == "yearly_shares":
        # Equation (1).
        shares = (fleet.must_run_generation / fleet.total_generation for fleet in recent)
        return add_up(shares, "y", "") / len(recent)
    # Equation (2).
    must_run = add_up((fleet.must_run_generation for fleet in recent), "y", "MWh")
    return must_run / add_up((fleet.total_generation for fleet in recent), "y", "MWh")


def check_simple_margin(factor: Section, fleets: Fleets, latest: int | None) -> None:
    """TOOL07 v07.0, paragraph 40: refuse the simple margin unless the chosen test is met."""
    test = factor.values.text("must_run_test")
    if test == "lowest_load":
        _check_lowest_load(factor, _last_years(fleets, latest, _LOAD_YEARS))
        return
    if test == "long_term":
        long_term = mean(factor.listed("long_term_shares"))
        share = factor.step(
            "s_must-run", _NAME, long_term, "", equation="TOOL07", ruling=LONG_TERM_SHARE
        )
    else:
        share = recent_share(factor, fleets, latest)
    if round(share.value, 12) >= _LIMIT:
        factor.refuse(
            "om_method",
            f"Low-cost/must-run units supply {share.value:.1%} of the grid. TOOL07 allows the "
            "simple operating margin only under 50%.",
            f"{_OTHER_MARGINS} Or choose another test for the simple margin.",
        )
    _show(factor, "The share must be under 50%.", "Share", [(_NAME, [share])])


def _check_lowest_load(factor: Section, recent: list[Fleet]) -> None:
    """Paragraph 40(b): over three years, must-run units supply less than the lowest load."""
    if len(recent) < _LOAD_YEARS:
        message = f"The test needs the last three years, but the list covers {len(recent)} of them."
        factor.refuse("must_run_test", message, "List all three years, or choose another test.")
    hours = constant(HOURS_A_YEAR, "h")
    supplied = add_up((fleet.must_run_generation / hours for fleet in recent), "y", "MW")
    lowest = add_up(
        (value_for_year(factor, "lowest_load", each.year) for each in recent), "y", "MW"
    )
    names = ("Average load supplied by low-cost/must-run units", "Average of the lowest loads")
    P_k = factor.step("P_k", names[0], supplied / _LOAD_YEARS, equation="TOOL07")
    LASL = factor.step("LASL_avg", names[1], lowest / _LOAD_YEARS, equation="TOOL07")
    if round(P_k.value - LASL.value, 9) >= 0:
        message = (
            f"Low-cost/must-run units supply {P_k.value:,.1f} MW on average. TOOL07 allows the "
            f"simple operating margin only below the lowest load, which is {LASL.value:,.1f} MW."
        )
        factor.refuse("om_method", message, _OTHER_MARGINS)
    average_load = sum(fleet.total_generation.value for fleet in recent) / (3 * HOURS_A_YEAR)
    if LASL.value > average_load:
        message = (
            f"The lowest load of {LASL.value:,.1f} MW is above the {average_load:,.1f} MW that all "
            "units supply on average."
        )
        factor.refuse("lowest_load", message, "Check the load and its unit.")
    caption = "The first load must be below the second."
    _show(factor, caption, "Load", [(names[0], [P_k]), (names[1], [LASL])])


def _show(factor: Section, caption: str, heading: str, rows: list[tuple[str, list[Node]]]) -> None:
    title = f"Condition of the simple operating margin: {factor.scope}"
    factor.show(FigureTable(title, caption, ["Figure", heading], rows))
