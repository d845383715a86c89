"""The crediting period as a line of days, with each monitoring period on it."""

import math
from dataclasses import dataclass
from datetime import date, timedelta

from projects.periods.models import Period
from projects.project.models import Project

_DAY = timedelta(days=1)
# What fits on a phone.
_MOST_YEAR_LABELS = 7
_NARROWEST_NUMBERED = 4.0


@dataclass(frozen=True)
class PeriodBar:
    period: Period
    # In per cent of the timeline.
    left: float
    width: float

    @property
    def centre(self) -> float:
        return round(self.left + self.width / 2, 2)

    @property
    def has_room_for_number(self) -> bool:
        return self.width >= _NARROWEST_NUMBERED


@dataclass(frozen=True)
class Timeline:
    # Periods of an earlier crediting period lie to the left of it.
    crediting_left: float
    crediting_width: float
    bars: list[PeriodBar]
    # Where each year starts, and its label, which is empty where there is no room.
    years: list[tuple[float, str]]
    today: float | None
    has_days_without_period: bool

    @property
    def one_of_each_state(self) -> list[Period]:
        return list({bar.period.state: bar.period for bar in self.bars}.values())


def timeline_of(project: Project, periods: list[Period], today: date) -> Timeline:
    first = min([project.crediting_start, *(period.start for period in periods)])
    last = max([project.crediting_end, *(period.end for period in periods)])

    def place(day: date) -> float:
        return round(100 * ((day - first) / (last + _DAY - first)), 2)

    def extent(start: date, end: date) -> tuple[float, float]:
        return place(start), round(place(end + _DAY) - place(start), 2)

    new_years = [date(year, 1, 1) for year in range(first.year, last.year + 1)]
    places = [(place(day), day.year) for day in new_years if day >= first] or [(0.0, first.year)]
    step = math.ceil(len(places) / _MOST_YEAR_LABELS)
    return Timeline(
        *extent(project.crediting_start, project.crediting_end),
        bars=[PeriodBar(period, *extent(period.start, period.end)) for period in periods],
        years=[
            (left, "" if position % step or left > 93 else str(year))
            for position, (left, year) in enumerate(places)
        ],
        today=place(today) if first <= today <= last else None,
        has_days_without_period=sum((period.end + _DAY - period.start).days for period in periods)
        < (last + _DAY - first).days,
    )
