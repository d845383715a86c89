"""Each facility's totals for the quality checks. They enter no equation."""

from calculations.equations import Node, add_up, total
from calculations.methodologies.am0048.inputs.facilities import GENERATOR
from calculations.methodologies.am0048.supply import Supply
from calculations.tools.fuel import fuel_energy
from calculations.vintages import Section


def hand_over_balances(project: Section, electricity: list[Supply], heat: list[Supply]) -> None:
    for facility in project.each("facilities"):
        electricity_sold = _sold_by(facility, electricity)
        if facility.has("grid"):
            electricity_sold += facility.section("grid").total("EL_PF_GR")
        if facility.has(GENERATOR.key):
            facility.check_generator(GENERATOR.key, electricity_sold)
        burnt = (total(fuel_energy(fuel, fuel.amount("FC"))) for fuel in facility.each("fuels"))
        facility.check_energy(add_up(burnt, "k", "TJ"), _sold_by(facility, heat) + electricity_sold)


def _sold_by(facility: Section, supplies: list[Supply]) -> Node:
    name = facility.values.name
    return add_up((supply.sales[name] for supply in supplies if name in supply.sales), "i", "TJ")
