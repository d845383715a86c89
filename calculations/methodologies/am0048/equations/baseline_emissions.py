"""Baseline emissions: the sum of the parts (a), (b) and (c)."""

from calculations.equations import Node, Ruling
from calculations.methodologies.am0048 import rulings
from calculations.vintages import Section


def baseline_emissions(
    project: Section, BE_IC: Node, BE_HT: Node, BE_GR: Node, ruling: Ruling | None
) -> Node:
    """AM0048 v03.0.1, "Baseline emissions", equation (1)."""
    BE = BE_IC + BE_HT + BE_GR
    return project.step("BE", "Baseline emissions", BE, "tCO2", equation="1", ruling=ruling)


def heat_emissions(project: Section, BE_HT_ST: Node, BE_HT_HW: Node) -> Node:
    """BE_HT in (1). The text takes (11) or (19), but a project can supply both kinds of heat."""
    ruling = rulings.TWO_HEAT_SUPPLIES if BE_HT_ST.value and BE_HT_HW.value else None
    return project.step("BE_HT", "Baseline emissions of heat", BE_HT_ST + BE_HT_HW, ruling=ruling)
