"""Optional keys of a series that say how its cells become quantities."""

from collections.abc import Iterator

from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.inputs.values import Quantity, Values
from calculations.problems import Problem

# Keys of a series that each hold another series, with their labels. Those take table, column and
# unit or parts, then meter or meters, and SERIES_OPTIONS.
COMPANIONS = {"check_meter": "Check meter", "invoices": "Invoices"}

# Describes `times` to the trace and the analyses. Its unit depends on the readings and the input.
FACTOR = f.Number("times", "Factor", "k_calc", kinds.PLAIN)

_IS_COUNTER = f.when("cumulative", "true")


def _multiplier(label: str, hint: str) -> f.Number:
    return f.Number("multiplier", label, "k", kinds.PLAIN.above_zero(), required=False, help=hint)


def _check_counter(counter: Values) -> Iterator[Problem]:
    if not counter.has("rollover"):
        return
    limit = counter.get("rollover", Quantity).value
    for replacement in counter.entries("replacements"):
        for key in ("last_reading", "first_reading"):
            if replacement.get(key, Quantity).value >= limit:
                message = (
                    f"The register can't show this reading: it returns to zero at {limit:,.10g}."
                )
                yield replacement.problem(key, message, "Check the reading and the rollover value.")


_REPLACEMENT = f.entry(
    "replacement",
    f.Moment("at", "Replaced at", help="The date and time of the change, on the plant's clock."),
    f.Number(
        "last_reading",
        "Last reading of the old meter",
        "R_last",
        kinds.PLAIN,
        help="What the old meter's register showed when the meter was removed.",
    ),
    f.Number(
        "first_reading",
        "First reading of the new meter",
        "R_first",
        kinds.PLAIN,
        help="What the new meter's register showed when the meter was installed. This may be "
        "above zero.",
    ),
    _multiplier(
        "Multiplier of the new meter", "Leave this empty if the multiplier stays the same."
    ),
)
SERIES_OPTIONS = f.Group(
    "",
    "How the readings are taken",
    (
        _multiplier(
            "Multiplier",
            "The CT × PT ratio or meter constant, if the file's numbers don't yet include it.",
        ),
        f.Group(
            "counter",
            "Counter",
            (
                f.Flag(
                    "cumulative",
                    "The readings are those of a register that keeps counting up",
                    help="Each reading is what the register showed at the row's time stamp. The "
                    "amount is the increase from one reading to the next.",
                ),
                f.Number(
                    "rollover",
                    "The register returns to zero at",
                    "R_max",
                    kinds.PLAIN.above_zero(),
                    required=False,
                    help="For example, enter 100000 for a register with five digits.",
                    when=_IS_COUNTER,
                ),
                f.Rows(
                    "replacements",
                    "Meter replacements",
                    _REPLACEMENT,
                    required=False,
                    help="Enter readings as the register showed them, before any multiplier.",
                    when=_IS_COUNTER,
                ),
            ),
            required=False,
            checks=(_check_counter,),
            help="Use this if the file holds register readings instead of an amount for each row.",
        ),
    ),
    required=False,
)
