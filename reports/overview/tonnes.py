"""The overview's totals and charts. Each kind of unit has its own."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from dateutil.rrule import MONTHLY, rrule
from django.utils.dateformat import format as format_date
from django.utils.translation import gettext as _

from projects.common.charts import Chart, ChartColumn, ChartSeries
from projects.periods.models import Calculation
from reports.ledger.entries import LedgerEntry
from reports.ledger.tonnes import total_of
from reports.overview.months import PeriodMonths, months_of


@dataclass(frozen=True)
class UnitTonnes:
    programme: str
    unit: str
    # The ledger's totals for the periods that have a claim.
    sums: Mapping[str, float]
    in_drafts: int | None
    # The claims against the estimate for their days, if all of those days have one.
    percent: float | None
    by_month: Chart
    cumulative: Chart
    has_shared_months: bool
    lacks_estimate: bool


@dataclass
class _Month:
    """Two periods may each have some of its days."""

    tonnes: dict[str, int] = field(default_factory=lambda: defaultdict(int))
    claimed: int | None = None
    in_drafts: int | None = None
    estimates: list[float | None] = field(default_factory=list)
    parts: list[str] = field(default_factory=list)
    is_shared: bool = False

    @property
    def estimate(self) -> float | None:
        known = [each for each in self.estimates if each is not None]
        return sum(known) if known and known == self.estimates else None


def tonnes_by_unit(
    entries: list[LedgerEntry], drafts: Mapping[int, Calculation | None], frame: Mapping[str, Any]
) -> list[UnitTonnes]:
    """The latest kind of unit comes first."""
    by_unit: dict[tuple[str, str], list[LedgerEntry]] = defaultdict(list)
    for entry in reversed(entries):
        by_unit[entry.lines[0].programme, entry.lines[0].unit].insert(0, entry)
    return [
        _unit_tonnes(programme, unit, own, periods)
        for (programme, unit), own in by_unit.items()
        if (periods := list(months_of(own, drafts, frame)))
    ]


def _unit_tonnes(
    programme: str, unit: str, entries: list[LedgerEntry], periods: list[PeriodMonths]
) -> UnitTonnes:
    claimed = [line for entry in entries for line in entry.lines if "claimed" in line.tonnes]
    sums = total_of(claimed).tonnes
    is_estimated = all("estimated" in line.tonnes for line in claimed)
    estimated = sums.get("estimated", 0) if is_estimated else 0
    drafts = [each.tonnes for each in periods if each.stage == "draft"]
    months = _calendar(periods)
    lacks_estimate = any(None in each.estimates for each in periods)
    return UnitTonnes(
        programme=programme,
        unit=unit,
        sums=sums,
        in_drafts=sum(drafts) if drafts else None,
        percent=100 * sums["claimed"] / estimated if estimated > 0 else None,
        by_month=_monthly_chart(months),
        cumulative=_cumulative_chart(months, lacks_estimate),
        has_shared_months=any(month.is_shared for month in months.values()),
        lacks_estimate=lacks_estimate,
    )


def _calendar(periods: list[PeriodMonths]) -> dict[date, _Month]:
    first_days = [month.span.first_day.replace(day=1) for each in periods for month in each.months]
    every_month = rrule(MONTHLY, min(first_days), until=max(first_days))
    calendar = {moment.date(): _Month() for moment in every_month}
    for each in periods:
        for whole, estimate in zip(each.months, each.estimates, strict=True):
            month = calendar[whole.span.first_day.replace(day=1)]
            month.tonnes[each.stage] += whole.reductions
            if whole.balance:
                month.tonnes["balance"] += whole.balance
            if each.stage == "draft":
                month.in_drafts = (month.in_drafts or 0) + whole.reductions + whole.balance
            else:
                month.claimed = (month.claimed or 0) + whole.reductions + whole.balance
            month.estimates.append(estimate)
            month.parts.append(f"{each.period}, {whole.span}.")
            month.is_shared |= whole.is_shared
    return calendar


def _columns(months: dict[date, _Month]) -> tuple[ChartColumn, ...]:
    shared = _("Not measured for this month alone: it takes a share of a longer span.")
    return tuple(
        ChartColumn(
            label=format_date(day, "M Y"),
            note=" ".join([*month.parts, shared] if month.is_shared else month.parts),
        )
        for day, month in months.items()
    )


def _with_figures(series: Iterable[ChartSeries]) -> tuple[ChartSeries, ...]:
    return tuple(each for each in series if any(value is not None for value in each.values))


def _monthly_chart(months: dict[date, _Month]) -> Chart:
    def tonnes(key: str) -> tuple[int | None, ...]:
        return tuple(month.tonnes.get(key) for month in months.values())

    estimates = tuple(month.estimate for month in months.values())
    series = (
        ChartSeries(_("Verified outside"), tonnes("outside"), colour="6"),
        ChartSeries(_("Verified"), tonnes("verified"), colour="3"),
        ChartSeries(_("Submitted"), tonnes("submitted"), colour="1"),
        ChartSeries(_("Rejected"), tonnes("rejected"), colour="5"),
        ChartSeries(_("Draft"), tonnes("draft"), "outline", "1"),
        ChartSeries(_("Balance and give-backs"), tonnes("balance"), colour="4"),
        ChartSeries(_("Estimate"), estimates, "dashed", "2"),
    )
    return Chart(_("By month"), _("Month"), _columns(months), _with_figures(series))


def _running(values: list[Any]) -> tuple[float | None, ...]:
    """The running total, from the first figure to the last."""
    known = [position for position, value in enumerate(values) if value is not None]
    totals: list[float | None] = []
    total = 0.0
    for position, value in enumerate(values):
        total += value or 0
        totals.append(total if known and known[0] <= position <= known[-1] else None)
    return tuple(totals)


def _cumulative_chart(months: dict[date, _Month], lacks_estimate: bool) -> Chart:
    """An estimate for only some of the days is left out, or the rest would pass for a surplus."""
    values = list(months.values())
    series = [ChartSeries(_("Claimed"), _running([month.claimed for month in values]), "line")]
    if any(month.in_drafts is not None for month in values):
        both = [(month.claimed or 0) + (month.in_drafts or 0) for month in values]
        series.insert(0, ChartSeries(_("With drafts"), _running(both), "line", "muted"))
    if not lacks_estimate:
        estimates = _running([month.estimate for month in values])
        series.append(ChartSeries(_("Estimate"), estimates, "dashed", "2"))
    return Chart(_("Cumulative"), _("Month"), _columns(months), _with_figures(series))
