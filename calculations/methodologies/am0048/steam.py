"""Equations (11) to (18): steam supplied to a customer."""

from calculations.equations import Node, total
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.methodologies.am0048 import supply as shared
from calculations.methodologies.am0048.carrier import Numbers
from calculations.methodologies.am0048.heat import Heat
from calculations.methodologies.am0048.history import history_inputs
from calculations.methodologies.am0048.rulings import CO2_FACTOR, GROSS_STEAM
from calculations.tools.enthalpy import steam_enthalpy, steam_state
from calculations.vintages import Section

_OLD_STEAM = steam_state("", "As measured at the old equipment, before the project.")
_INPUTS = f.Group(
    "steam",
    "Steam",
    (
        shared.purchases("Steam purchased", "S_PJ", kinds.MASS),
        *steam_state("Monthly", "Read daily at the customer. Monthly means will do."),
        shared.self_generation(
            "SC_PCSG", kinds.HEAT, "Mass × enthalpy of the steam that it still raises"
        ),
        shared.suppliers("ST"),
        shared.equipment(
            "ST", kinds.Kind("a steam flow", ("t/h",), ("kg/h", "klb/h")), *_OLD_STEAM
        ),
        history_inputs("H_ST", kinds.MASS, "ST", *_OLD_STEAM),
    ),
    required=False,
    checks=(shared.check_suppliers,),
    help="Tick this if the customer buys steam from the project.",
)


def _enthalpy(section: Section, symbol: str, amount: Node | None = None) -> Node:
    return section.step(symbol, "Specific enthalpy", steam_enthalpy(section, amount), "TJ/t")


class Steam(Heat):
    inputs = _INPUTS
    symbol, subscript, factor_symbol = "SC", "ST", "SEF_BL"
    numbers = Numbers(
        emissions="11",
        eligible="12",
        capacity="14",
        factor="15",
        from_fuel="17",
        from_efficiency="18",
    )
    generated_equation = "16"
    generated_ruling, factor_ruling = GROSS_STEAM, CO2_FACTOR

    def purchased(self, supply: Section, facility: str) -> Node:
        mass = supply.section("purchased").amount(facility)
        energy = total(mass * _enthalpy(supply, "EN_PJ", mass))
        line = shared.from_facility(supply, facility)
        return line.step("SC_PJ", "Energy of the steam purchased", energy, "TJ", "13", GROSS_STEAM)

    def old_content(self, owner: Section) -> Node:
        return _enthalpy(owner, "EN_BL,m" if owner.has("GC") else "EN_BL")
