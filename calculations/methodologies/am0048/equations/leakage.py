"""Leakage. Equations (27) to (29); the shared upstream tool holds Table 3 and the defaults."""

from typing import NamedTuple

from calculations.equations import (
    Node,
    add_up,
    divide_or,
    total,
)
from calculations.methodologies.am0048 import rulings
from calculations.tools.fuel import fuel_energy
from calculations.tools.upstream import lng_factor, methane_factor, warming_potential
from calculations.vintages import Section


class BurntFuel(NamedTuple):
    fuel: Section
    # FC · NCV, which both (28) and (29) multiply by an emission factor.
    E_PF: Node


class FacilityFuels(NamedTuple):
    facility: Section
    fuels: list[BurntFuel]


def burnt_fuel(fuel: Section) -> BurntFuel:
    FC_NCV = total(fuel_energy(fuel, fuel.amount("FC")))
    return BurntFuel(fuel, fuel.step("E_PF", "Energy of the fuel burnt", FC_NCV, "TJ"))


def leakage(project: Section, LE_CH4: Node, LE_LNG_CO2: Node) -> Node:
    """AM0048 v03.0.1, "Leakage", equation (27)."""
    return project.step("LE", "Leakage", LE_CH4 + LE_LNG_CO2, "tCO2", equation="27")


def methane_leakage(project: Section, facilities: list[FacilityFuels]) -> Node:
    """AM0048 v03.0.1, "Fugitive methane emissions", equation (28)."""
    by_facility = []
    for facility, fuels in facilities:
        CH4_j = add_up((E_PF * _EF_CH4_ups(fuel, E_PF) for fuel, E_PF in fuels), "k", "tCH4")
        name = "Upstream methane of the facility's fuels"
        by_facility.append(facility.step("CH4_j", name, CH4_j))
    GWP_CH4 = warming_potential(project)
    LE_CH4 = GWP_CH4 * add_up(by_facility, "j", "tCH4")
    ruling = rulings.NO_BASELINE_METHANE
    return project.step("LE_CH4", "Upstream methane", LE_CH4, "tCO2", equation="28", ruling=ruling)


def _EF_CH4_ups(fuel: Section, E_PF: Node) -> Node:
    """Table 3 gives coal's factor for each kt, so the mean NCV converts it to tCH4/TJ."""
    NCV = divide_or(E_PF, fuel.total("FC"), otherwise=0)
    return methane_factor(fuel, NCV, "EF_CH4,ups")


def lng_leakage(project: Section, lng_fuels: list[BurntFuel]) -> Node:
    """AM0048 v03.0.1, "CO2 emissions from LNG", equation (29)."""
    LE_LNG_CO2 = add_up((E_PF * lng_factor(fuel) for fuel, E_PF in lng_fuels), "j", "tCO2")
    return project.step("LE_LNG,CO2", "Upstream CO2 of LNG", LE_LNG_CO2, "tCO2", equation="29")
