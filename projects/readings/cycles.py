"""Billing cycles: the months in which a plant reads its meters, which may start on any day."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, time, timedelta

from dateutil.relativedelta import relativedelta

from calculations.equations import Span
from calculations.equations.axis import local_time
from projects.project.models import Project
from projects.readings.stored import active_feeds

_DAY = 86_400
# Bills differ in length by a few days.
SHORTEST_CYCLE = 25 * _DAY
_LONGEST_CYCLE = 40 * _DAY
_MID_MONTH = 15
START_DAYS = range(1, 32)


@dataclass(frozen=True, order=True)
class BillingCycle:
    """A cycle is named after the month that holds most of it. A month is given by its first day."""

    start_day: int = 1

    @property
    def is_calendar(self) -> bool:
        return self.start_day == 1

    def first_day(self, month: date) -> date:
        months_before = int(self.start_day > _MID_MONTH)
        return month + relativedelta(months=-months_before, day=self.start_day)

    def last_day(self, month: date) -> date:
        return self.first_day(month + relativedelta(months=1)) - timedelta(days=1)

    def span(self, month: date, zone: str) -> Span:
        return Span.of_days(self.first_day(month), self.last_day(month), zone)

    def stamps(self, month: date) -> list[str]:
        """Return the cells that date a month's row in a file."""
        if self.is_calendar:
            return [f"{month:%Y-%m}"]
        return [str(self.first_day(month)), str(self.last_day(month))]

    def month_of(self, day: date) -> date:
        """Return the month whose cycle holds this day."""
        month = day.replace(day=1)
        if day < self.first_day(month):
            return month - relativedelta(months=1)
        return month + relativedelta(months=1) if day > self.last_day(month) else month


def chosen_cycle(text: str | None) -> BillingCycle | None:
    return next((BillingCycle(day) for day in START_DAYS if str(day) == text), None)


def billing_cycles(
    project: Project, series_ids: Iterable[int], chosen: BillingCycle | None = None
) -> dict[int, BillingCycle]:
    """Return each series' cycle, which starts where its latest monthly reading ends."""
    cycles = dict.fromkeys(series_ids, chosen or BillingCycle())
    if chosen:
        return cycles
    feeds = active_feeds().filter(series__in=list(cycles)).order_by("end", "rank")
    for series_id, end, longest_row in feeds.values_list("series", "end", "longest_row"):
        edge = local_time(end, project.timezone)
        is_monthly = SHORTEST_CYCLE <= longest_row <= _LONGEST_CYCLE and edge.time() == time()
        # A cycle that starts on the 30th starts on the 28th in February, and stays the same cycle.
        is_same = edge.date() == edge.date() + relativedelta(day=cycles[series_id].start_day)
        if not is_monthly:
            cycles[series_id] = BillingCycle()
        elif not is_same:
            cycles[series_id] = BillingCycle(edge.day)
    return cycles
