"""Collects the terms of (5) to (9): upstream methane, and the CO2 of LNG."""

from collections import defaultdict
from dataclasses import replace

from calculations.equations import Node, add_up, constant, divide_or
from calculations.methodologies.acm0009 import equations
from calculations.methodologies.acm0009.rulings import FUEL_TYPES, NEGATIVE_LEAKAGE
from calculations.methodologies.acm0009.terms import BaselineFuel, FuelType, NaturalGas
from calculations.tools.upstream import lng_factor, methane_factor, warming_potential
from calculations.units import unit
from calculations.vintages import Section


def upstream_leakage(project: Section, gas: NaturalGas, fuels: list[BaselineFuel]) -> Node:
    """Return LE."""
    FF_project = equations.gas_for_leakage(project, gas.FF_project_i)
    LE_CH4 = equations.methane_leakage(
        project,
        FF_project,
        gas.NCV_NG,
        EF_NG_upstream_CH4=methane_factor(gas.section, gas.NCV_NG, "EF_NG,upstream,CH4", "tCH4/GJ"),
        fuel_types=_fuel_types(project, fuels),
        GWP_CH4=warming_potential(project),
    )
    if LE_CH4.label and LE_CH4.label.ruling is NEGATIVE_LEAKAGE:
        effect = "is kept and raises ER" if LE_CH4.value else "the stricter option sets to zero"
        text = f"Methane leakage is negative in {project.vintage.year}, which {effect}."
        project.remark("note", text, "floor_leakage", code="negative_methane_leakage")
    if gas.section.values.flag("lng"):
        factor = _lng_factor_for(gas.section, FF_project)
        LE_LNG_CO2 = equations.lng_leakage(project, FF_project, gas.NCV_NG, factor)
    else:
        name = "Upstream CO2 of LNG: none is used"
        LE_LNG_CO2 = project.step("LE_LNG,CO2", name, constant(0, "tCO2"))
    return equations.leakage(project, LE_CH4, LE_LNG_CO2)


def _lng_factor_for(gas: Section, FF_project: Node) -> Node:
    factor = lng_factor(gas)
    if not any(factor.unit.is_like(unit(f"tCO2/{basis}")) for basis in ("TJ", FF_project.unit)):
        message = f"The gas is in {FF_project.unit}, but the LNG's factor is in {factor.unit}."
        gas.refuse("EF_LNG", message, f"Enter the factor in tCO2/TJ or tCO2/{FF_project.unit}.")
    return factor


def _fuel_types(project: Section, fuels: list[BaselineFuel]) -> list[FuelType]:
    """Baseline fuels with the same name and unit are one type."""
    fuels_by_type = defaultdict(list)
    for fuel in fuels:
        fuels_by_type[fuel.name, fuel.FF_baseline.unit.text].append(fuel)
    return [
        _fuel_type(replace(project, owners=(name,)), fuels_of_type)
        for (name, _), fuels_of_type in fuels_by_type.items()
    ]


def _fuel_type(section: Section, fuels: list[BaselineFuel]) -> FuelType:
    FF_baseline_k = equations.fuel_of_one_type(section, [i.FF_baseline for i in fuels])
    if len(fuels) == 1:
        ncv = fuels[0].NCV_FF
        factor = fuels[0].EF_upstream_CH4
        ruling = None
    else:
        energy = add_up((i.FF_baseline * i.NCV_FF for i in fuels), "i", "GJ")
        methane = add_up((i.FF_baseline * i.NCV_FF * i.EF_upstream_CH4 for i in fuels), "i", "tCH4")
        ncv = divide_or(energy, FF_baseline_k, 0)
        factor = divide_or(methane, energy, 0)
        ruling = FUEL_TYPES
    return FuelType(
        FF_baseline=FF_baseline_k,
        NCV=section.step("NCV_k", "Net calorific value of the fuel type", ncv, ruling=ruling),
        EF_upstream_CH4=section.step(
            "EF_k,upstream,CH4", "Upstream methane factor of the fuel type", factor, "tCH4/GJ"
        ),
    )
