"""Inputs for the coal or oil that a process burnt before the project."""

from collections.abc import Iterator
from dataclasses import replace

from calculations.defaults.ipcc import family_of
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.inputs.values import Quantity, Values
from calculations.problems import Problem
from calculations.tools.fuel import (
    FUEL_SOURCES,
    LIQUID,
    calorific_value,
    emission_factor,
    ipcc_fuels,
    national_only_if_liquid,
)
from calculations.tools.upstream import check_table_row, upstream_methane
from calculations.units import ONE

HIGHEST_START_UP_SHARE = 0.03

_NCV = replace(
    calorific_value("upper", f.Role.FIXED, FUEL_SOURCES, ""),
    symbol="NCV_FF",
    required=True,
    help="From past invoices or tests. For coal, enter the value per tonne.",
)
_EF_CO2 = replace(emission_factor("lower", f.Role.FIXED, FUEL_SOURCES, ""), symbol="EF_FF,CO2")


def _check_fuel(fuel: Values) -> Iterator[Problem]:
    if fuel.flag("start_up"):
        share = fuel.get("energy_share", Quantity)
        if round(share.unit.convert(share.value, ONE), 12) > HIGHEST_START_UP_SHARE:
            message = "A start-up fuel may give at most 3% of the process's fuel energy."
            remedy = "List this fuel as an ordinary baseline fuel, not as a start-up fuel."
            yield fuel.problem("energy_share", message, remedy)
    yield from national_only_if_liquid(fuel, "NCV", "EF_CO2")
    for key, name in ipcc_fuels(fuel):
        if family_of(name) not in ("coal", "oil"):
            message = f"ACM0009 applies only to processes that burnt coal or oil, not “{name}”."
            yield fuel.problem(key, message, "Name the coal or oil, or remove the process.")


BASELINE_FUELS = f.Collection(
    "baseline_fuels",
    "Fuels burnt in the three years before the project",
    f.entry(
        "baseline fuel",
        _NCV,
        _EF_CO2,
        LIQUID,
        *upstream_methane("coal", "oil"),
        f.Flag(
            "start_up",
            "This fuel was used only for start-up",
            help="A start-up fuel is left out when the baseline fuel is chosen.",
        ),
        f.Number(
            "energy_share",
            "Share of the process's fuel energy",
            "s_start-up",
            kinds.FRACTION,
            help="From the fuel records before the project. The share may be at most 3%.",
            when=f.when("start_up", "true"),
        ),
        checks=(_check_fuel, check_table_row),
    ),
    help="List only coal or petroleum fuels. The fuel with the lowest CO2 factor sets the "
    "baseline.",
)
