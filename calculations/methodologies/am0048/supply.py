"""One customer's supply of one kind of energy, capped at what it could have made itself."""

from dataclasses import dataclass, replace

from calculations.equations import Node, add_up, constant, maximum, where
from calculations.inputs.values import Series
from calculations.metering.rows import gaps
from calculations.metering.safe_side import require_nameplate
from calculations.methodologies.am0048 import rulings
from calculations.methodologies.am0048.carriers import Carrier
from calculations.methodologies.am0048.credited import less_exclusions
from calculations.methodologies.am0048.equations.terms import CreditedSupply, from_facility
from calculations.results.exhibits import FigureTable
from calculations.tools.lifetime import each_credited, last_day_credited, limit_to_last_day
from calculations.units import ONE
from calculations.vintages import Section


@dataclass(frozen=True)
class Supply:
    credited: CreditedSupply
    # The table of caps has one row for each facility.
    cap_rows: list[tuple[str, list[Node]]]
    # Each facility's sales, for the checks. Sales that earn no credit count if they were metered.
    sales: dict[str, Node]


def capped_supply(customer: Section, carrier: Carrier) -> Supply:
    whole_supply = replace(customer.section(carrier.key), owners=(*customer.owners, carrier.name))
    supply = _while_equipment_lasts(whole_supply)
    _check_estimated_history(supply, carrier)

    purchased = _purchases(supply, carrier)
    J = _supplier_count(supply, carrier, purchased)
    capacity = carrier.capacity(whole_supply, list(each_credited(whole_supply, "equipment")), J)
    self_generated = supply.total("self_generated")
    _check_gap_capacity(supply, carrier)
    factor = carrier.emission_factor(supply)
    eligible = carrier.eligible(supply, purchased, capacity, self_generated)

    cap_rows = []
    for facility in purchased:
        purchase = from_facility(supply, facility)
        cut = _cut_off(purchase, carrier, purchased[facility], eligible[facility])
        name = "Baseline emissions cut off by the cap"
        BE_cut = purchase.step("BE_cut", name, cut * factor, "tCO2")
        cells = [purchased[facility], capacity, self_generated, eligible[facility], cut, BE_cut]
        cap_rows.append((purchase.scope, cells))

    sales = purchased
    if supply.counted != whole_supply.counted and _sales_are_metered(whole_supply):
        sales = _purchases(whole_supply, carrier)
    credited = [
        less_exclusions(supply, carrier, facility, purchased[facility], eligible[facility])
        for facility in purchased
    ]
    return Supply(CreditedSupply(supply, credited, factor), cap_rows, sales)


def table_of_caps(supplies: list[Supply]) -> FigureTable:
    return FigureTable(
        "What each cap cut off",
        "A purchase earns credit up to the facility's share of the customer's old capacity, less "
        "what the customer generated itself.",
        [
            "Supply",
            "Purchased",
            "Share of capacity",
            "Self-generated",
            "Eligible",
            "Cut off",
            "Baseline emissions cut off",
        ],
        [row for supply in supplies for row in supply.cap_rows],
    )


def _while_equipment_lasts(supply: Section) -> Section:
    """Otherwise later purchases could fill the room that the equipment left under the cap."""
    ends = [last_day_credited(piece) for piece in supply.values.entries("equipment")]
    return limit_to_last_day(supply, max(filter(None, ends))) if all(ends) else supply


def _purchases(supply: Section, carrier: Carrier) -> dict[str, Node]:
    facilities = supply.values.group("purchased").items
    return {facility: carrier.purchased(supply, facility) for facility in facilities}


def _cut_off(purchase: Section, carrier: Carrier, purchased: Node, eligible: Node) -> Node:
    name = f"{carrier.name.capitalize()} cut off by the cap"
    cut = purchase.step(f"{carrier.symbol}_cut", name, purchased - eligible)
    if cut.value > 0:
        text = (
            f"The cap cuts {cut.value / purchased.value:.1%} off “{purchase.scope}” in "
            f"{purchase.vintage.year}. Credit is limited to what the customer's old equipment "
            "could have generated."
        )
        purchase.remark("note", text, "equipment", code="purchase_capped")
    return cut


def _sales_are_metered(supply: Section) -> bool:
    return not any(
        gaps(supply.logged(item, supply.span), supply.span)
        for owner in supply.values.walk()
        for key, item in owner.items.items()
        if isinstance(item, Series) and key != "self_generated"
    )


def _supplier_count(supply: Section, carrier: Carrier, purchased: dict[str, Node]) -> Node:
    # With no supplier, nothing is eligible whatever the cap.
    # A facility with a gap may have supplied, so it counts.
    has_supplied = (
        constant(1) if supply.section("purchased").gap_time(facility) else where(energy > 0, 1, 0)
        for facility, energy in purchased.items()
    )
    counted = maximum(add_up(has_supplied, "j", ONE), 1)
    if not supply.has("J"):
        name = "Facilities that supplied the customer"
        return supply.step(f"J_{carrier.subscript}", name, counted, ruling=rulings.SUPPLIERS)
    stated = supply.fixed("J")
    if stated.value < counted.value:
        text = (
            f"{counted.value:g} facilities supplied “{supply.scope}” in {supply.vintage.year}, but "
            f"J is {stated.value:g}, which raises the cap. Correct J, or show that the "
            "facilities did not all supply the customer at the same time."
        )
        supply.remark("warning", text, "J", code="supplier_count_too_low")
    return stated


def _check_gap_capacity(supply: Section, carrier: Carrier) -> None:
    if supply.gap_time("self_generated"):
        pieces = each_credited(supply, "equipment")
        in_an_hour = (carrier.rated_power(piece) * constant(1, "h") for piece in pieces)
        rated = add_up(in_an_hour, "n", "MWh") / constant(1, "h")
        require_nameplate(supply.source("self_generated"), rated, "the customer's equipment")


def _check_estimated_history(supply: Section, carrier: Carrier) -> None:
    history = supply.section("history")
    if not history.values.flag("estimated"):
        return
    hour = constant(1, "h")
    in_an_hour = (carrier.rated_power(piece) * hour for piece in supply.each("equipment"))
    megawatts = round(add_up(in_an_hour, "n", "MWh").value, 9)
    if megawatts > carrier.small_capacity_mw:
        message = (
            f"AM0048 accepts an estimated history of {carrier.name} only up to "
            f"{carrier.small_capacity_mw:g} MW of installed capacity. The customer has "
            f"{megawatts:.4g} MW."
        )
        history.refuse("estimated", message, "Enter the customer's metered generation.")
    text = f"The history of “{supply.scope}” is an estimate."
    history.remark("note", text, "estimated", code="estimated_history")
