"""How much of each month every series has readings for."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from calculations.equations import Axis, Span
from calculations.metering.rows import gaps
from calculations.tables import Table
from projects.adjustments.models import Adjustment, span_of
from projects.inputs.monitored import Monitored
from projects.readings.pushed.rollup import current_feeds
from projects.readings.stored import Readings


@dataclass(frozen=True)
class Month:
    span: Span
    # Rounded down, so that 100 means that nothing is missing.
    percent: int
    # "full", "treated" (every gap has a treatment), "partial" or "empty".
    state: str


def completeness(
    monitored: dict[int, Monitored], span: Span, *, by_rows: bool = False
) -> list[tuple[Monitored, list[Month]]]:
    """A counter's row counts once a reading closes it or, `by_rows`, as soon as it is there."""
    feeds, treatments = defaultdict(list), defaultdict(list)
    for project_id in {found.series.project_id for found in monitored.values()}:
        for feed in current_feeds(project_id).filter(series__in=monitored):
            feeds[feed.series_id].append(feed)
    for adjustment in Adjustment.objects.filter(series__in=monitored, withdrawal_reason=""):
        treatments[adjustment.series_id].append(span_of(adjustment, span.zone))
    tables: dict[str, Table] = {}
    months, rows = span.months().spans(), []
    for key, found in monitored.items():
        if found.series.is_counter and not by_rows:
            read = _between_readings(Readings(found, feeds[key], None, tables), span.zone)
        else:
            read = Readings(found, feeds[key], span, tables).rows.axis(span.zone)
        missing = Axis.of_spans(gaps(read, span), span.zone)
        untreated = missing.spans()
        for treatment in treatments[key]:
            hole = Axis.of_spans([treatment], span.zone)
            untreated = [rest for gap in untreated for rest in gaps(hole, gap)]
        still_open = Axis.of_spans(untreated, span.zone)
        rows.append((found, [_month(month, missing, still_open) for month in months]))
    return rows


def _between_readings(readings: Readings, zone: str) -> Axis:
    rows = readings.rows
    if not len(rows):
        return rows.axis(zone)
    at_end = np.array([feed.upload.options.get("stamp") == "end" for feed in readings.feeds])
    times = np.where(at_end[rows.parts], rows.ends, rows.starts)
    return rows.take((rows.starts >= times[0]) & (rows.ends <= times[-1])).axis(zone)


def _month(month: Span, missing: Axis, untreated: Axis) -> Month:
    length, absent = month.end - month.start, int(np.sum(missing.seconds_within(month)))
    state = "empty" if absent == length else "partial"
    if not untreated.seconds_within(month).any():
        state = "treated" if absent else "full"
    return Month(month, 100 * (length - absent) // length, state)
