"""Which earlier periods share a year with the period that closes it."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta

from dateutil.relativedelta import relativedelta

from calculations.results.whole_year import given_back
from calculations.runs.models import Run
from projects.periods.balance import effective_calculations
from projects.periods.models import Period
from projects.project.models import Project

_DAY = timedelta(days=1)


@dataclass(frozen=True)
class EarlierPeriod:
    """An earlier period's days within one year, and its ER for them."""

    start: date
    end: date
    reductions: float

    @property
    def in_case(self) -> dict[str, str]:
        reductions = f"{self.reductions!r} tCO2"
        return {"start": str(self.start), "end": str(self.end), "reductions": reductions}


def earlier_periods_of(period: Period) -> list[EarlierPeriod]:
    """Return nothing unless this period closes a year that was cut into periods."""
    if period.is_design:
        return []
    project = period.project
    earlier = project.periods.filter(start__lt=period.start).order_by("start")
    runs = [
        (other, calculation.run)
        for other, calculation in effective_calculations(earlier)
        if calculation and covers_period_dates(calculation.run, other)
    ]
    if not runs:
        return []
    if project.cap_year == "monitoring" and project.methodology.follows_cap_year:
        return _of_monitoring_year(period, runs)
    return list(_of_calendar_years(period, runs))


def covers_period_dates(run: Run, period: Period) -> bool:
    """An open period's dates can move, and its old days may be another period's by now."""
    days = run.case["monitoring_period"]
    return (days["start"], days["end"]) == (period.start.isoformat(), period.end.isoformat())


def _of_calendar_years(period: Period, runs: list[tuple[Period, Run]]) -> Iterator[EarlierPeriod]:
    """The first period that reaches or passes a year's last credited day closes that year."""
    latest, _run = runs[-1]
    for year in sorted({latest.end.year, period.start.year}):
        first_day = date(year, 1, 1)
        last_day = min(date(year, 12, 31), period.project.crediting_end)
        sharing = [(other, run) for other, run in runs if other.end.year == year]
        is_cut = len(sharing) + (period.start <= last_day) > 1
        if not is_cut or not latest.end < last_day <= period.end:
            continue
        for other, run in sharing:
            reductions = run.summary["vintages"][str(year)]["ER"] + _given_back(run, year)
            yield EarlierPeriod(max(other.start, first_day), other.end, _counted(other, reductions))


def _of_monitoring_year(period: Period, runs: list[tuple[Period, Run]]) -> list[EarlierPeriod]:
    """A year opens on a period's first day. The period that completes twelve months closes it."""
    project = period.project
    sharing: list[EarlierPeriod] = []
    for other, run in runs:
        reductions = run.summary["ER"]
        if sharing and other.start > _last_day(sharing[0].start, project):
            sharing = []
            reductions += _given_back(run, other.start.year)
        sharing.append(EarlierPeriod(other.start, other.end, _counted(other, reductions)))
        if other.end >= _last_day(sharing[0].start, project):
            sharing = []
    if not sharing:
        return []
    last_day = _last_day(sharing[0].start, project)
    is_cut = len(sharing) + (period.start <= last_day) > 1
    return sharing if is_cut and period.end >= last_day else []


def _last_day(start: date, project: Project) -> date:
    return min(start + relativedelta(years=1) - _DAY, project.crediting_end)


def _given_back(run: Run, year: int) -> float:
    """What a vintage of an open year has given back was for the year before, not for its own."""
    if "earlier_periods" not in run.case:
        return 0.0
    vintage = next(vintage for vintage in run.result.vintages if vintage.year == year)
    return given_back(vintage.figures["ER"])


def _counted(period: Period, reductions: float) -> float:
    """Rejected reductions aren't claimed, but rejected emissions still happened."""
    return min(reductions, 0.0) if period.state == Period.State.REJECTED else reductions
