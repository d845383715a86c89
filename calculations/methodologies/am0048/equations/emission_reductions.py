"""Emission reductions."""

from calculations.equations import Node
from calculations.vintages import Section


def emission_reductions(project: Section, BE: Node, PE: Node, LE: Node) -> Node:
    """AM0048 v03.0.1, "Emissions reductions", equation (30)."""
    return project.step("ER", "Emission reductions", BE - PE - LE, "tCO2", equation="30")
