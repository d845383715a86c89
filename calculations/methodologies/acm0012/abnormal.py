"""Waste gas that is released in emergencies and shutdowns earns no credit."""

from dataclasses import replace

from calculations.equations import Node, Span, constant, divide_or, maximum
from calculations.inputs.values import seconds_of
from calculations.methodologies.acm0012.rulings import ABNORMAL_OPERATION
from calculations.methodologies.acm0012.streams import mean_by_energy, waste_streams
from calculations.vintages import Section


def normal_operation(project: Section) -> Section:
    """Return the project without the times of its emergencies and shutdowns."""
    zone = project.span.zone
    abnormal_spans = []
    for event in project.each("abnormal_operation"):
        start = seconds_of(event.values.moment("start"), zone)
        end = seconds_of(event.values.moment("end"), zone)
        span = Span(start, end, zone) & project.span
        if not span.is_empty:
            abnormal_spans.append(span)
            text = f"Abnormal operation earns no credit for {span}: {event.values.text('reason')}"
            event.remark("note", text, code="abnormal_operation")
    return project.excluding(abnormal_spans)


def least_gas(section: Section) -> Section:
    """The section for reading Q_WG where more gas earns more: its gaps count as zero there."""
    section.amount("Q_WG")
    return section.leaving_out(section.gap_time("Q_WG"))


def named_view(view: Section, description: str) -> Section:
    return replace(view, owners=(*view.owners, description))


def normal_gas_share(normal: Section) -> Node | None:
    """Return f_normal, or None if no gas from abnormal operation is metered."""
    shares = [normal_share_of(stream) for stream in waste_streams(normal)]
    if all(share is None for share in shares):
        return None
    factors = [constant(1) if share is None else share for share in shares]
    return mean_by_energy(normal, "f_normal", "Share of the energy from normal operation", factors)


def normal_share_of(stream: Section) -> Node | None:
    if not stream.has("Q_WG_abnormal"):
        return None
    key = ("f_normal", stream.values.path, stream.span)
    return stream.vintage.context.once(key, lambda: _normal_share(stream))


def less_abnormal_gas(emissions: Node, f_normal: Node | None) -> Node:
    return emissions if f_normal is None else f_normal * emissions


def _normal_share(normal: Section) -> Node:
    Q_WG = least_gas(normal).total("Q_WG")
    share = 1 - divide_or(normal.total("Q_WG_abnormal").to(Q_WG.unit), Q_WG, 0)
    if normal.gap_time("Q_WG", "Q_WG_abnormal"):
        share = maximum(share, 0) if Q_WG.value else 0 * share
    elif share.value < 0 and normal.vintage.context.corrects_late_meters:
        share = maximum(share, 0)
    elif share.value < -1e-9:
        message = (
            "The waste gas from abnormal operation is more than all the waste gas used in "
            f"{normal.vintage.year}."
        )
        normal.refuse("Q_WG_abnormal", message, "Check the readings and their units.")
    name = "Share of the gas from normal operation"
    return normal.step("f_normal", name, share, ruling=ABNORMAL_OPERATION)
