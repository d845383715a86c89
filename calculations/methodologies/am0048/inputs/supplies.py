"""A customer's supplies of electricity, steam and hot water."""

from collections.abc import Iterator
from dataclasses import replace

from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.inputs.values import Series, Values
from calculations.methodologies.am0048.inputs.common import (
    check_suppliers,
    equipment,
    grid_factor_input,
    purchases,
    self_generation,
    suppliers,
)
from calculations.methodologies.am0048.inputs.history import history_inputs
from calculations.problems import Problem
from calculations.tools.enthalpy import bounded_in_gaps, steam_state_fields

ELECTRICITY = f.Group(
    "electricity",
    "Electricity",
    (
        purchases("Electricity purchased", "EL_PJ", kinds.NET_ELECTRICITY),
        self_generation("EL_PCSG", kinds.ELECTRICITY),
        suppliers("EL"),
        f.Flag(
            "off_grid",
            "The customer took no electricity from a grid before the project",
            help="The baseline emission factor then comes only from the customer's own generators.",
        ),
        grid_factor_input("EF_grid", "EF_PC,GR", f.unless("off_grid", "true")),
        equipment("EL", kinds.POWER),
        history_inputs(
            "EL_SG",
            kinds.ELECTRICITY,
            "SG",
            f.Number(
                "EL_GR",
                "Electricity from the grid",
                "EL_GR",
                kinds.ELECTRICITY,
                when=f.unless("../off_grid", "true"),
                help="From the customer's bills, over the same years as its own generation.",
            ),
            f.Number(
                "EL_TC",
                "Total electricity consumed",
                "EL_TC",
                kinds.ELECTRICITY.above_zero(),
                required=False,
                help="Enter this only if it differs from grid purchases plus own generation.",
            ),
        ),
    ),
    required=False,
    checks=(check_suppliers,),
    help="Tick this if the customer buys electricity from the project.",
)

_OLD_STEAM = steam_state_fields("", "As measured at the old equipment, before the project.")
STEAM = f.Group(
    "steam",
    "Steam",
    (
        purchases("Steam purchased", "S_PJ", kinds.MASS),
        *bounded_in_gaps(
            steam_state_fields(
                "Monthly", "Read daily at the customer. Monthly averages are enough."
            )
        ),
        self_generation(
            "SC_PCSG", kinds.HEAT, "Mass × enthalpy of the steam that the customer still raises"
        ),
        suppliers("ST"),
        equipment("ST", kinds.Kind("a steam flow", ("t/h",), ("kg/h", "klb/h")), *_OLD_STEAM),
        history_inputs("H_ST", kinds.MASS, "ST", *_OLD_STEAM),
    ),
    required=False,
    checks=(check_suppliers,),
    help="Tick this if the customer buys steam from the project.",
)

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


def is_metered_by_volume(purchased: Values, facility: str) -> bool:
    logged_unit = purchased.get(facility, Series).parts[0].unit
    return _HEAT_OR_VOLUME.working_unit(logged_unit, as_amount=True).text == "m3"


def _check_content(supply: Values) -> Iterator[Problem]:
    purchased = supply.group("purchased")
    is_needed = any(is_metered_by_volume(purchased, facility) for facility in purchased.items)
    if is_needed and not supply.has("TH"):
        message = "The hot water is metered by volume, so its energy per m3 is needed."
        remedy = "Fill in “Energy of the hot water purchased”."
        yield replace(supply.problem("TH", message, remedy), missing=True)
    if supply.has("TH") and not is_needed:
        message = "The hot water is already metered as heat, so its energy per m3 isn't used."
        remedy = "Remove “Energy of the hot water purchased”, or check the unit of the readings."
        yield supply.problem("TH", message, remedy)


HOT_WATER = f.Group(
    "hot_water",
    "Hot water",
    (
        purchases("Hot water purchased", "HWC_PJ", _HEAT_OR_VOLUME),
        f.Number(
            "TH",
            "Energy of the hot water purchased",
            "TH_PJ",
            _CONTENT,
            f.Role.PROPERTY,
            required=False,
            help="Enter this only if the purchases are metered by volume.",
            frequency="Monthly",
            effect=f.Effect.EARNS,
        ),
        self_generation("HWC_PCSG", kinds.HEAT),
        suppliers("HW"),
        equipment("HW", _FLOW, replace(_OLD_CONTENT, symbol="TH_BL,p")),
        history_inputs("H_HW", _VOLUME, "HW", _OLD_CONTENT),
    ),
    required=False,
    checks=(check_suppliers, _check_content),
    help="Tick this if the customer buys hot water from the project.",
)

SUPPLIES = (ELECTRICITY, STEAM, HOT_WATER)
