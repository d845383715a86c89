"""Waste gas released in emergencies and shutdowns earns nothing."""

from collections.abc import Iterator

from calculations.equations import Node, Span, divide_or
from calculations.inputs import fields as f
from calculations.inputs.values import Values, seconds_of
from calculations.methodologies.acm0012.fractions import WASTE
from calculations.methodologies.acm0012.rulings import ABNORMAL_OPERATION
from calculations.problems import Problem
from calculations.vintages import Section


def _check_order(event: Values) -> Iterator[Problem]:
    start, end = event.moment("start"), event.moment("end")
    if (start.tzinfo is None) != (end.tzinfo is None):
        yield event.problem("end", "Only one time has a UTC offset.", "Give both one, or neither.")
    elif end <= start:
        yield event.problem("end", "The event doesn't end after it starts.", "Correct the times.")


ABNORMAL_EVENTS = f.Rows(
    "abnormal_operation",
    "Abnormal operation",
    f.entry(
        "event",
        f.Moment("start", "From", help="From the plant's log, in the project's time zone."),
        f.Moment("end", "Until", help="The moment that normal operation resumed."),
        f.Text("reason", "What happened", help="It is quoted in the notes to the result."),
        checks=(_check_order,),
    ),
    required=False,
    help="Emergencies and shutdowns of the plant that gives the waste gas. They earn no credit.",
)
ABNORMAL_GAS = f.Number(
    "Q_WG_abnormal",
    "Waste gas from abnormal operation",
    "Q_WG,abn",
    WASTE,
    f.Role.AMOUNT,
    required=False,
    help="The part of the waste gas used that came from such events, if it is metered.",
    frequency="Continuously",
)


def normal_time(project: Section) -> Section:
    zone = project.span.zone
    events = []
    for event in project.each("abnormal_operation"):
        start, end = event.values.moment("start"), event.values.moment("end")
        span = Span(seconds_of(start, zone), seconds_of(end, zone), zone) & project.span
        if not span.is_empty:
            events.append(span)
            reason = event.values.text("reason")
            event.remark("note", f"Abnormal operation earns no credit for {span}: {reason}")
    return project.excluding(events)


def less_abnormal_gas(normal: Section, emissions: Node) -> Node:
    if not normal.has("Q_WG_abnormal"):
        return emissions
    share = normal.vintage.context.once(("f_normal", normal.span), lambda: _normal_share(normal))
    return share * emissions


def _normal_share(normal: Section) -> Node:
    Q_WG = normal.total("Q_WG")
    share = 1 - divide_or(normal.total("Q_WG_abnormal").to(Q_WG.unit), Q_WG, 0)
    if share.value < -1e-9:
        message = f"It is more than all the waste gas used in {normal.vintage.year}."
        normal.refuse("Q_WG_abnormal", message, "Check the readings and their units.")
    name = "Share of the gas from normal operation"
    return normal.step("f_normal", name, share, ruling=ABNORMAL_OPERATION)
