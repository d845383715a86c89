"""Says which equations serve each kind of energy: electricity, steam and hot water."""

from collections.abc import Callable
from dataclasses import dataclass

from calculations.equations import Node, total
from calculations.methodologies.am0048 import history
from calculations.methodologies.am0048.equations import electricity, hot_water, steam
from calculations.methodologies.am0048.equations.terms import from_facility, specific_enthalpy
from calculations.methodologies.am0048.inputs.supplies import is_metered_by_volume
from calculations.vintages import Section


@dataclass(frozen=True, kw_only=True)
class Carrier:
    """One kind of energy that a customer can buy."""

    # The key of its supply among a customer's inputs.
    key: str
    name: str
    # The letters that start its symbols, as in EL_BL, SC_MG and HWC_PJ.
    symbol: str
    # The subscript of its symbols, as in J_EL and GC_ST.
    subscript: str
    # Up to this installed capacity, a customer's history may be an estimate.
    small_capacity_mw: float
    # The energy per hour that a piece of equipment generates at its nameplate capacity.
    rated_power: Callable[[Section], Node]
    # The energy that a supply bought from the named facility.
    purchased: Callable[[Section, str], Node]
    # Equation (3), (12) or (20).
    eligible: Callable[[Section, dict[str, Node], Node, Node], dict[str, Node]]
    # Equation (4), (14) or (21).
    capacity: Callable[[Section, list[Section], Node], Node]
    # Equation (5), (15) or (22), from the customer's history.
    emission_factor: Callable[[Section], Node]


def _electricity_purchased(supply: Section, facility: str) -> Node:
    return supply.section("purchased").total(facility)


def _steam_purchased(supply: Section, facility: str) -> Node:
    S_PJ = supply.section("purchased").amount(facility)
    EN_PJ = specific_enthalpy(supply, "EN_PJ", S_PJ)
    return steam.steam_purchased(from_facility(supply, facility), S_PJ, EN_PJ)


def _hot_water_purchased(supply: Section, facility: str) -> Node:
    """The text takes HWC_PJ as measured. A metered volume is first turned into heat."""
    purchased = supply.section("purchased")
    if not is_metered_by_volume(purchased.values, facility):
        return purchased.total(facility)
    volume = purchased.amount(facility)
    HWC_PJ = total(volume * supply.property_of("TH", volume))
    name = "Heat in the hot water purchased"
    return from_facility(supply, facility).step("HWC_PJ", name, HWC_PJ, "TJ")


ELECTRICITY = Carrier(
    key="electricity",
    name="electricity",
    symbol="EL",
    subscript="EL",
    small_capacity_mw=0.1,
    rated_power=lambda piece: piece.fixed("GC"),
    purchased=_electricity_purchased,
    eligible=electricity.eligible_electricity,
    capacity=electricity.electricity_capacity,
    emission_factor=history.electricity_factor_of,
)
STEAM = Carrier(
    key="steam",
    name="steam",
    symbol="SC",
    subscript="ST",
    small_capacity_mw=5,
    rated_power=lambda piece: piece.fixed("GC") * specific_enthalpy(piece, "EN_BL,m"),
    purchased=_steam_purchased,
    eligible=steam.eligible_steam,
    capacity=steam.steam_capacity,
    emission_factor=history.steam_factor_of,
)
HOT_WATER = Carrier(
    key="hot_water",
    name="hot water",
    symbol="HWC",
    subscript="HW",
    small_capacity_mw=5,
    rated_power=lambda piece: piece.fixed("GC") * piece.fixed("TH"),
    purchased=_hot_water_purchased,
    eligible=hot_water.eligible_hot_water,
    capacity=hot_water.hot_water_capacity,
    emission_factor=history.hot_water_factor_of,
)
CARRIERS = (ELECTRICITY, STEAM, HOT_WATER)
