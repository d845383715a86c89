"""The natural gas that the processes burn, and its properties over a vintage."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from calculations.defaults.ipcc import Ipcc, family_of
from calculations.equations import Node, add_up, divide_or, total
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.inputs.scalars import read_quantity
from calculations.inputs.values import Values
from calculations.methodologies.acm0009.rulings import WEIGHTED_GAS
from calculations.problems import Problem
from calculations.tools.fuel import (
    DENSITY,
    FUEL_SOURCES,
    calorific_value,
    emission_factor,
    fuel_energy,
    ipcc_fuels,
    national_only_if_liquid,
)
from calculations.tools.upstream import LNG, upstream_methane
from calculations.units import unit
from calculations.vintages import Section

GAS_BURNT = f.Number(
    "FF_project",
    "Natural gas burnt",
    "FF_project,i",
    kinds.Kind(
        "natural gas",
        ("Nm3", "Sm3", "m3", "t"),
        ("kNm3", "kSm3", "MMSCM", "kg"),
        ("Nm3/h", "Sm3/h", "m3/h", "kg/h"),
    ),
    f.Role.AMOUNT,
    help="At the same reference pressure and temperature as its calorific value.",
    frequency="Continuously",
)


def _check_gas(gas: Values) -> Iterator[Problem]:
    yield from national_only_if_liquid(gas, "NCV", "EF_CO2")
    for key, name in ipcc_fuels(gas):
        if family_of(name) != "gas":
            message = f"ACM0009 is for a switch to natural gas, but this default is for “{name}”."
            yield gas.problem(key, message, "Choose Natural Gas, or give the gas's own value.")


NATURAL_GAS = f.Group(
    "natural_gas",
    "Natural gas",
    (
        replace(
            calorific_value("upper", sources=FUEL_SOURCES, frequency="Each delivery"),
            symbol="NCV_NG,y",
            required=True,
            help="From invoices. For deliveries, use a table with each one's first and last day.",
        ),
        replace(
            DENSITY,
            help="Needed with a calorific value per mass. With it, a calorific value per volume "
            "is checked against the IPCC's range.",
        ),
        replace(
            emission_factor("upper", sources=FUEL_SOURCES, frequency="Monthly"),
            symbol="EF_NG,CO2,y",
        ),
        *upstream_methane("gas"),
        *LNG,
    ),
    checks=(_check_gas,),
)


@dataclass(frozen=True)
class Gas:
    section: Section
    # For each process that earns credit.
    by_process: list[Node]
    NCV: Node
    EF_CO2: Node

    def quantity(self, project: Section, equation: str) -> Node:
        """(2) and (7) are the same sum."""
        burnt = add_up(self.by_process, "i", self.by_process[0].unit)
        return project.step("FF_project", "Gas burnt in all processes", burnt, equation=equation)


def gas_burnt(project: Section, processes: list[Section]) -> Gas:
    gas = replace(project.section("natural_gas"), owners=("natural gas",))
    quantities = [process.total("FF_project") for process in processes]
    basis = quantities[0].unit
    energies, emissions = [], []
    for process in processes:
        amount = process.amount("FF_project")
        if not amount.unit.is_like(basis):
            message = f"Its gas is in {amount.unit}, but “{processes[0].scope}” has {basis}."
            process.refuse("FF_project", message, "Give every process's gas on one basis.")
        energy = process.step("E_NG,t", "Energy of the gas", fuel_energy(gas, amount), "GJ")
        energies.append(process.step("E_NG,i", "Energy of the gas", total(energy)))
        if gas.is_series("EF_CO2"):
            co2 = total(energy * gas.property_of("EF_CO2", amount))
            emissions.append(process.step("PE_i", "CO2 from the gas", co2, "tCO2"))
        _check_against_ipcc(gas, amount)

    energy = add_up(energies, "i", "GJ")
    ncv = divide_or(energy, add_up(quantities, "i", basis), 0)
    NCV = project.step("NCV_NG", "Mean net calorific value of the gas", ncv, ruling=WEIGHTED_GAS)
    factor = (
        divide_or(add_up(emissions, "i", "tCO2"), energy, 0) if emissions else gas.fixed("EF_CO2")
    )
    EF_CO2 = project.step("EF_NG,CO2", "CO2 emission factor of the gas", factor, "tCO2/GJ")
    return Gas(gas, quantities, NCV, EF_CO2)


def _check_against_ipcc(gas: Section, amount: Node) -> None:
    """The IPCC's range is per mass, so a value per volume can be checked only with a density."""
    ncv, per_mass = gas.property_of("NCV", amount), unit("GJ/t")
    if not ncv.unit.is_like(per_mass) and gas.has("density"):
        ncv = ncv / gas.property_of("density", amount)
    if not ncv.unit.is_like(per_mass):
        return
    (low, _), (high, _) = (
        read_quantity(limit.of("Natural Gas").quantity)
        for limit in (Ipcc("NCV", "lower"), Ipcc("NCV", "upper"))
    )
    values = ncv.to(per_mass).values.round(9)
    if (((values < low) | (values > high)) & (amount.values > 0)).any():
        text = (
            f"The gas's calorific value leaves the IPCC's range of {low:g} to {high:g} GJ/t in "
            f"{gas.vintage.year}. Ask the laboratory to justify it, or measure again."
        )
        gas.remark("warning", text, "NCV")
