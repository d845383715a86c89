"""The earlier periods of a year that this period closes."""

from collections.abc import Iterator
from datetime import date

from calculations.cases.estimate_parts import check_days, overlaps
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.inputs.values import Values
from calculations.problems import Problem

EARLIER_PERIODS = f.Rows(
    "earlier_periods",
    "Earlier periods of the year that this period closes",
    f.entry(
        "earlier period",
        f.Day("start", "First day", help="The earlier period's first day within the year."),
        f.Day("end", "Last day", help="The whole of this day is included."),
        f.Number(
            "reductions",
            "Reductions of an earlier period within the year",
            "ER_earlier",
            kinds.NET_EMISSIONS,
            help="That period's ER for these days, unrounded. It may be negative.",
        ),
        checks=(check_days,),
    ),
    required=False,
    help="This period gives back what the year's periods together claim above the year calculated "
    "whole. The tables must hold the readings of these days too.",
)


def has_monitoring_years(frame: Values) -> bool:
    """Whether a year runs from a period's first day, and not from 1 January."""
    return frame.text("cap_year") == "monitoring"


def check_earlier_periods(frame: Values) -> Iterator[Problem]:
    entries = frame.entries(EARLIER_PERIODS.key)
    yield from overlaps(entries)
    for entry in entries:
        start, end = entry.get("start", date), entry.get("end", date)
        if end >= frame.group("monitoring_period").get("start", date):
            message = "An earlier period must end before the monitoring period starts."
            yield entry.problem("end", message, "Correct the dates.")
        if start < frame.group("crediting_period").get("start", date):
            message = "This earlier period starts before the crediting period."
            yield entry.problem("start", message, "List only the days that earn credit.")
        if start.year != end.year and not has_monitoring_years(frame):
            yield crosses_new_year(entry)


def crosses_new_year(entry: Values) -> Problem:
    remedy = "List only its days and its reductions within the year that is closed."
    return entry.problem("end", "This earlier period crosses New Year.", remedy)
