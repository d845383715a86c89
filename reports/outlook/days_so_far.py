"""Calculate as many of a period's days as have readings. The engine says where those end."""

from collections.abc import Iterable
from copy import deepcopy
from datetime import date, timedelta
from typing import Any, NamedTuple

from calculations.cases.case import read_case
from calculations.cases.document import Document
from calculations.cases.files import CaseFiles
from calculations.engine import calculate
from calculations.equations.axis import local_time, midnight
from calculations.problems import InputError, Problem
from calculations.results.result import Result

# The reason of a gap treatment that only the outlook has.
UNTREATED = "No treatment is recorded yet. The outlook takes the conservative one."
# The engine lists only a few of a series' gaps at a time.
_MOST_ROUNDS_OF_TREATING = 6
_DAY = timedelta(days=1)


class DaysSoFar(NamedTuple):
    result: Result | None
    # Why there is no result, or why it ends early.
    problems: list[Problem]


def calculate_so_far(document: Document, files: CaseFiles, last_day: date) -> DaysSoFar:
    """A gap at the end shortens the days. An earlier one gets the conservative treatment.

    If that treatment can't be calculated, as when it needs a capacity, the days end before the gap.
    """
    zone = document["timezone"]
    first_day = date.fromisoformat(document["monitoring_period"]["start"])
    treated: list[Problem] = []
    ending: list[Problem] = []
    rounds = 0
    while last_day >= first_day:
        try:
            varied = _varied(document, last_day, treated)
            return DaysSoFar(calculate(read_case(varied, files)), ending)
        except InputError as error:
            problems = error.problems
        edge = midnight(last_day + _DAY, zone)
        gaps = [each for each in problems if each.span and each.span[0] < edge]
        if at_end := [gap for gap in gaps if _span(gap)[1] >= edge]:
            ending = at_end
        elif gaps and rounds < _MOST_ROUNDS_OF_TREATING:
            rounds += 1
            treated += gaps
            continue
        elif treated or gaps:
            ending = treated or gaps
        else:
            return DaysSoFar(None, problems)
        start = min(_span(gap)[0] for gap in ending)
        ending = [gap for gap in ending if _span(gap)[0] == start]
        last_day = local_time(start, zone).date() - _DAY
        treated = [gap for gap in treated if _span(gap)[0] < midnight(last_day + _DAY, zone)]
    return DaysSoFar(None, ending)


def _span(gap: Problem) -> tuple[int, int]:
    assert gap.span is not None
    return gap.span


def _varied(document: Document, last_day: date, gaps: Iterable[Problem]) -> Document:
    varied = deepcopy(document)
    varied["monitoring_period"]["end"] = last_day.isoformat()
    for gap in gaps:
        series: Any = varied
        for key in gap.path:
            series = series[int(key) - 1] if isinstance(series, list) else series[key]
        start, end = (local_time(moment, varied["timezone"]).isoformat() for moment in _span(gap))
        treatment = {"kind": "gap", "method": "conservative", "reason": UNTREATED}
        series.setdefault("adjustments", []).append(treatment | {"start": start, "end": end})
    return varied
