"""Equation (16): how AM0018's parts come together."""

from calculations.equations import Node, constant, total
from calculations.methodologies.am0018.boiler import boiler_by_day
from calculations.methodologies.am0018.changes import remark_on_retrofits, until_altered
from calculations.methodologies.am0018.project_emissions import from_electricity, from_fuel
from calculations.methodologies.am0018.readings import amount_by
from calculations.methodologies.am0018.rulings import REPORTED_FIGURES
from calculations.methodologies.am0018.savings import steam_saved
from calculations.methodologies.am0018.turbine import check_turbine
from calculations.results.result import FIGURES
from calculations.tools.lifetime import credited
from calculations.vintages import Section


def calculate(whole: Section) -> dict[str, Node]:
    project = until_altered(credited(whole))
    step = project.step
    if not project.counted:
        zero = constant(0, "tCO2")
        return {symbol: step(symbol, name, zero) for symbol, name in FIGURES.items()}

    remark_on_retrofits(project)
    savings = steam_saved(project)
    check_turbine(project, savings)
    in_use, additional_steam = savings.is_working, None
    if project.has("additional_steam"):
        additional_steam = amount_by(project, "additional_steam", in_use.rows)
        in_use = in_use | (additional_steam > 0)
    boiler = boiler_by_day(project, in_use)

    ER_D = boiler.emissions(savings.S_net, "d", "the steam saved", "ER_D")
    BE = step("BE", "Baseline emissions", total(ER_D), "tCO2", ruling=REPORTED_FIGURES)
    PE_EC, PE_FC = (
        from_electricity(project, savings.P),
        from_fuel(project, boiler, additional_steam),
    )
    PE = step("PE", "Project emissions", PE_EC + PE_FC, "tCO2")
    LE = step("LE", "Leakage, of which AM0018 allows none", constant(0, "tCO2"))
    ER = step("ER", "Emission reductions", BE - PE, "tCO2", "16")
    return {"BE": BE, "PE": PE, "LE": LE, "ER": ER}
