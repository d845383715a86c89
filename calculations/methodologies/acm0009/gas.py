"""The natural gas that the processes burn, and its properties over a vintage."""

from dataclasses import replace

from calculations.defaults.ipcc import Ipcc, Limit
from calculations.equations import Node, add_up, divide_or, total
from calculations.inputs.scalars import read_quantity
from calculations.metering.missing_rows import touching
from calculations.metering.running_time import time_of
from calculations.methodologies.acm0009.rulings import WEIGHTED_GAS
from calculations.methodologies.acm0009.terms import NaturalGas
from calculations.tools.fuel import fuel_energy
from calculations.units import unit
from calculations.vintages import Section


def gas_burnt(project: Section, processes: list[Section]) -> NaturalGas:
    gas = replace(project.section("natural_gas"), owners=("natural gas",))
    quantities = [process.total("FF_project") for process in processes]
    basis = quantities[0].unit
    energies = []
    emissions = []
    for process in processes:
        amount = process.amount("FF_project")
        if not amount.unit.is_like(basis):
            message = (
                f"The gas of this process is in {amount.unit}, but “{processes[0].scope}” has "
                f"its gas in {basis}."
            )
            remedy = "Give every process's gas on one basis: mass, m3, Nm3 or Sm3."
            process.refuse("FF_project", message, remedy)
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
    return NaturalGas(gas, FF_project_i=quantities, NCV_NG=NCV, EF_NG_CO2=EF_CO2)


def earning_credit(process: Section, gas: NaturalGas) -> Section:
    """The process as its baseline sees it. Gas whose energy isn't known earns no credit."""
    rows = process.amount("FF_project").rows
    unknown_energy = time_of(rows, touching(rows, gas.section.gap_time("NCV", "density")))
    return process.earning().leaving_out(process.gap_time("FF_project") + unknown_energy)


def _check_against_ipcc(gas: Section, amount: Node) -> None:
    """The IPCC's range is per mass, so a value per volume can be checked only with a density."""
    ncv = gas.property_of("NCV", amount)
    per_mass = unit("GJ/t")
    if not ncv.unit.is_like(per_mass) and gas.has("density"):
        ncv = ncv / gas.property_of("density", amount)
    if not ncv.unit.is_like(per_mass):
        return
    low = _ipcc_calorific_value("lower")
    high = _ipcc_calorific_value("upper")
    values = ncv.to(per_mass).values.round(9)
    if (((values < low) | (values > high)) & (amount.values > 0)).any():
        text = (
            f"The gas's calorific value is outside the IPCC's range of {low:g} to {high:g} GJ/t in "
            f"{gas.vintage.year}. Ask the laboratory to justify the value, or measure again."
        )
        gas.remark("warning", text, "NCV", code="gas_ncv_outside_ipcc_range")


def _ipcc_calorific_value(limit: Limit) -> float:
    value, _ = read_quantity(Ipcc("NCV", limit).of("Natural Gas").quantity)
    return value
