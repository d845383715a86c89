"""J: the most facilities that supplied one customer with one kind of energy at the same time."""

import numpy as np

from calculations.equations import (
    Axis,
    Node,
    add_up,
    constant,
    highest,
    join,
    maximum,
    total,
    where,
)
from calculations.metering.missing_rows import touching
from calculations.metering.rows import overlapping
from calculations.metering.running_time import without
from calculations.methodologies.am0048 import rulings
from calculations.methodologies.am0048.carriers import Carrier
from calculations.methodologies.am0048.equations.terms import from_facility
from calculations.units import ONE
from calculations.vintages import Section


def supplier_count(supply: Section, carrier: Carrier) -> Node:
    counted = _most_at_one_time(supply)
    if not supply.has("J"):
        name = "Most facilities that supplied the customer at one time"
        return supply.step(f"J_{carrier.subscript}", name, counted, ruling=rulings.SUPPLIERS)
    stated = supply.fixed("J")
    if stated.value < counted.value:
        text = (
            f"By the readings, {counted.value:g} facilities supplied “{supply.scope}” at the same "
            f"time in {supply.vintage.year}, but J is {stated.value:g}, which raises the cap. "
            "Correct J, or show that the facilities supplied the customer in turn."
        )
        supply.remark("warning", text, "J", code="supplier_count_too_low")
    return stated


def _most_at_one_time(supply: Section) -> Node:
    """At least 1: with no supplier, nothing is eligible whatever the cap."""
    purchased = supply.section("purchased")
    facilities = list(purchased.values.items)
    running = without(supply.counted, supply.vintage.context.shutdown_time)
    if len(facilities) == 1 or not running:
        return constant(1)
    amounts = {facility: purchased.amount(facility) for facility in facilities}

    # The facilities' meters may have different rows, so time is cut at the edges of all of them.
    zone = supply.span.zone
    running_rows = Axis.of_spans(running, zone)
    axes = [running_rows, Axis.of_spans(purchased.gap_time(), zone)]
    axes += [amount.rows for amount in amounts.values()]
    edges = np.unique(
        np.concatenate([times for axis in axes for times in (axis.starts, axis.ends)])
    )
    intervals = Axis(edges[:-1], edges[1:], zone)
    intervals = intervals.take(np.flatnonzero(overlapping(intervals, running_rows)))

    supplying = (
        _is_supplying(supply, facility, amount, intervals) for facility, amount in amounts.items()
    )
    at_once = supply.step("J_t", "Facilities that were supplying", add_up(supplying, "j", ONE))
    return maximum(highest(at_once), 1)


def _is_supplying(supply: Section, facility: str, amount: Node, intervals: Axis) -> Node:
    """1 for each interval in which the facility supplied the customer, or may have. Otherwise 0."""
    in_row = where(amount > 0, 1, 0)
    # Sales that are recorded as events don't say when the energy flowed, so it may be any time.
    between_rows = where(total(amount) > 0, 1, 0)
    in_gap = constant(1)
    choices = [in_row, between_rows, in_gap]
    chosen = np.where(overlapping(intervals, amount.rows), 0, 1)
    chosen[touching(intervals, supply.section("purchased").gap_time(facility))] = 2
    rows = np.maximum(np.searchsorted(amount.rows.starts, intervals.starts, side="right") - 1, 0)
    is_supplying = join(choices, chosen, np.where(chosen == 0, rows, 0), intervals)
    name = "The facility was supplying (1), or was not (0)"
    return from_facility(supply, facility).step("on_t", name, is_supplying)
