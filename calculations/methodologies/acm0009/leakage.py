"""Equations (5) to (9): upstream methane, less the baseline's, and the CO2 of LNG."""

from collections import defaultdict
from dataclasses import replace

from calculations.equations import Node, add_up, constant, divide_or, maximum
from calculations.methodologies.acm0009.baseline_fuel import BaselineFuel
from calculations.methodologies.acm0009.gas import Gas
from calculations.methodologies.acm0009.rulings import FUEL_TYPES, LNG_BY_ENERGY, NEGATIVE_LEAKAGE
from calculations.tools.upstream import lng_factor, methane_factor, warming_potential
from calculations.vintages import Section


def leakage(project: Section, gas: Gas, fuels: list[BaselineFuel]) -> Node:
    FF_project = gas.quantity(project, "7")
    LE_CH4 = _methane(project, gas, FF_project, fuels)
    if gas.section.values.flag("lng"):
        co2 = FF_project * gas.NCV * lng_factor(gas.section)
        LE_LNG = project.step("LE_LNG,CO2", "Upstream CO2 of LNG", co2, "tCO2", "9", LNG_BY_ENERGY)
    else:
        LE_LNG = project.step(
            "LE_LNG,CO2", "Upstream CO2 of LNG: none is used", constant(0, "tCO2")
        )
    return project.step("LE", "Leakage", LE_CH4 + LE_LNG, "tCO2", "5")


def _methane(project: Section, gas: Gas, FF_project: Node, fuels: list[BaselineFuel]) -> Node:
    types = defaultdict(list)
    for fuel in fuels:
        types[fuel.name, fuel.FF.unit.text].append(fuel)
    avoided = (
        _of_type(replace(project, owners=(name,)), alike) for (name, _), alike in types.items()
    )
    EF_NG = methane_factor(gas.section, gas.NCV, "EF_NG,upstream,CH4", "tCH4/GJ")
    methane = FF_project * gas.NCV * EF_NG - add_up(avoided, "k", "tCH4")
    net = methane * warming_potential(project)
    is_negative = net.value < 0
    if project.values.flag("floor_leakage"):
        net = maximum(net, 0)
    if is_negative:
        fate = "is kept and raises ER" if net.value else "the stricter option sets to zero"
        text = f"Methane leakage is negative in {project.vintage.year}, which {fate}."
        project.remark("note", text, "floor_leakage")
    ruling = NEGATIVE_LEAKAGE if is_negative else None
    return project.step("LE_CH4", "Upstream methane, less the baseline's", net, "tCO2", "6", ruling)


def _of_type(kind: Section, fuels: list[BaselineFuel]) -> Node:
    """FF_baseline,k · NCV_k · EF_k,upstream,CH4"""
    burnt = add_up((fuel.FF for fuel in fuels), "i", fuels[0].FF.unit)
    ncv, factor, ruling = fuels[0].NCV, fuels[0].EF_CH4, None
    name = "Fuel of this type that all processes would have burnt"
    FF = kind.step("FF_baseline,k", name, burnt, equation="8")
    if len(fuels) > 1:
        energy = add_up((fuel.FF * fuel.NCV for fuel in fuels), "i", "GJ")
        methane = add_up((fuel.FF * fuel.NCV * fuel.EF_CH4 for fuel in fuels), "i", "tCH4")
        ncv, factor, ruling = divide_or(energy, FF, 0), divide_or(methane, energy, 0), FUEL_TYPES
    NCV = kind.step("NCV_k", "Net calorific value of the fuel type", ncv, ruling=ruling)
    EF = kind.step(
        "EF_k,upstream,CH4", "Upstream methane factor of the fuel type", factor, "tCH4/GJ"
    )
    return FF * NCV * EF
