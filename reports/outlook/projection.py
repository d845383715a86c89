"""Where a period's tonnes are heading, if each day that is left is like the days so far."""

import math
from dataclasses import dataclass
from datetime import date
from functools import cached_property

from django.utils.dateformat import format as format_date
from django.utils.translation import gettext as _

from calculations.equations import Span
from projects.common.charts import Chart, ChartColumn, ChartSeries
from projects.periods.models import Period
from reports.ledger.entries import estimates_of
from reports.outlook.shapes import Figures


def _whole(tonnes: float) -> int:
    return math.floor(round(tonnes, 6))


@dataclass(frozen=True)
class Projection:
    period: Period
    figures: Figures

    @cached_property
    def days_so_far(self) -> Span:
        return Span(self.figures["start"], self.figures["end"], self.period.project.timezone)

    @cached_property
    def all_days(self) -> Span:
        last_day = min(self.period.end, self.period.project.crediting_end)
        return Span.of_days(self.days_so_far.first_day, last_day, self.days_so_far.zone)

    @property
    def days_left(self) -> int:
        return self.all_days.day_count - self.days_so_far.day_count

    @property
    def so_far(self) -> int:
        return _whole(self.figures["reductions"])

    @property
    def average_pace(self) -> float:
        """In tonnes a day."""
        return self.figures["reductions"] / self.days_so_far.day_count

    @property
    def recent_pace(self) -> float:
        return self.figures["recent_reductions"] / self.figures["recent_days"]

    @property
    def at_average_pace(self) -> int:
        return self._reached(self.all_days.last_day, self.average_pace)

    @property
    def at_recent_pace(self) -> int:
        return self._reached(self.all_days.last_day, self.recent_pace)

    @property
    def has_shared_months(self) -> bool:
        return any(month["is_shared"] for month in self.figures["months"])

    def _reached(self, day: date, pace: float) -> int:
        return _whole(self.figures["reductions"] + pace * (day - self.days_so_far.last_day).days)

    @cached_property
    def _months(self) -> list[Span]:
        """The month in which the readings end is cut there."""
        so_far = self.days_so_far
        rest = Span(so_far.end, self.all_days.end, so_far.zone)
        return so_far.months().spans() + ([] if rest.is_empty else rest.months().spans())

    @cached_property
    def _estimates(self) -> list[float]:
        """One for each of `_months`, or none at all."""
        by_month = estimates_of(self.period, self.period.project.frame, self._months)
        return [sum(by_year.values()) for by_year in by_month] if all(by_month) else []

    @property
    def estimate(self) -> float | None:
        return sum(self._estimates) if self._estimates else None

    @property
    def chart(self) -> Chart:
        months = self.figures["months"]
        left = self._months[len(months) :]
        totals = [sum(month["tonnes"] for month in months[: n + 1]) for n in range(len(months))]

        def onward(pace: float) -> tuple[int | None, ...]:
            reached = (self._reached(span.last_day, pace) for span in left)
            return (*[None] * (len(months) - 1), totals[-1], *reached)

        series = [ChartSeries(_("So far"), (*totals, *[None] * len(left)), "bars")]
        if left:
            recent = _("At the recent pace")
            series += [
                ChartSeries(_("At the average pace"), onward(self.average_pace), "line"),
                ChartSeries(recent, onward(self.recent_pace), "dashed", "4"),
            ]
        if estimates := self._estimates:
            running = tuple(sum(estimates[: n + 1]) for n in range(len(estimates)))
            series.append(ChartSeries(_("Estimate"), running, "dashed", "2"))
        shared = _("Not measured for this month alone: it takes a share of a longer span.")
        notes = [shared if month["is_shared"] else "" for month in months]
        notes += [_("Projected, and not a claim.")] * len(left)
        columns = tuple(
            ChartColumn(
                f"{span.last_day:%d/%m/%Y}", note, short_label=format_date(span.last_day, "j M")
            )
            for span, note in zip(self._months, notes, strict=True)
        )
        title = _("Reductions since the period's first day")
        return Chart(title, _("Up to"), columns, tuple(series), height=260)
