"""The steps that take the errors of verified periods off a claim."""

from dataclasses import replace

from calculations.cases.estimate_parts import days_of
from calculations.cases.give_backs import GIVE_BACKS
from calculations.equations import Node
from calculations.inputs.values import Quantity
from calculations.vintages import Section


def less_give_backs(period: Section, reductions: Node) -> Node:
    for entry in period.each(GIVE_BACKS.key):
        days = days_of(entry.values, period.span.zone)
        reason = entry.values.text("reason")
        # The trace, workbook and report print a stated value's source beside it.
        stated = replace(entry.values.get("reductions", Quantity), source=reason)
        values = replace(entry.values, items=entry.values.items | {"reductions": stated})
        owner = replace(entry, values=values, owners=(f"{entry.scope}, for {days}",))
        tonnes = owner.fixed("reductions")
        text = (
            f"This period gives back {tonnes.value:,.1f} tCO2 for an error in the verified period "
            f"{days}. Reason: {reason}"
        )
        entry.remark("note", text, code="give_back")
        reductions = reductions - tonnes
    return reductions
