"""Each facility's totals for the quality checks. They enter no equation."""

from dataclasses import replace

from calculations.equations import Node, add_up, total
from calculations.inputs import kinds
from calculations.methodologies.am0048.supply import Supply, monitored
from calculations.tools.fuel import fuel_energy
from calculations.vintages import Section

GENERATOR = replace(
    monitored(
        "EL_generator",
        "Electricity generated",
        "EL_gen",
        kinds.ELECTRICITY,
        "At the generator's own meter. It is only checked against what customers and grid got.",
    ),
    required=False,
)


def hand_over_balances(project: Section, supplies: list[Supply]) -> None:
    for plant in project.each("facilities"):
        power, heat = (_sold(plant, supplies, is_power) for is_power in (True, False))
        if plant.has("grid"):
            power = power + plant.section("grid").total("EL_PF_GR")
        if plant.has(GENERATOR.key):
            plant.check_generator(GENERATOR.key, power)
        burnt = (total(fuel_energy(fuel, fuel.amount("FC"))) for fuel in plant.each("fuels"))
        plant.check_energy(add_up(burnt, "k", "TJ"), heat + power)


def _sold(plant: Section, supplies: list[Supply], is_power: bool) -> Node:
    name = plant.values.name
    chosen = (s for s in supplies if name in s.bought and s.is_electricity == is_power)
    return add_up((supply.bought[name] for supply in chosen), "i", "TJ")
