"""When a planned plant runs, and how much of a year's amounts falls in each stretch of days."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import pairwise

from calculations.design.plan_years import Period, plan_year_length
from calculations.design.rules import Planning
from calculations.inputs.values import Values

_DAY = timedelta(days=1)


@dataclass(frozen=True)
class Stretch:
    """Days of one calendar year on which nothing in the plan changes."""

    first: date
    last: date
    # Its share of the year's planned amounts.
    share: float
    # Its days of operation, or its batches.
    runs: int

    @property
    def day_count(self) -> int:
        return (self.last - self.first).days + 1


def schedule(
    planning: Planning, planned: Values, crediting: Period, turning_days: Sequence[date]
) -> list[Stretch]:
    """The stretches cover whole calendar years, since a methodology may look at all their days."""
    start, end = crediting
    new_years = (date(year, 1, 1) for year in range(start.year, end.year + 2))
    edges = sorted({start, end + _DAY, *new_years, *turning_days})
    stretches = []
    for first, after in pairwise(edges):
        day_count = (after - first).days
        year_length = plan_year_length(first.year, crediting)
        time_share = day_count / year_length
        if planned.has("batches"):
            wanted_runs = planned.get("batches", int) * time_share
            most_runs = math.inf
        else:
            days_a_year = planned.items.get("operating_days", year_length)
            wanted_runs = min(days_a_year, year_length) * time_share
            most_runs = day_count
        share = time_share
        runs = max(round(wanted_runs), 1)
        if pace := planning.pace and planning.pace(planned, first):
            share *= pace.weight
            runs = _normal_runs(runs, pace.runs_a_year * share, pace.tolerance)
        stretches.append(Stretch(first, after - _DAY, share, int(min(runs, most_runs))))
    return stretches


def _normal_runs(runs: int, full_runs: float, tolerance: float) -> int:
    """A plant that averages below its nameplate is taken to make its output in fewer, full runs."""
    fewest = max(math.floor(full_runs), 1)
    enough = max(math.ceil(full_runs), 1)
    for candidate in (runs, enough, fewest):
        # The margin keeps a plan on the very edge from rippling out of the range.
        if abs(full_runs / candidate - 1) < tolerance - 1e-6:
            return candidate
    return enough
