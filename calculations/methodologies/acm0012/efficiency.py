"""The four ways to set the efficiency of a baseline boiler, power plant or cogeneration plant."""

from collections.abc import Callable

from calculations.defaults import Default
from calculations.equations import Axis, Node, add_up, divide_or, highest, hours, total
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.methodologies.acm0012.rulings import COMBINED_UNITS
from calculations.results.exhibits import FigureTable
from calculations.tools.efficiency_curve import CURVE, Numbering, efficiency_at
from calculations.tools.quoted_efficiency import BY_MANUFACTURERS, highest_quote
from calculations.units import ONE
from calculations.vintages import Section

# (1a-112) counts the intervals, which `_show_intervals` does.
ANNEX_I = Numbering("1a-111", "", "1a-113", "1a-114")

_BY_CURVE = f.Group("by_curve", "Measured load curve (Annex I)", (CURVE,))
_UNIT = f.entry(
    "unit",
    f.Number(
        "share",
        "Share of the stage's load",
        "s_u",
        kinds.FRACTION,
        help="From the way the units were run before the project.",
    ),
    f.Either(
        "efficiency",
        "Efficiency of the unit",
        (
            f.Number(
                "constant",
                "Constant efficiency",
                "η_u",
                kinds.EFFICIENCY,
                help="At optimal operation, from a test or the maker's data.",
            ),
            _BY_CURVE,
        ),
        help="Give a curve if it changes with the load.",
    ),
)
_STAGES = f.Rows(
    "stages",
    "Stages",
    f.entry(
        "stage",
        f.Collection(
            "units",
            "Units side by side",
            _UNIT,
            shares="share",
            help="Those that share this stage's load. Their shares add up to 1.",
        ),
    ),
    help="In order from fuel to output, such as boilers, then turbines, then generators.",
)


def efficiency_options(
    plant: str, symbol: str, default: str, when: tuple[f.When, ...] = ()
) -> f.Either:
    label = f"Efficiency of the {plant}"
    constant = f.Number(
        "constant",
        f"Constant efficiency of the {plant}",
        symbol,
        kinds.EFFICIENCY,
        help=f"At optimal operation, on net calorific value; or the default of {default}.",
        default=Default(default, f"ACM0012 v02 (EB 35, 2007), option iii for the {plant}"),
    )
    variants = (
        constant,
        BY_MANUFACTURERS,
        _BY_CURVE,
        f.Group("by_units", "Load curves of several units (Annex I)", (_STAGES,)),
    )
    return f.Either(
        "efficiency",
        label,
        variants,
        when=when,
        help="The higher it is, the less credit. Load curves need hourly readings.",
    )


def baseline_efficiency(plant: Section, symbol: str, output: Callable[[], Node]) -> Node:
    """One number or, from a curve, one for each interval of the plant's `output` of energy."""
    variant = plant.values.variant("efficiency")
    if variant == "constant":
        return plant.fixed("efficiency")
    option = plant.section("efficiency")
    if variant == "by_manufacturers":
        return highest_quote(option, symbol)
    energy = output()
    load = divide_or(energy, plant.hours_counted(energy.rows), 0)
    if variant == "by_curve":
        efficiency = efficiency_at(option.section("curve"), load, ANNEX_I)
    else:
        combined, name = _combined(option.each("stages"), load), "Efficiency of all units together"
        efficiency = plant.step(symbol, name, combined, ruling=COMBINED_UNITS)
    if efficiency.axis is not None:
        _show_intervals(plant, efficiency.rows)
    return efficiency


def _show_intervals(plant: Section, rows: Axis) -> None:
    lengths, owner = hours(rows), plant.scope or "baseline plant"
    T = plant.step("T", "Length of an interval", highest(lengths))
    count = total(plant.hours_counted(rows) / lengths)
    N_t = plant.step("N_t", "Number of intervals", count, ONE, "1a-112")
    caption = "The efficiency is worked out for each interval, at that interval's load."
    row = (str(plant.vintage.year), [T, N_t])
    plant.show(FigureTable(f"Intervals: {owner}", caption, ["Year", "Length", "Number"], [row]))


def _combined(stages: list[Section], load: Node) -> Node:
    combined = None
    for stage in reversed(stages):
        efficiency = _stage_efficiency(stage, load)
        combined = efficiency if combined is None else combined * efficiency
        load = load / efficiency
    assert combined is not None
    return combined


def _stage_efficiency(stage: Section, load: Node) -> Node:
    inputs = []
    for unit in stage.each("units"):
        share = unit.fixed("share")
        if unit.values.variant("efficiency") == "constant":
            efficiency = unit.fixed("efficiency")
        else:
            curve = unit.section("efficiency").section("curve")
            efficiency = efficiency_at(curve, share * load, ANNEX_I)
        inputs.append(share / efficiency)
    return stage.step("η_stage", "Efficiency of the stage", 1 / add_up(inputs, "u", ONE))
