"""Applies a supply's caps: by vintage or, with `cap_year: monitoring`, across New Year."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from calculations.equations import Node, Span, add_up, divide_or, maximum, minimum
from calculations.metering.running_time import shared_time
from calculations.methodologies.am0048 import rulings
from calculations.methodologies.am0048.carriers import Carrier
from calculations.methodologies.am0048.credited import under_joint_cap
from calculations.methodologies.am0048.equations.terms import from_facility
from calculations.methodologies.am0048.stages import Stage, stages_of, while_equipment_counts
from calculations.methodologies.am0048.suppliers import supplier_count
from calculations.tools.lifetime import credited, each_credited
from calculations.vintages import Section
from calculations.vintages.cap_years import in_each_vintage, monitoring_years


class CappedStage(NamedTuple):
    """The days of one vintage that lie under one cap."""

    supply: Section
    purchased: dict[str, Node]
    # These two cover all the days of the cap, which may reach into another vintage.
    capacity: Node
    self_generated: Node
    eligible: dict[str, Node]


def supply_of(customer: Section, carrier: Carrier) -> Section:
    return replace(customer.section(carrier.key), owners=(*customer.owners, carrier.name))


def purchases(supply: Section, carrier: Carrier) -> dict[str, Node]:
    facilities = supply.values.group("purchased").items
    return {facility: carrier.purchased(supply, facility) for facility in facilities}


def capped_by_vintage(
    supply: Section, equipment: list[Section], carrier: Carrier
) -> Iterator[CappedStage]:
    J = supplier_count(supply, carrier)
    for stage, equipment_of_stage in stages_of(supply, equipment):
        purchased = purchases(stage, carrier)
        capacity = carrier.capacity(stage, equipment_of_stage, J)
        self_generated = stage.total("self_generated")
        each_alone = carrier.eligible(stage, purchased, capacity, self_generated)
        eligible = under_joint_cap(stage, carrier, each_alone, capacity * J, self_generated)
        yield CappedStage(stage, purchased, capacity, self_generated, eligible)


def capped_by_monitoring_year(customer: Section, carrier: Carrier) -> Iterator[CappedStage]:
    scope = supply_of(customer, carrier).owners
    for year in _years_of(customer):
        supplies = _supplies_in(customer, carrier, year)
        if not supplies:
            continue
        counts = [supplier_count(_dated(supply, scope), carrier) for supply, _ in supplies]
        J = maximum(*counts) if len(counts) > 1 else counts[0]
        stages = [
            Stage(_dated(stage, scope), present)
            for supply, equipment in supplies
            for stage, present in stages_of(supply, equipment)
        ]
        for under_one_cap in _with_same_equipment(stages):
            yield from _share_one_cap(under_one_cap, carrier, J, customer.vintage.year)


def factor_safe_in_gaps(customer: Section, carrier: Carrier, factor: Node) -> Node:
    """A gap in one vintage leaves room for the other, whose emission factor may be higher."""
    supply = supply_of(customer, carrier)
    other_factors = [
        carrier.emission_factor(_dated(other, supply.owners))
        for year in _years_of(customer)
        if shared_time(supply.gap_time("purchased"), [year])
        for other, _ in _supplies_in(customer, carrier, year)
        if other.vintage.year != supply.vintage.year
    ]
    if all(other.value >= factor.value for other in other_factors):
        return factor
    name = "Lowest emission factor of the vintages that share a cap"
    lowest = minimum(factor, *other_factors)
    return supply.step("EF_lowest", name, lowest, ruling=rulings.MONITORING_YEAR)


def _years_of(customer: Section) -> list[Span]:
    years = monitoring_years(customer.vintage.context.period)
    return [year for year in years if not (year & customer.span).is_empty]


def _dated(supply: Section, scope: tuple[str, ...]) -> Section:
    return replace(supply, owners=(*scope, str(supply.span)))


def _supplies_in(customer: Section, carrier: Carrier, year: Span) -> list[Stage]:
    """The supply and its equipment, in each vintage of the year in which they earn credit."""
    supplies = []
    for in_vintage in map(credited, in_each_vintage(customer, year)):
        whole_supply = supply_of(in_vintage, carrier)
        if equipment := list(each_credited(whole_supply, "equipment")):
            supplies.append(Stage(while_equipment_counts(whole_supply, equipment), equipment))
    return supplies


def _with_same_equipment(stages: list[Stage]) -> list[list[Stage]]:
    """Joins the stages that only New Year parts."""
    by_equipment: dict[tuple[str, ...], list[Stage]] = {}
    runs = []
    for stage in stages:
        names = tuple(piece.values.name for piece in stage.equipment)
        run = by_equipment.get(names)
        if run is None or run[-1].supply.span.end != stage.supply.span.start:
            run = by_equipment[names] = []
            runs.append(run)
        run.append(stage)
    return runs


def _share_one_cap(
    stages: list[Stage], carrier: Carrier, J: Node, year: int
) -> Iterator[CappedStage]:
    """Yields the stage that lies in the vintage of `year`, if there is one."""
    own = next((stage for stage, _ in stages if stage.vintage.year == year), None)
    if own is None:
        return
    days = replace(stages[0].supply.span, end=stages[-1].supply.span.end)
    cap = replace(own, owners=(*own.owners[:-1], f"cap of {days}"))

    def once(symbol: str, figure: Node) -> Node:
        """Both vintages work the cap out, and the trace keeps the first."""
        return cap.vintage.context.once((cap.values.path, days, symbol), lambda: figure)

    def added(section: Section, symbol: str, name: str, parts: list[Node]) -> Node:
        whole = add_up(parts, "y", parts[0].unit)
        name = f"{name}, in the days of the cap"
        whole = section.step(f"{carrier.symbol}_{symbol},cap", name, whole)
        return once(f"{section.scope} {symbol}", whole)

    by_stage = [
        {
            facility: once(f"{stage.scope} {facility}", bought)
            for facility, bought in purchases(stage, carrier).items()
        }
        for stage, _ in stages
    ]
    purchased = {
        facility: added(
            from_facility(cap, facility), "PJ", "Purchases", [each[facility] for each in by_stage]
        )
        for facility in by_stage[0]
    }
    capacities = [carrier.capacity(stage, equipment, J) for stage, equipment in stages]
    capacity = added(cap, "MG", "Capacity for each facility", capacities)
    generated = [stage.total("self_generated") for stage, _ in stages]
    self_generated = added(cap, "PCSG", "Self-generation", generated)
    each_alone = carrier.eligible(cap, purchased, capacity, self_generated)
    together = under_joint_cap(cap, carrier, each_alone, capacity * J, self_generated)

    own_purchases = by_stage[0] if own is stages[0].supply else by_stage[-1]
    eligible = {}
    for facility, bought in own_purchases.items():
        f_cap = from_facility(cap, facility).step(
            "f_cap",
            "Share of the purchases that is eligible",
            divide_or(together[facility], purchased[facility], otherwise=1),
            "",
            ruling=rulings.MONITORING_YEAR,
        )
        eligible[facility] = from_facility(own, facility).step(
            f"{carrier.symbol}_BL,y",
            f"Eligible {carrier.name} of the vintage",
            bought * once(f"{facility} f_cap", f_cap),
        )
    yield CappedStage(own, own_purchases, capacity, self_generated, eligible)
