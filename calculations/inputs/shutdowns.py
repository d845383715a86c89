"""The times at which the plant stood still: the case's top-level `shutdowns`."""

from calculations.inputs import fields as f
from calculations.inputs.adjustments import check_time_span

SHUTDOWNS = f.Rows(
    "shutdowns",
    "Shutdowns",
    f.entry(
        "shutdown",
        f.Moment("start", "From", help="The moment that the plant stopped, on the plant's clock."),
        f.Moment("end", "Until", help="The moment that it started again, which is not included."),
        f.Text("reason", "Reason", help="Why the plant stood still. The report prints this text."),
        checks=(check_time_span,),
    ),
    required=False,
    help="Times at which the whole plant stood still. They need no readings, and readings from "
    "these times join no average.",
)
