"""The operating margin from a list of units: simple, simple adjusted or average."""

from collections.abc import Sequence
from typing import NamedTuple

from calculations.equations import Node, add_up, mean, total
from calculations.results.exhibits import FigureTable
from calculations.tools.grid.common import value_for_year
from calculations.tools.grid.fleet import Fleet
from calculations.tools.grid.rulings import MUST_RUN_SHARE
from calculations.vintages import Section

MUST_RUN_YEARS = 5
_MUST_RUN_LIMIT = 0.5


class _Margin(NamedTuple):
    """An emission factor, with the generation that it was calculated from."""

    generation: Node
    factor: Node


def operating_margin(factor: Section, fleets: Sequence[Fleet]) -> Node:
    """One year's margin, or several years' mean weighted by the generation behind each."""
    method = factor.values.text("om_method")
    equation = f"TOOL07 {method.replace('_', ' ')} OM"
    years = [_yearly_margin(fleet, method, equation) for fleet in fleets]
    margin = years[0].factor
    if len(years) > 1:
        weighted = add_up((year.generation * year.factor for year in years), "y", "tCO2")
        margin = weighted / add_up((year.generation for year in years), "y", "MWh")
        factor.show(
            FigureTable(
                f"Operating margin by year: {factor.scope}",
                "For an ex ante factor, each year's margin is weighted by its generation.",
                ["Year", "Generation", "Operating margin"],
                [(str(fleet.year), list(year)) for fleet, year in zip(fleets, years, strict=True)],
            )
        )
    return factor.step("EF_grid,OM", "Operating margin", margin, "tCO2/MWh", equation=equation)


def _yearly_margin(fleet: Fleet, method: str, equation: str) -> _Margin:
    calculate = {"simple": _simple, "simple_adjusted": _simple_adjusted, "average": _average}
    margin = calculate[method](fleet)
    name = "The year's operating margin"
    EF_OM = fleet.section.step("EF_OM,y", name, margin.factor, equation=equation)
    return _Margin(margin.generation, EF_OM)


def _simple(fleet: Fleet) -> _Margin:
    """TOOL07 v07.0, section 6.4.1, equation (3): all units but the low-cost/must-run ones."""
    return _group_margin(fleet, 1 - fleet.must_run, "other", "other units")


def _simple_adjusted(fleet: Fleet) -> _Margin:
    """TOOL07 v07.0, section 6.4.2, equation (10)."""
    generation = fleet.total_generation
    lambda_y = value_for_year(fleet.units.factor, "lambda", fleet.year)
    EF_m = _simple(fleet).factor
    EF_k = _group_margin(fleet, fleet.must_run, "k", "low-cost/must-run units").factor
    return _Margin(generation, (1 - lambda_y) * EF_m + lambda_y * EF_k)


def _average(fleet: Fleet) -> _Margin:
    """TOOL07 v07.0, section 6.4.4: the simple margin's equation, applied to all units."""
    generation = fleet.total_generation
    emissions = fleet.section.step("E_all", "CO2 from all units", total(fleet.emissions))
    return _Margin(generation, emissions / generation)


def _group_margin(fleet: Fleet, members: Node, subscript: str, name: str) -> _Margin:
    """`members` is 1 for each unit in the group, and 0 for the other units."""
    year = fleet.section
    generated = total(fleet.generation * members)
    if not generated.value:
        in_year = f" in {fleet.year}" if fleet.year else ""
        message = f"The list has no generation from {name}{in_year}."
        year.refuse(
            "om_method",
            message,
            "Check the low-cost/must-run column, or choose another operating margin.",
        )
    EG = year.step(f"EG_{subscript}", f"Generation of the {name}", generated)
    E = year.step(f"E_{subscript}", f"CO2 from the {name}", total(fleet.emissions * members))
    return _Margin(EG, year.step(f"EF_{subscript}", f"Emission factor of the {name}", E / EG))


def _stated_must_run_share(factor: Section) -> Node:
    """TOOL07 v07.0, section 6.3, equation (1): the average of five yearly shares."""
    return mean(factor.listed("must_run_shares"))


def _calculated_must_run_share(fleets: Sequence[Fleet]) -> Node:
    """TOOL07 v07.0, section 6.3, equation (2): must-run generation over all generation."""
    must_run = add_up((total(fleet.generation * fleet.must_run) for fleet in fleets), "y", "MWh")
    return must_run / add_up((fleet.total_generation for fleet in fleets), "y", "MWh")


def check_must_run_share(factor: Section, fleets: Sequence[Fleet]) -> None:
    """Refuse the simple margin unless low-cost/must-run units supply under 50%.

    `fleets` holds those of the last five years that the list covers.
    """
    if factor.has("must_run_shares"):
        if len(fleets) == MUST_RUN_YEARS:
            message = "The list holds five years, so the shares are calculated from the list."
            factor.refuse("must_run_shares", message, "Remove the shares that you entered.")
        share = _stated_must_run_share(factor)
    else:
        share = _calculated_must_run_share(fleets)
        if len(fleets) < MUST_RUN_YEARS:
            text = (
                f"For “{factor.scope}”, the low-cost/must-run share was checked on {len(fleets)} "
                "of the five years that TOOL07 asks for. Add the other years to the list of power "
                "units, or enter the share of each year."
            )
            factor.remark("warning", text, "must_run_shares", code="must_run_years_missing")
    name = "Share of low-cost/must-run generation"
    share = factor.step("s_must-run", name, share, "", equation="TOOL07", ruling=MUST_RUN_SHARE)
    if round(share.value, 12) >= _MUST_RUN_LIMIT:
        factor.refuse(
            "om_method",
            f"Low-cost/must-run units supply {share.value:.1%} of the grid. TOOL07 allows the "
            "simple operating margin only under 50%.",
            "Choose the simple adjusted, dispatch-data or average margin.",
        )
    title = f"Condition of the simple operating margin: {factor.scope}"
    factor.show(
        FigureTable(title, "The share must be under 50%.", ["Figure", "Share"], [(name, [share])])
    )
