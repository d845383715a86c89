"""The CO2 factor of a baseline fuel, which may change with the season."""

from collections.abc import Sequence

from calculations.equations import Node, add_up, divide_or, total
from calculations.metering.missing_rows import touching
from calculations.methodologies.acm0012.flow import EnergyFlow
from calculations.methodologies.acm0012.rulings import SEASONAL_FUEL
from calculations.units import unit
from calculations.vintages import Section


def baseline_fuel_factor(
    plant: Section, output: EnergyFlow, efficiency: Node | None = None
) -> Node:
    """Return one factor or, if the efficiency has a value for each interval, one for each."""
    if not plant.is_series("EF_CO2"):
        return plant.fixed("EF_CO2")
    if efficiency is not None and efficiency.axis is not None:
        return _for_each_row(plant, output.by_interval())

    def weighted(columns: Sequence[Node]) -> Node:
        products = (total(column * _for_each_row(plant, column)) for column in columns)
        return add_up(products, "i", output.total.unit * unit("tCO2/TJ"))

    net = weighted(output.supplied)
    if output.returned:
        net = net - weighted(output.returned)
    name = "Mean CO2 emission factor of the baseline fuel"
    factor = divide_or(net, output.total, otherwise=0)
    return plant.step("EF_CO2,mean", name, factor, "tCO2/TJ", ruling=SEASONAL_FUEL)


def _for_each_row(plant: Section, energy: Node) -> Node:
    factor = plant.property_of("EF_CO2", energy)
    if (touching(energy.rows, plant.gap_time("EF_CO2")) & (energy.values < 0)).any():
        message = "The baseline fuel's factor has a gap during a net import, so no value is safe."
        plant.refuse("EF_CO2", message, "Fill the gap with the factor of that season's fuel.")
    return factor
