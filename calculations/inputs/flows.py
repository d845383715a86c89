"""What flows between a plant's equipment, and which inputs are monitored where."""

from dataclasses import dataclass
from typing import Literal

from calculations.inputs.values import Values
from calculations.problems import KeyPath

Carrier = Literal["fuel", "electricity", "heat", "product"]


@dataclass(frozen=True)
class Flow:
    """One arrow between a unit of the project and other equipment.

    A monitored input sits where the longest of all the flows' paths leads to it. An input that
    no path leads to sits at the first unit.
    """

    unit: str
    other: str
    name: str
    carrier: Carrier
    # A supply enters the unit, a delivery leaves it, and a return comes back from a recipient.
    kind: Literal["supply", "delivery", "return"]
    # The paths of the inputs that are monitored on the line, at the other equipment, at the unit.
    on_line: tuple[KeyPath, ...] = ()
    at_other: tuple[KeyPath, ...] = ()
    at_unit: tuple[KeyPath, ...] = ()


def below(group: Values, *keys: str) -> tuple[KeyPath, ...]:
    return tuple((*group.path, key) for key in keys)


def plant_name(inputs: Values, equipment: str) -> str:
    facilities = inputs.entries("facilities")
    return f"{equipment}, {facilities[0].name}" if len(facilities) == 1 else equipment


def flows_to_recipients(inputs: Values) -> list[Flow]:
    """For a methodology that declares no flows of its own."""
    plant = "Project plant"
    supplied = [
        Flow(plant, entry.name, "Energy", "electricity", kind, on_line=(entry.path,))
        for key, kind in _SITES
        for entry in inputs.entries(key)
    ]
    return supplied or [Flow(plant, "Users of its output", "Output", "product", "delivery")]


_SITES: tuple[tuple[str, Literal["supply", "delivery"]], ...] = (
    ("facilities", "supply"),
    ("recipients", "delivery"),
)
