"""Takes a customer's generation before the project through the equations for its factor."""

from collections.abc import Callable
from dataclasses import replace

from calculations.equations import Node, add_up, highest
from calculations.methodologies.am0048 import rulings
from calculations.methodologies.am0048.equations import electricity, hot_water, steam
from calculations.methodologies.am0048.equations.terms import specific_enthalpy
from calculations.tools.condensing_boiler import warn_unless_gas
from calculations.tools.quoted_efficiency import highest_quote
from calculations.vintages import Section

# This leaves room for totals that were rounded.
_HIGHEST_SUM_OF_SHARES = 1.001
_LOWEST_PLAUSIBLE_EFFICIENCY = 0.1
# Steam can pass 100%, since nothing is taken off for feedwater.
_HIGHEST_PLAUSIBLE_EFFICIENCY = 1.25


def electricity_factor_of(supply: Section) -> Node:
    history = _history_of(supply)
    fuels = history.each("fuels")
    EL_SG = [fuel.fixed("generated") for fuel in fuels]
    EL_TC = _total_consumption(supply, EL_SG)
    w_SG = electricity.self_generated_share(supply, EL_SG, EL_TC)
    w_GR = None
    if history.has("EL_GR"):
        w_GR = electricity.grid_share(supply, history.fixed("EL_GR"), EL_TC)
    CEF = [fuel.fixed("CEF") for fuel in fuels]
    FC_SG = _fuel_consumption(
        fuels,
        EL_SG,
        efficiency_symbol="η_SG",
        from_records=electricity.electricity_fuel_from_records,
        from_efficiency=electricity.electricity_fuel_from_efficiency,
    )
    EF_PC_SG = electricity.self_generation_factor(supply, CEF, FC_SG, EL_SG)
    return electricity.electricity_factor(supply, w_SG, EF_PC_SG, w_GR)


def steam_factor_of(supply: Section) -> Node:
    history = _history_of(supply)
    fuels = history.each("fuels")
    EN_BL = specific_enthalpy(history, "EN_BL")
    HG_ST = [steam.steam_generated(fuel, fuel.fixed("generated"), EN_BL) for fuel in fuels]
    CEF = [fuel.fixed("CEF") for fuel in fuels]
    FC_ST = _fuel_consumption(
        fuels,
        HG_ST,
        efficiency_symbol="η_ST",
        from_records=steam.steam_fuel_from_records,
        from_efficiency=steam.steam_fuel_from_efficiency,
    )
    return steam.steam_factor(supply, CEF, FC_ST, HG_ST)


def hot_water_factor_of(supply: Section) -> Node:
    history = _history_of(supply)
    fuels = history.each("fuels")
    TH_BL = history.fixed("TH")
    HG_HW = [hot_water.hot_water_generated(fuel, fuel.fixed("generated"), TH_BL) for fuel in fuels]
    CEF = [fuel.fixed("CEF") for fuel in fuels]
    FC_HW = _fuel_consumption(
        fuels,
        HG_HW,
        efficiency_symbol="η_HW",
        from_records=hot_water.hot_water_fuel_from_records,
        from_efficiency=hot_water.hot_water_fuel_from_efficiency,
    )
    return hot_water.hot_water_factor(supply, CEF, FC_HW, HG_HW)


def _history_of(supply: Section) -> Section:
    return replace(supply.section("history"), owners=(*supply.owners, "history"))


def _total_consumption(supply: Section, EL_SG: list[Node]) -> Node:
    """EL_TC as stated, or else the customer's own generation plus its grid purchases."""
    history = _history_of(supply)
    consumed = add_up(EL_SG, "k", "MWh")
    if history.has("EL_GR"):
        consumed += history.fixed("EL_GR")
    if not history.has("EL_TC"):
        name = "Total electricity consumed"
        return history.step("EL_TC", name, consumed, ruling=rulings.TOTAL_CONSUMPTION)
    EL_TC = history.fixed("EL_TC")
    if consumed.value > _HIGHEST_SUM_OF_SHARES * EL_TC.value:
        text = (
            f"The total electricity consumed (EL_TC) of “{supply.scope}” is less than the grid "
            "purchases plus own generation, so the shares in equation (5) add up to more than 1. "
            "Correct the total, or leave it blank."
        )
        history.remark("blocker", text, "EL_TC", code="total_consumption_too_low")
    return EL_TC


def _fuel_consumption(
    fuels: list[Section],
    generated: list[Node],
    *,
    efficiency_symbol: str,
    from_records: Callable[[Section, Node], Node],
    from_efficiency: Callable[[Section, Node, Node], Node],
) -> list[Node]:
    """Each fuel's FC: from the customer's records if there are any, or else from an efficiency."""
    consumption = []
    for fuel, energy in zip(fuels, generated, strict=True):
        if fuel.has("F"):
            FC = from_records(fuel, fuel.fixed("F"))
            _check_implied_efficiency(fuel, energy, FC)
        else:
            efficiency = _efficiency_of(fuel, efficiency_symbol)
            warn_unless_gas(fuel, "efficiency", efficiency.to("").value, fuel.fixed("CEF"))
            FC = from_efficiency(fuel, energy, efficiency)
        consumption.append(FC)
    return consumption


def _efficiency_of(fuel: Section, symbol: str) -> Node:
    if fuel.values.variant("efficiency") == "stated":
        return fuel.fixed("efficiency")
    option = fuel.section("efficiency")
    if option.has("measured"):
        return fuel.step(symbol, "Highest measured efficiency", highest(option.listed("measured")))
    return highest_quote(option, symbol)


def _check_implied_efficiency(fuel: Section, generated: Node, FC: Node) -> None:
    if generated.value == 0 and FC.value == 0:
        return
    efficiency = (generated / FC).to("").value
    if not _LOWEST_PLAUSIBLE_EFFICIENCY <= efficiency <= _HIGHEST_PLAUSIBLE_EFFICIENCY:
        text = (
            f"The history of “{fuel.scope}” implies an efficiency of {efficiency:.1%}. Check the "
            "units of the fuel burnt and the energy generated, and that both cover the same years."
        )
        fuel.remark("warning", text, "F", code="implausible_history_efficiency")
