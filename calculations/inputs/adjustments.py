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
    "conservative": "Conservative: whatever earns least",
    "check_meter": "The check meter's readings",
    "value": "A value that I can show evidence for",
}


def check_stretch(stretch: Values) -> Iterator[Problem]:
    start, end = stretch.moment("start"), stretch.moment("end")
    if (start.tzinfo is None) != (end.tzinfo is None):
        yield stretch.problem("end", "Only one time has a UTC offset.", "Give both one or neither.")
    elif end <= start:
        yield stretch.problem("end", "It doesn't end after it starts.", "Correct the times.")


ADJUSTMENT = f.entry(
    "adjustment",
    f.Choice("kind", "Kind", KINDS, help="The original readings always stay on record."),
    f.Moment("start", "From", help="The first moment affected, on the plant's clock."),
    f.Moment("end", "Until", help="This moment is not included: a whole March ends on 1 April."),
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
        help="With its unit. For an amount, the total over this time (840 MWh) or a rate (5 MW).",
        when=f.unless("kind", "exclusion") + f.unless("method", "conservative", "check_meter"),
    ),
    f.Text(
        "capacity",
        "Full capacity or worst case",
        required=False,
        help="For the conservative treatment, where zero isn't the safe side: an amount's rate at "
        "full capacity (2 t/h), or a property's worst value (39 GJ/t).",
        when=f.when("kind", "gap"),
    ),
    f.Text("reason", "Reason", help="What happened."),
    f.Text(
        "evidence",
        "Evidence",
        required=False,
        help="The log book, report or invoice that shows it. Submission needs it, except for the "
        "conservative treatment.",
    ),
    f.Text(
        "author", "Recorded by", required=False, help="Who made this entry. The report prints it."
    ),
    checks=(check_stretch,),
)
ADJUSTMENTS = f.Rows(
    "adjustments",
    "Adjustments",
    ADJUSTMENT,
    required=False,
    help="Where two cover the same time, the later one in the list counts.",
)
