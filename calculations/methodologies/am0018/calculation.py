"""Runs AM0018's equations for one vintage."""

from calculations.equations import Node, constant
from calculations.methodologies.am0018 import equations
from calculations.methodologies.am0018.boiler import boiler_by_day
from calculations.methodologies.am0018.changes import remark_on_retrofits, until_altered
from calculations.methodologies.am0018.project_time import remark_on_disconnection
from calculations.methodologies.am0018.rows import amount_by
from calculations.methodologies.am0018.savings import steam_saved
from calculations.methodologies.am0018.shifts import idle_between_batches
from calculations.methodologies.am0018.turbine import check_turbine
from calculations.results.result import FIGURES
from calculations.tools.lifetime import credited
from calculations.tools.project_electricity import emissions_at_rated_capacity
from calculations.vintages import Section


def calculate(whole_vintage: Section) -> dict[str, Node]:
    project = until_altered(credited(whole_vintage))
    if not project.counted:
        zero = constant(0, "tCO2")
        return {symbol: project.step(symbol, name, zero) for symbol, name in FIGURES.items()}

    remark_on_retrofits(project)
    remark_on_disconnection(project)
    savings = steam_saved(project)
    check_turbine(project, savings)

    additions = idle_between_batches(project, savings.P.rows)
    is_boiler_in_use = savings.is_working
    S_add = None
    if project.has("additional_steam"):
        S_add = amount_by(additions, "additional_steam", is_boiler_in_use.rows, may_idle=True)
        is_boiler_in_use = is_boiler_in_use | (S_add > 0)
    boiler = boiler_by_day(project.standing_still(savings.idle_time), is_boiler_in_use)

    ER_D = boiler.emissions(savings.S_net, equations.STEAM_SAVED)
    PE_EC = _electricity_emissions(additions, savings.P)
    PE_steam_d = None if S_add is None else boiler.emissions(S_add, equations.STEAM_ADDED)
    PE_FC = equations.additional_fuel_emissions(additions, PE_steam_d)
    return equations.emission_reductions(project, ER_D, PE_EC, PE_FC)


def _electricity_emissions(project: Section, P_PR: Node) -> Node:
    if not project.has("additional_electricity"):
        return project.step("PE_EC", "Emissions from electricity", constant(0, "tCO2"))
    electricity = project.section("additional_electricity")
    if electricity.has("rated_capacity"):
        return emissions_at_rated_capacity(electricity)
    uses = []
    if electricity.has("EC_PJ"):
        uses.append(electricity.total("EC_PJ"))
    if electricity.has("turbine"):
        uses.append(equations.turbine_generation_lost(electricity.section("turbine"), P_PR))
    return equations.additional_electricity_emissions(electricity, uses)
