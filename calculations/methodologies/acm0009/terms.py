"""The terms that ACM0009's equations take, in the symbols of the text."""

from dataclasses import dataclass

from calculations.equations import Node
from calculations.vintages import Section


@dataclass(frozen=True)
class NaturalGas:
    """The gas that is burnt in one vintage."""

    section: Section
    # One quantity for each element process i that earns credit.
    FF_project_i: list[Node]
    NCV_NG: Node
    EF_NG_CO2: Node


@dataclass(frozen=True)
class BaselineFuel:
    """The coal or oil that element process i would have burnt, in (3) and (8)."""

    name: str
    FF_baseline: Node
    NCV_FF: Node
    EF_FF_CO2: Node
    EF_upstream_CH4: Node


@dataclass(frozen=True)
class FuelType:
    """Baseline fuel type k in (6)."""

    FF_baseline: Node
    NCV: Node
    EF_upstream_CH4: Node
