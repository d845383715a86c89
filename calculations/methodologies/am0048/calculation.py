"""Runs AM0048's equations for one vintage."""

from calculations.equations import Node
from calculations.methodologies.am0048 import rulings
from calculations.methodologies.am0048.balances import hand_over_balances
from calculations.methodologies.am0048.carriers import ELECTRICITY, HOT_WATER, STEAM, Carrier
from calculations.methodologies.am0048.equations.baseline_emissions import (
    baseline_emissions,
    heat_emissions,
)
from calculations.methodologies.am0048.equations.electricity import electricity_emissions
from calculations.methodologies.am0048.equations.emission_reductions import emission_reductions
from calculations.methodologies.am0048.equations.grid_export import grid_export_emissions
from calculations.methodologies.am0048.equations.hot_water import hot_water_emissions
from calculations.methodologies.am0048.equations.leakage import (
    FacilityFuels,
    burnt_fuel,
    leakage,
    lng_leakage,
    methane_leakage,
)
from calculations.methodologies.am0048.equations.project_emissions import project_emissions
from calculations.methodologies.am0048.equations.steam import steam_emissions
from calculations.methodologies.am0048.inputs.customers import NEEDS_SEVERAL_CUSTOMERS
from calculations.methodologies.am0048.supply import Supply, capped_supply, table_of_caps
from calculations.tools.lifetime import each_credited
from calculations.vintages import Section


def calculate(project: Section) -> dict[str, Node]:
    BE = _baseline_emissions(project)
    PE = project_emissions(project)
    LE = _leakage(project)
    ER = emission_reductions(project, BE, PE, LE)
    return {"BE": BE, "PE": PE, "LE": LE, "ER": ER}


def _baseline_emissions(project: Section) -> Node:
    exports = [
        facility.section("grid") for facility in project.each("facilities") if facility.has("grid")
    ]
    if len(project.each("recipients")) == 1 and not exports:
        text = f"{NEEDS_SEVERAL_CUSTOMERS} This project has only one customer."
        project.remark("warning", text, "recipients", code="single_customer")

    customers = list(each_credited(project, "recipients"))
    electricity = _supplies(customers, ELECTRICITY)
    steam = _supplies(customers, STEAM)
    hot_water = _supplies(customers, HOT_WATER)
    if all_supplies := electricity + steam + hot_water:
        project.show(table_of_caps(all_supplies))
    hand_over_balances(project, electricity, heat=steam + hot_water)

    BE_IC = electricity_emissions(project, [supply.credited for supply in electricity])
    BE_HT_ST = steam_emissions(project, [supply.credited for supply in steam])
    BE_HT_HW = hot_water_emissions(project, [supply.credited for supply in hot_water])
    BE_HT = heat_emissions(project, BE_HT_ST, BE_HT_HW)
    BE_GR = grid_export_emissions(project, [export.earning() for export in exports])

    fully_credited = [customer for customer in customers if customer.counted == project.counted]
    is_any_excluded = len(fully_credited) < len(project.each("recipients"))
    ruling = rulings.CUSTOMER_EXCLUSION if is_any_excluded else None
    return baseline_emissions(project, BE_IC, BE_HT, BE_GR, ruling)


def _supplies(customers: list[Section], carrier: Carrier) -> list[Supply]:
    buyers = (customer for customer in customers if customer.has(carrier.key))
    return [capped_supply(customer, carrier) for customer in buyers]


def _leakage(project: Section) -> Node:
    facilities = [
        FacilityFuels(facility, [burnt_fuel(fuel) for fuel in facility.each("fuels")])
        for facility in project.each("facilities")
    ]
    lng_fuels = [
        burnt for _, fuels in facilities for burnt in fuels if burnt.fuel.values.flag("lng")
    ]
    LE_CH4 = methane_leakage(project, facilities)
    LE_LNG_CO2 = lng_leakage(project, lng_fuels)
    return leakage(project, LE_CH4, LE_LNG_CO2)
