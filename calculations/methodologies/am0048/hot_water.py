"""Equations (19) to (25): hot water supplied to a customer."""

from collections.abc import Iterator
from dataclasses import replace

from calculations.equations import Node, total
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.inputs.values import Series, Values
from calculations.methodologies.am0048 import supply as shared
from calculations.methodologies.am0048.carrier import Numbers
from calculations.methodologies.am0048.heat import Heat
from calculations.methodologies.am0048.history import history_inputs
from calculations.problems import Problem
from calculations.vintages import Section

_VOLUME = kinds.Kind("a volume of water", ("m3",), ("L", "kL"))
_FLOW = kinds.Kind("a water flow", ("m3/h",), ("L/s",))
_HEAT_OR_VOLUME = kinds.Kind(
    "heat or a volume of water", ("TJ", "m3"), kinds.HEAT.also, (*kinds.HEAT.rates, "m3/h")
)
# Liquid water holds less than this even at its critical point.
_CONTENT = kinds.Kind(
    "the energy of hot water", ("TJ/m3",), ("GJ/m3", "MJ/m3", "kWh/m3"), highest=0.0021
).above_zero()
_OLD_CONTENT = f.Number(
    "TH",
    "Average energy of the hot water",
    "TH_BL",
    _CONTENT,
    help="Heat for each m3, as measured at the customer before the project.",
)


def _is_by_volume(purchased: Values, facility: str) -> bool:
    given = purchased.get(facility, Series).parts[0].unit
    return _HEAT_OR_VOLUME.working_unit(given, as_amount=True).text == "m3"


def _check_content(supply: Values) -> Iterator[Problem]:
    purchased = supply.group("purchased")
    is_needed = any(_is_by_volume(purchased, facility) for facility in purchased.items)
    if is_needed and not supply.has("TH"):
        message = "The hot water is metered by volume, so its energy is needed."
        yield replace(supply.problem("TH", message, "Fill it in."), missing=True)
    if supply.has("TH") and not is_needed:
        message = "The hot water is already metered as heat, so this isn't used."
        yield supply.problem("TH", message, "Remove it, or check the unit of the readings.")


_INPUTS = f.Group(
    "hot_water",
    "Hot water",
    (
        shared.purchases("Hot water purchased", "HWC_PJ", _HEAT_OR_VOLUME),
        f.Number(
            "TH",
            "Energy of the hot water purchased",
            "TH_PJ",
            _CONTENT,
            f.Role.PROPERTY,
            required=False,
            help="Only if the purchases are metered by volume.",
            frequency="Monthly",
        ),
        shared.self_generation("HWC_PCSG", kinds.HEAT),
        shared.suppliers("HW"),
        shared.equipment("HW", _FLOW, replace(_OLD_CONTENT, symbol="TH_BL,p")),
        history_inputs("H_HW", _VOLUME, "HW", _OLD_CONTENT),
    ),
    required=False,
    checks=(shared.check_suppliers, _check_content),
    help="Tick this if the customer buys hot water from the project.",
)


class HotWater(Heat):
    inputs = _INPUTS
    symbol, subscript, factor_symbol = "HWC", "HW", "HWEF_BL"
    numbers = Numbers(
        emissions="19",
        eligible="20",
        capacity="21",
        factor="22",
        from_fuel="24",
        from_efficiency="25",
    )
    generated_equation = "23"

    def purchased(self, supply: Section, facility: str) -> Node:
        purchased = supply.section("purchased")
        if not _is_by_volume(purchased.values, facility):
            return purchased.total(facility)
        volume = purchased.amount(facility)
        energy = total(volume * supply.property_of("TH", volume))
        line = shared.from_facility(supply, facility)
        return line.step("HWC_PJ", "Heat in the hot water purchased", energy, "TJ")

    def old_content(self, owner: Section) -> Node:
        return owner.fixed("TH")
