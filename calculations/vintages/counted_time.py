"""Cut an amount's rows to the time that counts, and to the time that earns credit."""

from dataclasses import replace
from typing import TYPE_CHECKING

from calculations.equations import Axis, Node, Ruling, Span, named, where
from calculations.metering.running_time import share_of_running_time, without

if TYPE_CHECKING:
    from calculations.vintages.section import Section

ROWS_ON_AN_EDGE = Ruling(
    "Rows on an edge",
    "An amount whose row is only partly inside the days counted is split by running time. Its "
    "properties are those of the whole row.",
)
UNCREDITED_AMOUNTS = Ruling(
    "Amounts without credit",
    "What earns credit counts as zero during an exclusion, and during a gap that has no safe "
    "value. A negative row is still deducted. Project emissions and the effect on caps stay.",
)


def share_in(section: "Section", rows: Axis, left_out: list[Span]) -> Node | None:
    """The share of each row that counts and isn't left out, or None if all of every row is."""
    spans = without(section.counted, left_out)
    share = share_of_running_time(rows, spans, section.vintage.context.shutdown_time)
    if (share.values == 1).all():
        return None
    if left_out:
        return section.step("w_cr,t", "Share of the row that earns credit", share)
    return section.step("w_t", "Share of the row that is counted", share)


def counted_part(section: "Section", amount: Node) -> Node:
    share = share_in(section, amount.rows, left_out=[])
    if share is None or amount.label is None:
        return amount if share is None else amount * share
    if ((share.values > 0) & (share.values < 1)).any():
        text = f"{amount.label} has a row that is only partly counted in {section.vintage.year}."
        text += " The row is split by running time."
        section.remark("note", text, code="partly_counted_row")
    name = f"{_plain_name(amount.label.name)}, in the time counted"
    return named(replace(amount.label, name=name, ruling=ROWS_ON_AN_EDGE), amount * share)


def credited_part(section: "Section", amount: Node, uncredited: list[Span]) -> Node:
    """The part of the amount that counts and lies outside the uncredited time."""
    if without(section.counted, uncredited) == list(section.counted):
        return counted_part(section, amount)
    share = share_in(section, amount.rows, uncredited)
    if share is None:
        return amount
    credited = amount * share
    if (amount.values < 0).any():
        credited = where(amount < 0, counted_part(section, amount), credited)
    if amount.label is None:
        return credited
    name = f"Credited part: {_plain_name(amount.label.name)}"
    return named(replace(amount.label, name=name, ruling=UNCREDITED_AMOUNTS), credited)


def _plain_name(name: str) -> str:
    return name.removesuffix(", as read").removesuffix(", as metered")
