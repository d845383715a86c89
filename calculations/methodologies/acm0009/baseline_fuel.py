"""The coal or oil that a process would have burnt."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from calculations.defaults.ipcc import family_of
from calculations.equations import Node, minimum
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.inputs.values import Quantity, Sourced, Values
from calculations.methodologies.acm0009.efficiency import efficiencies
from calculations.methodologies.acm0009.rulings import BASELINE_DEFAULTS, LOWEST_FUEL
from calculations.problems import Problem
from calculations.tools.fuel import (
    FUEL_SOURCES,
    LIQUID,
    calorific_value,
    emission_factor,
    ipcc_fuels,
    national_only_if_liquid,
)
from calculations.tools.upstream import check_table_row, methane_factor, upstream_methane
from calculations.units import ONE
from calculations.vintages import Section

MOST_START_UP_SHARE = 0.03

_NCV = replace(
    calorific_value("upper", f.Role.FIXED, FUEL_SOURCES, ""),
    symbol="NCV_FF",
    required=True,
    help="From past invoices or tests. Give it per tonne for coal.",
)
_EF_CO2 = replace(emission_factor("lower", f.Role.FIXED, FUEL_SOURCES, ""), symbol="EF_FF,CO2")


def _check_fuel(fuel: Values) -> Iterator[Problem]:
    if fuel.flag("start_up"):
        share = fuel.get("energy_share", Quantity)
        if round(share.unit.convert(share.value, ONE), 12) > MOST_START_UP_SHARE:
            message = "A start-up fuel may give at most 3% of the process's fuel energy."
            yield fuel.problem("energy_share", message, "List it as an ordinary baseline fuel.")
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
            "It was used only for start-up",
            help="It is then left out when the baseline fuel is chosen.",
        ),
        f.Number(
            "energy_share",
            "Share of the process's fuel energy",
            "s_start-up",
            kinds.FRACTION,
            help="From the fuel records before the project. At most 3%.",
            when=f.when("start_up", "true"),
        ),
        checks=(_check_fuel, check_table_row),
    ),
    help="Coal or petroleum fuels only. The one with the lowest CO2 factor sets the baseline.",
)


@dataclass(frozen=True)
class BaselineFuel:
    name: str
    FF: Node
    NCV: Node
    EF_CO2: Node
    EF_CH4: Node


def baseline_fuel(process: Section, NCV_NG: Node) -> BaselineFuel:
    listed = process.each("baseline_fuels")
    fuels = [fuel for fuel in listed if not fuel.values.flag("start_up")]
    factors = [fuel.fixed("EF_CO2") for fuel in fuels]
    fuel = _lowest(fuels)
    if len(listed) > 1:
        text = f"The baseline fuel of “{process.scope}” is “{fuel.values.name}”, which has the"
        process.remark("note", f"{text} lowest CO2 factor, start-up fuels aside.", "baseline_fuels")
    EF_CO2 = process.step(
        "EF_FF,CO2,i",
        "CO2 emission factor of the baseline fuel",
        minimum(*factors) if len(factors) > 1 else factors[0],
        "tCO2/GJ",
        ruling=LOWEST_FUEL if len(listed) > 1 else None,
    )
    takes_default = any(fuel.values.get(k, Sourced).basis == "default" for k in ("NCV", "EF_CO2"))
    NCV = process.step(
        "NCV_FF,i",
        "Net calorific value of the baseline fuel",
        fuel.fixed("NCV"),
        ruling=BASELINE_DEFAULTS if takes_default else None,
    )
    gas, name = process.total("FF_project"), "Coal or oil that would have been burnt"
    if pair := efficiencies(process):
        quantity = gas * (NCV_NG * pair[0]) / (NCV * pair[1])
    else:
        quantity, name = gas * NCV_NG / NCV, f"{name}, at equal efficiency (option D)"
    FF = process.step("FF_baseline,i", name, quantity, equation="4")
    EF_CH4 = methane_factor(fuel, NCV, "EF_i,upstream,CH4", "tCH4/GJ")
    return BaselineFuel(fuel.values.name, FF, NCV, EF_CO2, EF_CH4)


def _lowest(fuels: list[Section]) -> Section:
    def co2(fuel: Section) -> float:
        return round(fuel.fixed("EF_CO2").value, 9)

    least = min(map(co2, fuels))
    equals = [fuel for fuel in fuels if co2(fuel) == least]
    return min(equals, key=lambda fuel: methane_factor(fuel, fuel.fixed("NCV"), "EF").value)
