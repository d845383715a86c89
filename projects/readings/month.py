"""One month's readings, as whoever reads the meters enters them."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date

from django.db.models import Max
from django.utils import timezone

from calculations.equations import Span
from calculations.equations.axis import local_time
from calculations.inputs.fields import Reach
from calculations.inputs.scalars import read_quantity
from calculations.tables import Table
from calculations.units import unit
from projects.access.rules import Access
from projects.inputs.monitored import MonitoredSeries, monitored_for
from projects.project.models import Project
from projects.readings.cycles import SHORTEST_CYCLE, BillingCycle
from projects.readings.models import Feed
from projects.readings.plausibility import UNUSUAL_RATIO
from projects.readings.pushed.rollup import current_feeds
from projects.readings.stored import StoredReadings, last_units
from projects.readings.typed import Grid, TypedColumn

_DAY = 86_400
# A series that ended longer than this before the others is no longer read.
_DISCONTINUED_AFTER = 62 * _DAY


def monthly_series(access: Access) -> dict[int, MonitoredSeries]:
    """Return the series that the user may see, except those of a baseline."""
    return {
        series_id: target
        for series_id, target in monitored_for(access).items()
        if target.field.reach is not Reach.ALL
    }


def month_due(project: Project, cycles: Mapping[int, BillingCycle]) -> date:
    """Return the first day of the month in which the readings of these series run out."""
    feeds = current_feeds(project.pk).filter(series__in=list(cycles)).order_by()
    ends = dict(feeds.values_list("series").annotate(Max("end")))
    if ends:
        day = min(
            cycles[series_id].month_of(local_time(end, project.timezone).date())
            for series_id, end in ends.items()
            if end >= max(ends.values()) - _DISCONTINUED_AFTER
        )
    else:
        day = next(
            (period.start for period in project.periods.all() if period.is_open),
            project.crediting_start,
        )
    day = min(day, timezone.localdate())
    return min(max(day, project.crediting_start), project.crediting_end).replace(day=1)


@dataclass(frozen=True)
class MonthRow:
    column: TypedColumn
    # The month, in the series' billing cycle.
    span: Span
    # The readings of the twelve months before this month.
    before: StoredReadings
    loaded: StoredReadings

    @property
    def percent(self) -> int:
        """The share of the month that has readings, rounded down."""
        seconds = self.loaded.rows.axis(self.span.zone).seconds_within(self.span).sum()
        return int(100 * seconds // (self.span.end - self.span.start))

    @property
    def is_read_at_end(self) -> bool:
        """Whether a counter is read at each month's end, and so not at this month's start."""
        feeds = self.before.feeds if self.column.monitored.series.is_counter else []
        latest = max(feeds, key=lambda feed: feed.end, default=None)
        return latest is not None and latest.upload.layout.stamps_mark_ends

    @property
    def is_typed(self) -> bool:
        """Whether the series takes one typed value a month. A logger's series needs a file."""
        rows = self.before.rows
        is_monthly = not len(rows) or rows.ends[-1] - rows.starts[-1] >= SHORTEST_CYCLE
        return is_monthly and not self.is_read_at_end

    @property
    def last(self) -> dict[str, object] | None:
        return self._last_of(self.before)

    @property
    def saved(self) -> dict[str, object] | None:
        return self._last_of(self.loaded) if len(self.loaded.rows) == 1 else None

    def _last_of(self, readings: StoredReadings) -> dict[str, object] | None:
        rows = readings.rows
        if not len(rows):
            return None
        when = rows.axis(self.span.zone).row(len(rows) - 1)
        stored_unit = readings.parts[rows.parts[-1]].unit
        return {"value": float(rows.values[-1]), "unit": stored_unit, "when": when}

    @property
    def is_unusual(self) -> bool:
        """Whether a valid typed value is far from the last reading."""
        cell = self.column.cells[0]
        if not cell.text or cell.error or not len(self.before.rows):
            return False
        last = abs(self.before.in_unit(unit(self.column.unit)).values[-1])
        typed = abs(read_quantity(cell.text)[0])
        return bool(typed > UNUSUAL_RATIO * last or last > UNUSUAL_RATIO * typed)


class MonthSheet:
    def __init__(
        self,
        project: Project,
        monitored: dict[int, MonitoredSeries],
        first_day: date,
        texts: Mapping[str, str],
        cycles: Mapping[int, BillingCycle],
    ) -> None:
        self.grid = Grid(monitored, [first_day], texts, last_units(monitored), cycles)
        self.faults = self.grid.invalid_cells()
        feeds: dict[int, list[Feed]] = defaultdict(list)
        for feed in current_feeds(project.pk).filter(series__in=monitored):
            feeds[feed.series_id].append(feed)
        tables: dict[str, Table] = {}
        self.lines = []
        for column in self.grid.columns:
            span = column.cycle.span(first_day, project.timezone)
            year_before = Span(span.start - 366 * _DAY, span.start, span.zone)
            own_feeds = feeds[column.monitored.series.pk]
            before = StoredReadings(column.monitored, own_feeds, year_before, tables)
            loaded = StoredReadings(column.monitored, own_feeds, span, tables)
            self.lines.append(MonthRow(column, span, before, loaded))

    @property
    def has_typed(self) -> bool:
        return any(line.is_typed for line in self.lines)

    @property
    def unusual(self) -> str:
        """The unusual values, as one text that the user can confirm."""
        columns = (line.column for line in self.lines if line.is_unusual)
        return ";".join(
            f"{column.cells[0].name}={column.cells[0].text} {column.unit}" for column in columns
        )
