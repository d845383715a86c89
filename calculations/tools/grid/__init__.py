"""TOOL07: the emission factor of an electricity system."""

from calculations.equations import Node
from calculations.tools.grid.inputs import GRID_FACTOR
from calculations.tools.grid.margins import margins
from calculations.tools.grid.rulings import RULINGS
from calculations.vintages import Section, Vintage

__all__ = ["GRID_FACTOR", "RULINGS", "grid_factor"]


def grid_factor(vintage: Vintage, name: str) -> Node:
    """The combined margin that holds for the vintage."""
    factors = Section.top(vintage.context.frame, vintage).each("grid_factors")
    factor = next(factor for factor in factors if factor.values.name == name)
    if factor.values.text("om_method") == "none":
        message = f"“{name}” has only a build margin, but a project needs the combined margin."
        factor.refuse("om_method", message, "Choose a method for the operating margin.")
    if factor.values.text("weights") == "wind_solar":
        text = (
            f"The grid factor “{name}” takes TOOL07's weights for wind and solar power, but this "
            "project is neither. Choose the weights of the project's crediting period."
        )
        factor.remark("warning", text, "weights", code="weights_of_another_technology")
    year = None if factor.values.text("timing") == "ex_ante" else vintage.year
    return vintage.context.once(
        (factor.values.path, "CM", year), lambda: margins(factor, year).nodes["CM"]
    )
