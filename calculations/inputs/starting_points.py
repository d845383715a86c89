"""The usual choices and structure of a common kind of project, for a new project to begin with."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

# An input that is read from a meter. The portal gives it a series of its own.
METERED = {"series": "new"}
# The share of the only entry in a list.
SOLE_SHARE = "1"


@dataclass(frozen=True)
class StartingPoint:
    # Unique among all methodologies.
    key: str
    title: str
    # What it assumes about the plant, so that a user can tell whether it fits.
    description: str
    # Unfinished inputs, as the portal stores them. They hold no number that needs a source.
    inputs: Mapping[str, Any]
