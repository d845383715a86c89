"""The operating margin from a list of units: simple, simple adjusted or average."""

from collections.abc import Sequence

from calculations.equations import Node, add_up, mean, total
from calculations.results.exhibits import FigureTable
from calculations.tools.grid.fleet import Fleet
from calculations.tools.grid.reading import stated
from calculations.tools.grid.rulings import MUST_RUN_SHARE
from calculations.vintages import Section

MUST_RUN_YEARS = 5
_MUST_RUN_LIMIT = 0.5


def operating_margin(factor: Section, fleets: Sequence[Fleet]) -> Node:
    """One year's margin, or several years' mean weighted by the generation behind each."""
    method = factor.values.text("om_method")
    equation = f"TOOL07 {method.replace('_', ' ')} OM"
    years = [_of_year(fleet, method, equation) for fleet in fleets]
    margin = years[0][1]
    if len(years) > 1:
        weighted = add_up((generated * own for generated, own in years), "y", "tCO2")
        margin = weighted / add_up((generated for generated, _ in years), "y", "MWh")
        factor.show(
            FigureTable(
                f"Operating margin by year: {factor.scope}",
                "Ex ante, each year is weighted by the generation behind its margin.",
                ["Year", "Generation", "Operating margin"],
                [(str(fleet.year), list(year)) for fleet, year in zip(fleets, years, strict=True)],
            )
        )
    return factor.step("EF_grid,OM", "Operating margin", margin, "tCO2/MWh", equation)


def _of_year(fleet: Fleet, method: str, equation: str) -> tuple[Node, Node]:
    year, generated = fleet.section, fleet.total_generation
    if method == "average":
        margin = year.step("E_all", "CO2 from all units", total(fleet.emissions)) / generated
    elif method == "simple":
        generated, margin = _of_group(fleet, 1 - fleet.must_run, "other", "other units")
    else:
        share = stated(fleet.units.factor, "lambda", fleet.year)
        _, others = _of_group(fleet, 1 - fleet.must_run, "other", "other units")
        _, must_run = _of_group(fleet, fleet.must_run, "k", "low-cost/must-run units")
        margin = (1 - share) * others + share * must_run
    return generated, year.step("EF_OM,y", "The year's operating margin", margin, None, equation)


def _of_group(fleet: Fleet, members: Node, subscript: str, name: str) -> tuple[Node, Node]:
    year = fleet.section
    generated = total(fleet.generation * members)
    if not generated.value:
        message = f"The list has no generation from {name}{_in(fleet.year)}."
        year.refuse("om_method", message, "Check the low-cost/must-run column, or the method.")
    EG = year.step(f"EG_{subscript}", f"Generation of the {name}", generated)
    E = year.step(f"E_{subscript}", f"CO2 from the {name}", total(fleet.emissions * members))
    return EG, year.step(f"EF_{subscript}", f"Emission factor of the {name}", E / EG)


def _in(year: int | None) -> str:
    return f" in {year}" if year else ""


def check_must_run_share(factor: Section, fleets: Sequence[Fleet]) -> None:
    """The simple margin's condition. `fleets` are those of the last five years that are listed."""
    if factor.has("must_run_shares"):
        if len(fleets) == MUST_RUN_YEARS:
            message = "The list holds five years, so the shares are worked out from it."
            factor.refuse("must_run_shares", message, "Remove them.")
        share = mean(factor.listed("must_run_shares"))
    else:
        must_run = add_up((total(f.generation * f.must_run) for f in fleets), "y", "MWh")
        share = must_run / add_up((fleet.total_generation for fleet in fleets), "y", "MWh")
        if len(fleets) < MUST_RUN_YEARS:
            text = (
                f"For “{factor.scope}”, the low-cost/must-run share was checked on {len(fleets)} "
                "of the five years that TOOL07 asks for. List the others, or state their shares."
            )
            factor.remark("warning", text, "must_run_shares", code="must_run_years_missing")
    name = "Share of low-cost/must-run generation"
    share = factor.step("s_must-run", name, share, "", "TOOL07", MUST_RUN_SHARE)
    if round(share.value, 12) >= _MUST_RUN_LIMIT:
        factor.refuse(
            "om_method",
            f"Low-cost/must-run units supply {share.value:.1%} of the grid. TOOL07 allows the "
            "simple operating margin only under 50%.",
            "Choose the simple adjusted, dispatch-data or average margin.",
        )
    title = f"Condition of the simple operating margin: {factor.scope}"
    factor.show(FigureTable(title, "It must be under 50%.", ["Figure", "Share"], [(name, [share])]))
