"""The four ways to set the efficiency of a baseline boiler, power plant or cogeneration plant."""

from collections.abc import Callable

from calculations.equations import Axis, Node, add_up, divide_or, highest, hours
from calculations.methodologies.acm0012.annex_i import efficiency_from_curve, number_of_intervals
from calculations.methodologies.acm0012.rulings import COMBINED_UNITS
from calculations.results.exhibits import FigureTable
from calculations.tools.quoted_efficiency import highest_quote
from calculations.units import ONE
from calculations.vintages import Section


def baseline_efficiency(plant: Section, symbol: str, output: Callable[[], Node]) -> Node:
    """Return one number or, from a load curve, one for each interval of the plant's `output`."""
    variant = plant.values.variant("efficiency")
    if variant == "constant":
        return plant.fixed("efficiency")
    option = plant.section("efficiency")
    if variant == "by_manufacturers":
        return highest_quote(option, symbol)
    energy = output()
    load = divide_or(energy, plant.hours_counted(energy.rows), 0)
    if variant == "by_curve":
        efficiency = efficiency_from_curve(option.section("curve"), load)
    else:
        combined = _combined(option.each("stages"), load)
        name = "Efficiency of all units together"
        efficiency = plant.step(symbol, name, combined, ruling=COMBINED_UNITS)
    if efficiency.axis is not None:
        _show_intervals(plant, efficiency.rows)
    return efficiency


def _show_intervals(plant: Section, rows: Axis) -> None:
    lengths = hours(rows)
    T = plant.step("T", "Length of an interval", highest(lengths))
    N_t = number_of_intervals(plant, plant.hours_counted(rows), lengths)
    title = f"Intervals: {plant.scope or 'baseline plant'}"
    caption = "The efficiency is worked out for each interval, at that interval's load."
    row = (str(plant.vintage.year), [T, N_t])
    plant.show(FigureTable(title, caption, ["Year", "Length", "Number"], [row]))


def _combined(stages: list[Section], load: Node) -> Node:
    combined = None
    for stage in reversed(stages):
        efficiency = _stage_efficiency(stage, load)
        combined = efficiency if combined is None else combined * efficiency
        load = load / efficiency
    assert combined is not None
    return combined


def _stage_efficiency(stage: Section, load: Node) -> Node:
    energy_inputs = []
    for unit in stage.each("units"):
        share = unit.fixed("share")
        if unit.values.variant("efficiency") == "constant":
            efficiency = unit.fixed("efficiency")
        else:
            curve = unit.section("efficiency").section("curve")
            efficiency = efficiency_from_curve(curve, share * load)
        energy_inputs.append(share / efficiency)
    return stage.step("η_stage", "Efficiency of the stage", 1 / add_up(energy_inputs, "u", ONE))
