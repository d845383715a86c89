"""The operating margin from a list of units: simple, simple adjusted or average."""

from collections.abc import Sequence
from typing import NamedTuple

from calculations.equations import Node, add_up, total
from calculations.results.exhibits import FigureTable
from calculations.tools.grid.fleet import Fleet
from calculations.tools.grid.lambda_factor import lambdas
from calculations.tools.grid.must_run import Fleets, check_simple_margin
from calculations.vintages import Section


class _Margin(NamedTuple):
    """An emission factor, with the generation that it was calculated from."""

    generation: Node
    factor: Node


def operating_margin(factor: Section, listed: Fleets, fleets: Sequence[Fleet]) -> Node:
    """TOOL07 v07.0, paragraph 42: one year's margin, or the generation-weighted mean of three.

    `listed` holds all the list's years, and `fleets` those of the margin.
    """
    method = factor.values.text("om_method")
    equation = f"TOOL07 {method.replace('_', ' ')} OM"
    if method == "simple":
        check_simple_margin(factor, listed, fleets[-1].year)
        margins = map(_simple, fleets)
    elif method == "simple_adjusted":
        margins = map(_simple_adjusted, fleets, lambdas(factor, listed, fleets))
    else:
        margins = map(_average, fleets)
    years = [_named(fleet, margin, equation) for fleet, margin in zip(fleets, margins, strict=True)]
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


def _named(fleet: Fleet, margin: _Margin, equation: str) -> _Margin:
    name = "The year's operating margin"
    EF_OM = fleet.section.step("EF_OM,y", name, margin.factor, equation=equation)
    return _Margin(margin.generation, EF_OM)


def _simple(fleet: Fleet) -> _Margin:
    """TOOL07 v07.0, paragraph 48, equation (3): all units but the low-cost/must-run ones."""
    return _group_margin(fleet, 1 - fleet.must_run, "other", "other units")


def _simple_adjusted(fleet: Fleet, lambda_y: Node) -> _Margin:
    """TOOL07 v07.0, paragraph 56, equation (10)."""
    generation = fleet.total_generation
    EF_m = _simple(fleet).factor
    EF_k = _group_margin(fleet, fleet.must_run, "k", "low-cost/must-run units").factor
    return _Margin(generation, (1 - lambda_y) * EF_m + lambda_y * EF_k)


def _average(fleet: Fleet) -> _Margin:
    """TOOL07 v07.0, paragraph 70: the simple margin's equation, applied to all units."""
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
