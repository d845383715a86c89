"""Tonnes that an earlier period was verified for in error, and that this period gives back."""

from collections.abc import Iterator
from datetime import date

from calculations.cases.estimate_parts import check_days
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.inputs.values import Values
from calculations.problems import Problem

GIVE_BACKS = f.Rows(
    "give_backs",
    "Give-backs for errors in verified periods",
    f.entry(
        "give-back",
        f.Day("start", "First day", help="The first day of the period that had the error."),
        f.Day("end", "Last day", help="The last day of the period that had the error."),
        f.Number(
            "reductions",
            "Reductions given back for an error in a verified period",
            "ER_back",
            kinds.EMISSIONS.above_zero(),
            help="The tonnes that the period was verified for and didn't earn.",
        ),
        f.Text("reason", "Reason", help="What the error was. The report prints this text."),
        checks=(check_days,),
    ),
    required=False,
    help="A verified figure never changes, so an error that is found later comes off this "
    "period's claim.",
)


def check_give_backs(frame: Values) -> Iterator[Problem]:
    for entry in frame.entries(GIVE_BACKS.key):
        if entry.get("end", date) >= frame.group("monitoring_period").get("start", date):
            message = "The period that had the error must end before the monitoring period starts."
            remedy = "Correct the dates. For an error in this period, correct its readings."
            yield entry.problem("end", message, remedy)
