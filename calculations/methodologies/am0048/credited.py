"""Exclusions under a cap: excluded purchases earn nothing, but still take up room."""

from calculations.equations import Node, divide_or, minimum
from calculations.methodologies.am0048.carriers import Carrier
from calculations.methodologies.am0048.equations.terms import from_facility
from calculations.vintages import Section
from calculations.vintages.counted_time import UNCREDITED_AMOUNTS


def less_exclusions(
    supply: Section, carrier: Carrier, facility: str, purchased: Node, eligible: Node
) -> Node:
    """The eligible energy, in the proportion of the purchases that aren't excluded."""
    earning = supply.earning()
    if not earning.section("purchased").uncredited_in(facility):
        return eligible
    credited = carrier.purchased(earning, facility)
    # A net purchase can be negative, and is then deducted whatever the cap.
    kept = minimum(eligible * divide_or(credited, purchased, 1), credited, eligible)
    name = f"Eligible {carrier.name}, less exclusions"
    return from_facility(supply, facility).step(
        f"{carrier.symbol}_BL,cr", name, kept, ruling=UNCREDITED_AMOUNTS
    )
