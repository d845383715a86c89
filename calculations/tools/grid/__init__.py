"""TOOL07: the emission factor of an electricity system."""

from calculations.equations import Node
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.vintages import Section, Vintage

GRID_FACTOR = f.entry(
    "grid factor", f.Number("published", "Published factor", "EF_grid,CM", kinds.POWER_FACTOR)
)


def grid_factor(vintage: Vintage, name: str) -> Node:
    factors = Section.top(vintage.workings.frame, vintage).each("grid_factors")
    return next(factor for factor in factors if factor.values.name == name).fixed("published")
