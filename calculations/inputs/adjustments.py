"""Gap treatments, corrections and exclusions: the entries of a series' `adjustments`."""

from collections.abc import Iterator

from calculations.inputs import fields as f
from calculations.inputs.values import Values
from calculations.problems import Problem

KINDS = {
    "gap": "Gap treatment: fill time that has no reading",
    "correction": "Correction: replace wrong readings",
    "exclusion": "Exclusion: claim nothing for this time",
}
METHODS = {
    "conservative": "Conservative: the value that gives the lowest reductions",
    "check_meter": "The check meter's readings",
    "value": "A value that I can show evidence for",
}


def check_time_span(span: Values) -> Iterator[Problem]:
    start, end = span.moment("start"), span.moment("end")
    if (start.tzinfo is None) != (end.tzinfo is None):
        yield span.problem(
            "end",
            "Only one of the two times has a UTC offset.",
            "Add an offset to both times, or remove it from both.",
        )
    elif end <= start:
        yield span.problem("end", "The end time isn't after the start time.", "Correct the times.")


ADJUSTMENT = f.entry(
    "adjustment",
    f.Choice("kind", "Kind", KINDS, help="The original readings always stay on record."),
    f.Moment("start", "From", help="The first moment affected, on the plant's clock."),
    f.Moment(
        "end", "Until", help="This moment is not included. To cover all of March, enter 1 April."
    ),
    f.Choice(
        "method",
        "How the gap is filled",
        METHODS,
        help="Only the conservative treatment needs no evidence.",
        when=f.when("kind", "gap"),
    ),
    f.Text(
        "value",
        "Value",
        help="Enter the value with its unit. For an amount, enter the total over this time "
        "(840 MWh) or a rate (5 MW).",
        when=f.unless("kind", "exclusion") + f.unless("method", "conservative", "check_meter"),
    ),
    f.Text(
        "capacity",
        "Full capacity or worst case",
        required=False,
        help="The conservative treatment needs this where zero could raise the reductions. Enter "
        "an amount's rate at full capacity (2 t/h), or a property's worst value (39 GJ/t).",
        when=f.when("kind", "gap"),
    ),
    f.Text("reason", "Reason", help="What happened, and why the adjustment is needed."),
    f.Text(
        "evidence",
        "Evidence",
        required=False,
        help="The log book, report or invoice that supports the adjustment. You need evidence to "
        "submit the period, except for the conservative treatment.",
    ),
    f.Text(
        "author",
        "Recorded by",
        required=False,
        help="Who made this entry. The report prints this name.",
    ),
    checks=(check_time_span,),
)
ADJUSTMENTS = f.Rows(
    "adjustments",
    "Adjustments",
    ADJUSTMENT,
    required=False,
    help="Where two adjustments cover the same time, the later one in the list counts.",
)
