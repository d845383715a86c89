"""The choices about adjustments that one pass receives, and what the pass reports back.

The engine finds the conservative fill of a gap by trials, so a pass makes no choice itself.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from calculations.equations import Label
from calculations.inputs.fields import Number
from calculations.inputs.values import Adjustment
from calculations.problems import InputError, KeyPath, Problem
from calculations.units import Unit

# In place of a vintage's year, for readings that all vintages share, such as a baseline record.
ALL_YEARS = 0


@dataclass(frozen=True)
class Question:
    """A series' conservative gaps, or its exclusions, in one vintage. They go one way together."""

    path: KeyPath
    kind: str
    year: int


@dataclass(frozen=True)
class Fill:
    # A number is a trial only: an amount's rate for each hour, or a property's value.
    level: Literal["zero", "capacity", "as read"] | float
    # Whether the baseline emissions of that time are left out of the claim as well.
    is_uncredited: bool = False


@dataclass
class Facts:
    """What answering a question needs. Levels are in `unit`, and for an amount for each hour."""

    field: Number
    label: Label
    unit: Unit
    # The readings' lowest, quartiles and highest. Empty if there are none.
    as_read: tuple[float, ...]
    mean: float | None
    # The hours that have readings over the hours in question.
    leverage: float
    # Each adjustment in question, with the level that its capacity fills at.
    capacities: dict[Adjustment, float | None]


@dataclass(frozen=True)
class Choices:
    fills: Mapping[Question, Fill] = field(default_factory=dict)
    # To find an adjustment's effect: its path, and "omitted" or the method to use in its place.
    changed: Mapping[KeyPath, str] = field(default_factory=dict)


@dataclass
class Applied:
    """An adjustment that touched the readings in use."""

    label: str
    # What it did in each vintage, in words.
    outcomes: dict[int, str] = field(default_factory=dict)


def capacity_wanted(adjustments: list[Adjustment], name: str, is_amount: bool) -> InputError:
    wanted = "the rate at full capacity" if is_amount else "the input's worst possible value"
    message = f"Zero isn't conservative for a gap in {name}: zero could raise the reductions."
    remedy = f"Enter {wanted} as “capacity”."
    return InputError(*(Problem.at((*a.path, "capacity"), message, remedy) for a in adjustments))
