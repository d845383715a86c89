"""Inputs that record emergencies and shutdowns."""

from collections.abc import Iterator

from calculations.inputs import fields as f
from calculations.inputs.values import Values
from calculations.methodologies.acm0012.inputs.waste_energy import WASTE
from calculations.problems import Problem


def _check_order(event: Values) -> Iterator[Problem]:
    start = event.moment("start")
    end = event.moment("end")
    if (start.tzinfo is None) != (end.tzinfo is None):
        message = "Only one of the event's two times has a UTC offset."
        yield event.problem("end", message, "Write the offset in both times, or in neither.")
    elif end <= start:
        message = "The event doesn't end after it starts."
        yield event.problem("end", message, "Correct the start time or the end time.")


ABNORMAL_EVENTS = f.Rows(
    "abnormal_operation",
    "Abnormal operation",
    f.entry(
        "event",
        f.Moment("start", "From", help="From the plant's log, in the project's time zone."),
        f.Moment("end", "Until", help="The moment that normal operation resumed."),
        f.Text("reason", "What happened", help="The notes to the result quote this text."),
        checks=(_check_order,),
    ),
    required=False,
    help="Emergencies and shutdowns of the plant that produces the waste gas. The project earns "
    "no credit during these events.",
)
ABNORMAL_GAS = f.Number(
    "Q_WG_abnormal",
    "Waste gas from abnormal operation",
    "Q_WG,abn",
    WASTE,
    f.Role.AMOUNT,
    required=False,
    help="The part of the waste gas used that came from emergencies and shutdowns. Fill this in "
    "only if that part is metered.",
    frequency="Continuously",
    effect=f.Effect.LIMITS,
)
