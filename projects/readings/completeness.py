"""How much of each month every series has readings for."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from calculations.equations import Axis, Span
from calculations.inputs.fields import InShutdown
from calculations.metering.rows import gaps
from calculations.metering.running_time import without
from calculations.tables import Table
from projects.adjustments.models import Adjustment, span_of
from projects.inputs.monitored import MonitoredSeries
from projects.readings.pushed.rollup import current_feeds
from projects.readings.stored import StoredReadings
from projects.shutdowns.models import Shutdown


@dataclass(frozen=True)
class MonthCompleteness:
    span: Span
    # Rounded down, so that 100 means that nothing is missing.
    percent: int
    # "full", "treated" (every gap has a treatment or is a shutdown), "partial" or "empty".
    state: str


@dataclass(frozen=True)
class Coverage:
    monitored: MonitoredSeries
    readings: StoredReadings
    missing: Axis
    # The missing time that no shutdown explains.
    lacking: Axis
    # The missing time that has no treatment and is no shutdown.
    untreated: Axis
    months: list[MonthCompleteness]


def completeness(
    monitored: dict[int, MonitoredSeries], span: Span, *, by_rows: bool = False
) -> list[tuple[MonitoredSeries, list[MonthCompleteness]]]:
    """Return each series with its months."""
    return [(each.monitored, each.months) for each in coverages(monitored, span, by_rows=by_rows)]


def coverages(
    monitored: dict[int, MonitoredSeries], span: Span, *, by_rows: bool = False
) -> Iterator[Coverage]:
    """Yield one series at a time, so that its rows needn't stay in memory.

    A counter's row counts only once a later reading closes it. With `by_rows`, the row counts as
    soon as it is loaded.
    """
    feeds = defaultdict(list)
    treatments = defaultdict(list)
    for project_id in {target.series.project_id for target in monitored.values()}:
        for feed in current_feeds(project_id).filter(series__in=monitored):
            feeds[feed.series_id].append(feed)
    for adjustment in Adjustment.objects.filter(series__in=monitored, withdrawal_reason=""):
        treatments[adjustment.series_id].append(span_of(adjustment, span.zone))
    stopped_time = _stopped_time(monitored)
    for series_id, stopped in stopped_time.items():
        treatments[series_id] += stopped
    tables: dict[str, Table] = {}
    months = span.months().spans()
    for series_id, target in monitored.items():
        if target.series.is_counter and not by_rows:
            readings = StoredReadings(target, feeds[series_id], None, tables)
            covered_time = _between_readings(readings, span.zone)
        else:
            readings = StoredReadings(target, feeds[series_id], span, tables)
            covered_time = readings.rows.axis(span.zone)
        absent = gaps(covered_time, span)
        missing = Axis.of_spans(absent, span.zone)
        lacking = Axis.of_spans(without(absent, stopped_time.get(series_id, [])), span.zone)
        untreated = Axis.of_spans(without(absent, treatments[series_id]), span.zone)
        own_months = [_month(month, missing, untreated) for month in months]
        yield Coverage(target, readings, missing, lacking, untreated, own_months)


def _stopped_time(monitored: dict[int, MonitoredSeries]) -> dict[int, list[Span]]:
    """Return the shutdowns in which each series needs no readings."""
    project_ids = {target.series.project_id for target in monitored.values()}
    shutdowns = Shutdown.objects.filter(project__in=project_ids, withdrawal_reason="")
    by_project = defaultdict(list)
    for shutdown in shutdowns.select_related("project"):
        by_project[shutdown.project_id].append(shutdown.span)
    return {
        series_id: by_project[target.series.project_id]
        for series_id, target in monitored.items()
        if target.field.in_shutdown is not InShutdown.RUNS_ON
    }


def _between_readings(readings: StoredReadings, zone: str) -> Axis:
    rows = readings.rows
    if not len(rows):
        return rows.axis(zone)
    at_end = np.array([feed.upload.options.get("stamp") == "end" for feed in readings.feeds])
    times = np.where(at_end[rows.parts], rows.ends, rows.starts)
    return rows.take((rows.starts >= times[0]) & (rows.ends <= times[-1])).axis(zone)


def _month(month: Span, missing: Axis, untreated: Axis) -> MonthCompleteness:
    length = month.end - month.start
    absent = int(np.sum(missing.seconds_within(month)))
    state = "empty" if absent == length else "partial"
    if not untreated.seconds_within(month).any():
        state = "treated" if absent else "full"
    return MonthCompleteness(month, 100 * (length - absent) // length, state)
