"""One customer's supply of one kind of energy, capped at what it could have made itself."""

from dataclasses import dataclass

from calculations.equations import Node, add_up, constant
from calculations.inputs.values import Series
from calculations.metering.rows import gaps
from calculations.metering.safe_side import require_nameplate
from calculations.methodologies.am0048.caps import (
    capped_by_monitoring_year,
    capped_by_vintage,
    factor_safe_in_gaps,
    purchases,
    supply_of,
)
from calculations.methodologies.am0048.carriers import Carrier
from calculations.methodologies.am0048.credited import less_exclusions
from calculations.methodologies.am0048.equations.terms import CreditedSupply, from_facility
from calculations.methodologies.am0048.stages import while_equipment_counts
from calculations.results.exhibits import FigureTable
from calculations.tools.lifetime import each_credited
from calculations.vintages import Section


@dataclass(frozen=True)
class Supply:
    credited: CreditedSupply
    # The table of caps has one row for each facility and stage.
    cap_rows: list[tuple[str, list[Node]]]
    # Each facility's sales, for the checks. Sales that earn no credit count if they were metered.
    sales: dict[str, Node]


def capped_supply(customer: Section, carrier: Carrier) -> Supply:
    whole_supply = supply_of(customer, carrier)
    equipment = list(each_credited(whole_supply, "equipment"))
    supply = while_equipment_counts(whole_supply, equipment)
    _check_estimated_history(supply, carrier)

    has_uncredited_sales = supply.counted != whole_supply.counted and _sales_are_metered(
        whole_supply
    )
    sales = purchases(whole_supply if has_uncredited_sales else supply, carrier)
    factor = carrier.emission_factor(supply)
    if customer.vintage.context.caps_by_monitoring_year:
        stages = list(capped_by_monitoring_year(customer, carrier))
        factor = factor_safe_in_gaps(customer, carrier, factor)
    else:
        stages = list(capped_by_vintage(supply, equipment, carrier))

    credited = []
    cap_rows = []
    for stage, purchased, capacity, self_generated, eligible in stages:
        for facility, bought in purchased.items():
            purchase = from_facility(stage, facility)
            cut = _cut_off(purchase, carrier, bought, eligible[facility])
            BE_cut = purchase.step(
                "BE_cut", "Baseline emissions cut off by the cap", cut * factor, "tCO2"
            )
            cells = [bought, capacity, self_generated, eligible[facility], cut, BE_cut]
            cap_rows.append((purchase.scope, cells))
            credited.append(less_exclusions(stage, carrier, facility, bought, eligible[facility]))
    _check_gap_capacity(supply, carrier)
    return Supply(CreditedSupply(supply, credited, factor), cap_rows, sales)


def table_of_caps(supplies: list[Supply]) -> FigureTable:
    return FigureTable(
        "What each cap cut off",
        "A purchase earns credit up to the facility's share of the customer's old capacity, less "
        "what the customer generated itself. All facilities together stay under that capacity too. "
        "If a cap crosses New Year, its capacity and self-generation are those of all its days.",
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
