"""Equations (11) to (18): steam supplied to a customer."""

from calculations.equations import Node, total
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.methodologies.am0048 import supply as shared
from calculations.methodologies.am0048.carrier import Carrier, Numbers
from calculations.methodologies.am0048.history import heat_factor, history_inputs, history_of
from calculations.methodologies.am0048.rulings import CO2_FACTOR, GROSS_STEAM
from calculations.tools.enthalpy import steam_enthalpy, steam_state
from calculations.vintages import Section

_OLD_STEAM = steam_state(f.Role.FIXED)
_INPUTS = f.Group(
    "steam",
    "Steam",
    (
        shared.purchases("Steam purchased", "S_PJ", kinds.MASS),
        *steam_state(),
        shared.self_generation("SC_PCSG", kinds.HEAT),
        shared.suppliers("ST"),
        shared.equipment(
            "ST", kinds.Kind("a steam flow", ("t/h",), ("kg/h", "klb/h")), *_OLD_STEAM
        ),
        history_inputs("H_ST", kinds.MASS, "ST", *_OLD_STEAM),
    ),
    required=False,
    checks=(shared.check_suppliers,),
)


def _enthalpy(section: Section, symbol: str, amount: Node | None = None) -> Node:
    return section.step(symbol, "Specific enthalpy", steam_enthalpy(section, amount), "TJ/t")


def _purchased(supply: Section, facility: str) -> Node:
    mass = supply.section("purchased").amount(facility)
    energy = total(mass * _enthalpy(supply, "EN_PJ", mass))
    line = shared.from_facility(supply, facility)
    return line.step("SC_PJ", "Energy of the steam purchased", energy, "TJ", "13", GROSS_STEAM)


def _factor(supply: Section, carrier: Carrier) -> Node:
    factor = heat_factor(supply, carrier, _enthalpy(history_of(supply), "EN_BL"), "16", GROSS_STEAM)
    name = "Baseline emission factor of the steam"
    return supply.step("SEF_BL", name, factor, "tCO2/TJ", carrier.numbers.factor, CO2_FACTOR)


STEAM = Carrier(
    _INPUTS,
    symbol="SC",
    subscript="ST",
    history_subscript="ST",
    unit="TJ",
    numbers=Numbers(
        emissions="11",
        eligible="12",
        capacity="14",
        factor="15",
        from_fuel="17",
        from_efficiency="18",
    ),
    small_capacity_mw=5,
    purchased=_purchased,
    output=lambda piece, hours: piece.fixed("GC") * hours * _enthalpy(piece, "EN_BL,m"),
    factor=_factor,
)
