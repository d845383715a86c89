"""A baseline efficiency as the highest that several manufacturers quote."""

from calculations.equations import Node, highest
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.units import ONE
from calculations.vintages import Section

_QUOTES = f.NumberList(
    "manufacturers",
    "Manufacturers' efficiencies",
    "η_m",
    kinds.EFFICIENCY,
    fewest=2,
    help="Enter values from two or more manufacturers of similar equipment. The calculation "
    "uses the highest.",
)
BY_MANUFACTURERS = f.Group(
    "by_manufacturers", "Highest of manufacturers' values", (_QUOTES, f.LIST_SOURCE)
)


def highest_quote(option: Section, symbol: str) -> Node:
    name = "Highest of the manufacturers' efficiencies"
    return option.step(symbol, name, highest(option.listed(_QUOTES.key)), ONE)
