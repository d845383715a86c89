"""Whether the open period's readings are complete, and its meters calibrated."""

from dataclasses import dataclass
from datetime import date, timedelta
from typing import Literal

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from calculations.equations import Span
from calculations.inputs.fields import Reach
from calculations.runs.filters import day
from projects.inputs.monitored import monitored_in
from projects.periods.models import Period
from projects.plant.cover import translated_cover
from projects.plant.models import Meter
from projects.project.models import Project
from projects.readings.completeness import completeness

_NOTICE = timedelta(days=90)
Level = Literal["bad", "warn", "good"]
_WORST_FIRST = ("bad", "warn", "good")


@dataclass(frozen=True)
class Check:
    name: str
    url: str
    level: Level
    text: str
    # The states of a series' months.
    months: tuple[str, ...] = ()
    # A meter's next calibration.
    due: date | None = None


@dataclass(frozen=True)
class Health:
    # The first open period, and its days up to the end of last month.
    period: Period | None
    days: Span | None
    series: list[Check]
    meters: list[Check]


def health_of(project: Project, today: date) -> Health:
    period = next((each for each in project.periods.all() if each.is_open), None)
    days = None
    if period and (last_day := min(period.end, today - timedelta(today.day))) >= period.start:
        days = Span.of_days(period.start, last_day, project.timezone)
    elapsed = Span.of_days(project.crediting_start, today, project.timezone)
    open_days = elapsed & period.span if period else None
    meters = Meter.objects.filter(project=project)
    return Health(
        period,
        days,
        _worst_first(_series_checks(project, days) if days else []),
        _worst_first([_meter_check(project, meter, open_days, today) for meter in meters]),
    )


def _worst_first(checks: list[Check]) -> list[Check]:
    return sorted(
        checks,
        key=lambda check: (
            _WORST_FIRST.index(check.level),
            "treated" not in check.months,
            check.due or date.max,
        ),
    )


def _series_checks(project: Project, days: Span) -> list[Check]:
    needed = {
        series_id: monitored
        for series_id, monitored in monitored_in(project).items()
        if not monitored.is_cross_check and monitored.field.reach is not Reach.ALL
    }
    checks = []
    for monitored, months in completeness(needed, days):
        states = tuple(month.state for month in months)
        lacking = sum(state in ("partial", "empty") for state in states)
        level: Level = "good"
        text = _("Gaps are treated, or lie in shutdowns") if "treated" in states else _("Complete")
        if set(states) == {"empty"}:
            level, text = "bad", _("No readings")
        elif lacking:
            level = "warn"
            text = ngettext(
                "%(count)s month lacks readings", "%(count)s months lack readings", lacking
            ) % {"count": lacking}
        url = monitored.series.get_absolute_url()
        checks.append(Check(monitored.name, url, level, text, states))
    return checks


def _meter_check(project: Project, meter: Meter, open_days: Span | None, today: date) -> Check:
    has_open_days = open_days is not None and not open_days.is_empty
    crediting = Span.of_days(project.crediting_start, project.crediting_end, project.timezone)
    cover = translated_cover(
        meter.name, meter.inputs, open_days if open_days and has_open_days else crediting
    )
    due = cover.next_due
    level: Level = "good"
    if has_open_days and cover.lapses:
        level, text = "bad", cover.lapses[-1].words
    elif not cover.meter.entries("calibrations"):
        level, text = "warn", _("No calibration is recorded")
    elif due is None or due > project.crediting_end:
        text = _("No further calibration is due")
    elif due < today:
        level, text = "warn", _("Was due on %(day)s") % {"day": day(due)}
    else:
        level = "warn" if due <= today + _NOTICE else "good"
        text = _("Due on %(day)s") % {"day": day(due)}
    return Check(meter.name, meter.get_absolute_url(), level, text, due=due)
