"""Find the times at which the readings show that the plant stood still."""

import numpy as np

from calculations.equations import Span
from calculations.inputs import fields as f
from calculations.metering.running_time import shared_time, time_of, without
from calculations.tables import Table
from projects.inputs.monitored import MonitoredSeries, monitored_in
from projects.project.models import Project
from projects.readings.models import Series
from projects.readings.pushed.rollup import current_feeds
from projects.readings.stored import StoredReadings
from projects.shutdowns.models import shutdowns_of
from projects.shutdowns.services import fixed_periods

# Shorter stops would list every night of a plant that works by day. A day on which the clock is
# put forward has 23 hours.
_SHORTEST_SECONDS = 23 * 3600


def suggested_shutdowns(project: Project) -> list[Span]:
    """Return the times of a day or more in which every amount that has readings is zero.

    A blank is not a zero, because a shutdown would hide a gap. Time that is already recorded, or
    that lies in a submitted period, is left out.
    """
    feeds = list(current_feeds(project.pk))
    tables: dict[str, Table] = {}
    stopped: list[Span] | None = None
    for series_id, monitored in monitored_in(project).items():
        own_feeds = [feed for feed in feeds if feed.series_id == series_id]
        if not own_feeds or not _stops_with_the_plant(monitored):
            continue
        readings = StoredReadings(monitored, own_feeds, None, tables)
        # Deliveries say nothing of the time between them.
        if any(tables[part.table].is_events for part in readings.parts):
            continue
        without_flow = _time_without_flow(readings, project.timezone)
        stopped = without_flow if stopped is None else shared_time(stopped, without_flow)
        if not stopped:
            return []
    settled = [shutdown.span for shutdown in shutdowns_of(project)]
    settled += [period.span for period in fixed_periods(project)]
    remaining = without(stopped or [], settled)
    return [span for span in remaining if span.end - span.start >= _SHORTEST_SECONDS]


def _stops_with_the_plant(monitored: MonitoredSeries) -> bool:
    """A plant that stands still goes on importing, and a history has its own years."""
    return (
        monitored.is_amount
        and not monitored.is_cross_check
        and monitored.series.operation != Series.Operation.SUBTRACT
        and monitored.field.in_shutdown is f.InShutdown.STOPS
        and monitored.field.reach is not f.Reach.ALL
    )


def _time_without_flow(readings: StoredReadings, zone: str) -> list[Span]:
    rows, _unit = readings.in_one_unit()
    if not len(rows):
        return []
    if not readings.monitored.series.is_counter:
        # A net amount is negative while the plant imports.
        return time_of(rows.axis(zone), rows.values <= 0)
    # A counter stands still between two equal readings of adjacent rows.
    stands = (np.diff(rows.values) == 0) & (rows.starts[1:] == rows.ends[:-1])
    is_read_at_end = np.array(
        [feed.upload.options.get("stamp") == "end" for feed in readings.feeds]
    )
    as_at_previous = np.append(False, stands)
    as_at_next = np.append(stands, False)
    has_no_rise = np.where(is_read_at_end[rows.parts], as_at_previous, as_at_next)
    return time_of(rows.axis(zone), has_no_rise)
