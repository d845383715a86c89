"""A value that is over three times from the default for it."""

from collections.abc import Iterator

from calculations.checks.inspection import Inspection, quantity
from calculations.checks.levels import Levels, levels_in
from calculations.defaults import PLAUSIBLE_FACTOR
from calculations.inputs import kinds
from calculations.inputs.fields import Number
from calculations.inputs.scalars import read_quantity
from calculations.results.result import Remark

_POWER_PLANT_EFFICIENCY = "60 %"
# TOOL05 has a lower default for grid losses too, and losses of zero have a scenario of their own.
_LOWER_DEFAULTS = {"TDL": "3 %"}


def check(inspection: Inspection) -> Iterator[Remark]:
    year = inspection.context.period.last_day.year
    methane_gwp = inspection.context.programme.methane_gwp(year).quantity
    remarks = {}
    for levels in levels_in(inspection):
        default = _default_for(levels, methane_gwp)
        if not default or (levels.field.key in _LOWER_DEFAULTS and not levels.values.any()):
            continue
        value, default_unit = read_quantity(default)
        lowest, _ = read_quantity(_LOWER_DEFAULTS.get(levels.field.key, default))
        limits = (lowest / PLAUSIBLE_FACTOR, value * PLAUSIBLE_FACTOR)
        if fault := levels.first_outside(*limits, default_unit.text):
            text = (
                f"{fault}: over three times from the default of "
                f"{quantity(value, default_unit.text)}. Check the value and its unit, or show why "
                "it differs."
            )
            remarks[levels.path] = Remark("warning", text, levels.path, "far_from_default")
    yield from remarks.values()


def _default_for(levels: Levels, methane_gwp: str) -> str:
    field = levels.field
    if field.key == "GWP_CH4":
        return methane_gwp
    default = field.default.quantity if isinstance(field, Number) and field.default else ""
    if field.kind.name == kinds.EFFICIENCY.name:
        # No generator comes near the 100% that a methodology offers as its safest value.
        makes_power = "electricity" in levels.owner.path
        return _POWER_PLANT_EFFICIENCY if makes_power or not default else default
    return default
