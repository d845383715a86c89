"""The steps that take the errors of verified periods off a claim."""

from collections.abc import Iterator
from dataclasses import replace

from calculations.cases.estimate_parts import days_of
from calculations.cases.give_backs import GIVE_BACKS
from calculations.equations import Node
from calculations.inputs.values import Quantity
from calculations.vintages import Section


def give_backs_of(period: Section) -> Iterator[tuple[Section, Node]]:
    for entry in period.each(GIVE_BACKS.key):
        days = days_of(entry.values, period.span.zone)
        # The trace and the workbook show a stated value's source beside it.
        stated = entry.values.get("reductions", Quantity)
        items = entry.values.items | {
            "reductions": replace(stated, source=entry.values.text("reason"))
        }
        owner = replace(entry, values=replace(entry.values, items=items), owners=(str(days),))
        yield owner, owner.fixed("reductions")


def less_give_backs(period: Section, reductions: Node) -> Node:
    for entry, tonnes in give_backs_of(period):
        text = (
            f"This period gives back {tonnes.value:,.1f} tCO2 for an error in the verified period "
            f"{entry.scope}. Reason: {entry.values.text('reason')}"
        )
        entry.remark("note", text, code="give_back")
        reductions = reductions - tonnes
    return reductions
