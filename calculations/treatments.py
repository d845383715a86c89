"""The choices about adjustments that one pass receives, and what the pass reports back."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from calculations.inputs.fields import Effect
from calculations.problems import KeyPath

# In place of a vintage's year, for readings that all vintages share, such as a baseline record.
ALL_YEARS = 0


@dataclass(frozen=True)
class Choices:
    # For each series that has a gap but declares no effect, the effect that its equations show.
    fills: Mapping[KeyPath, Effect] = field(default_factory=dict)
    # To find an adjustment's effect: its path, and "omitted" or the method to use in its place.
    changed: Mapping[KeyPath, str] = field(default_factory=dict)
    # To find what rests on a calculated series: its path, and what its factor is multiplied by.
    scaled: Mapping[KeyPath, float] = field(default_factory=dict)

    @property
    def is_what_if(self) -> bool:
        return bool(self.changed or self.scaled)


@dataclass
class Applied:
    """An adjustment that touched the readings in use."""

    label: str
    # What it did in each vintage, in words.
    outcomes: dict[int, str] = field(default_factory=dict)
