"""Cuts a supply's days where a piece of the customer's equipment starts or ends.

With one cap for the whole vintage, later purchases could fill the room that retired equipment left.
"""

from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from calculations.metering.rows import united
from calculations.metering.running_time import without
from calculations.vintages import Section


class Stage(NamedTuple):
    """Days of a supply on which the same equipment counts. Each stage has its own cap."""

    supply: Section
    equipment: list[Section]


def while_equipment_counts(supply: Section, equipment: list[Section]) -> Section:
    with_equipment = united([piece.span for piece in equipment])
    return supply.excluding(without(supply.counted, with_equipment))


def stages_of(supply: Section, equipment: list[Section]) -> list[Stage]:
    edges = sorted({edge for piece in equipment for edge in (piece.span.start, piece.span.end)})
    if len(edges) <= 2:
        return [Stage(supply, equipment)]
    stages = []
    for start, end in pairwise(edges):
        days = replace(supply.span, start=start, end=end)
        present = [piece for piece in equipment if not (piece.span & days).is_empty]
        if present:
            on_these_days = replace(supply.part(days), owners=(*supply.owners, str(days)))
            stages.append(Stage(on_these_days, present))
    return stages
