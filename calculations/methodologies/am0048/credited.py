"""What comes off the energy that (3), (12) and (20) make eligible."""

from calculations.equations import Node, add_up, divide_or, maximum, minimum
from calculations.methodologies.am0048 import rulings
from calculations.methodologies.am0048.carriers import Carrier
from calculations.methodologies.am0048.equations.terms import from_facility
from calculations.vintages import Section
from calculations.vintages.counted_time import UNCREDITED_AMOUNTS


def under_joint_cap(
    supply: Section,
    carrier: Carrier,
    eligible: dict[str, Node],
    whole_capacity: Node,
    self_generated: Node,
) -> dict[str, Node]:
    """Each facility's eligible energy, scaled so that their sum fits the customer's capacity.

    More facilities than J may have supplied, in turn, and each has a cap of its own.
    """
    if len(eligible) == 1:
        return eligible
    room = maximum(whole_capacity - self_generated, 0)
    room = supply.step(f"{carrier.symbol}_room,all", "Room for all facilities together", room)
    together = add_up(eligible.values(), "j", room.unit)
    share = minimum(divide_or(room, maximum(together, 0), otherwise=1), 1)
    ruling = rulings.JOINT_CAP if share.value < 1 else None
    share = supply.step("f_all", "Share that fits under the joint cap", share, "", ruling=ruling)
    name = f"Eligible {carrier.name}, under the joint cap"
    return {
        facility: from_facility(supply, facility).step(
            f"{carrier.symbol}_BL,all", name, energy * share
        )
        for facility, energy in eligible.items()
    }


def less_exclusions(
    supply: Section, carrier: Carrier, facility: str, purchased: Node, eligible: Node
) -> Node:
    """The eligible energy, in the proportion of the purchases that aren't excluded.

    Excluded purchases earn nothing, but still take up room under the cap.
    """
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
