"""A series or a ratio by month, in this period and in the verified ones."""

from dataclasses import dataclass, field, replace
from statistics import fmean

from calculations.problems import BadValue, KeyPath
from calculations.units import unit
from reports.disclosures.shapes import SeriesProfile

_FEWEST_MONTHS = 3
_MOST_MONTHS = 36
# A part of a month says too little.
_FEWEST_DAYS = 14
# How far the period's mean may lie outside the range of the verified months.
SERIES_MARGIN = 0.10
_RATIO_MARGIN = 0.05
# How far one month may lie above that range.
_MONTH_MARGIN = 0.25
# With fewer verified months, only a mean that lies so far outside them is out of line.
_EARLY_MARGIN = 0.5


@dataclass(frozen=True)
class Levels:
    """By month: an amount for each day, a property's mean, or a ratio."""

    name: str
    unit: str
    verified: dict[str, float]
    claimed: dict[str, float]
    # The series' path, and for a ratio that of its divisor too.
    paths: tuple[KeyPath, ...]
    # For an amount, each month's total and its days with readings.
    totals: dict[str, list[float]] = field(default_factory=dict)

    @property
    def lowest(self) -> float:
        return min(self.verified.values())

    @property
    def highest(self) -> float:
        return max(self.verified.values())

    @property
    def is_comparable(self) -> bool:
        return len(self.verified) >= _FEWEST_MONTHS and bool(self.claimed)

    @property
    def ratio_margin(self) -> float:
        """Among many unrelated series, some ratio leaves a wide range by chance."""
        half_range = (self.highest / self.lowest - 1) / 2
        return min(max(half_range, _RATIO_MARGIN), SERIES_MARGIN)

    def odd_months(self, margin: float) -> list[str]:
        """The months that lie far outside the range, if the others are in line."""
        lowest, highest = self.lowest / (1 + _MONTH_MARGIN), self.highest * (1 + _MONTH_MARGIN)
        usual = {key: level for key, level in self.claimed.items() if lowest <= level <= highest}
        if not usual or replace(self, claimed=usual).is_out_of_line(margin):
            return []
        return [month for month in self.claimed if month not in usual]

    def factor_to_average(self, months: list[str]) -> float | None:
        """What scales the whole series by as much as putting these months at the average."""
        usual = fmean(self.verified.values())
        if not months:
            mean = fmean(self.claimed.values())
            return usual / mean if mean > 0 < usual else None
        if self.totals:
            total = sum(total for total, _day_count in self.totals.values())
            change = sum((usual - self.claimed[key]) * self.totals[key][1] for key in months)
        else:
            total = sum(self.claimed.values())
            change = sum(usual - self.claimed[month] for month in months)
        return 1 + change / total if total > 0 < total + change else None

    @property
    def beyond_range(self) -> float:
        """The period's mean over the nearest value within the verified range."""
        mean = fmean(self.claimed.values())
        nearest = min(max(mean, self.lowest), self.highest)
        return mean / nearest if mean > 0 < nearest else 1.0

    @property
    def is_far_from_few_months(self) -> bool:
        if not self.verified or not self.claimed:
            return False
        mean = fmean(self.claimed.values())
        return self.lowest > 0 and not (
            self.lowest / (1 + _EARLY_MARGIN) <= mean <= self.highest * (1 + _EARLY_MARGIN)
        )

    def is_out_of_line(self, margin: float) -> bool:
        mean = fmean(self.claimed.values())
        size = max(abs(self.lowest), abs(self.highest))
        return (
            mean < self.lowest - margin * abs(self.lowest)
            or mean > self.highest + margin * size
            or max(self.claimed.values()) > self.highest + _MONTH_MARGIN * size
        )


def _by_month(series: SeriesProfile, target_unit: str) -> dict[str, float]:
    factor, addend = 1.0, 0.0
    if series["unit"] != target_unit:
        try:
            own, target = unit(series["unit"]), unit(target_unit)
        except BadValue:
            return {}
        if not own.is_like(target):
            return {}
        factor, addend = own.conversion_to(target)
    return {
        month: (value * factor + addend) / (day_count if series["is_amount"] else 1)
        for month, (value, day_count) in series["months"].items()
        if day_count >= _FEWEST_DAYS
    }


def levels_of(series: SeriesProfile, earlier: list[SeriesProfile]) -> Levels:
    verified: dict[str, float] = {}
    for other in earlier:
        verified |= _by_month(other, series["unit"])
    return Levels(
        series["name"],
        f"{series['unit']} a day" if series["is_amount"] else series["unit"],
        dict(sorted(verified.items())[-_MOST_MONTHS:]),
        _by_month(series, series["unit"]),
        (tuple(series["path"]),),
        series["months"] if series["is_amount"] else {},
    )


def predecessors_of(
    series: SeriesProfile, own: list[SeriesProfile], earlier: list[SeriesProfile]
) -> list[SeriesProfile]:
    """The same input in earlier periods, even if the entry that holds it was renamed."""
    path = series["path"]
    if same := [other for other in earlier if other["path"] == path]:
        return same
    in_use = [each["path"] for each in own]
    renamed = [
        other
        for other in earlier
        if other["path"] not in in_use
        and (len(other["path"]), other["path"][-1]) == (len(path), path[-1])
        and sum(old != new for old, new in zip(other["path"], path, strict=True)) == 1
    ]
    return [other for other in renamed if other["path"] == renamed[-1]["path"]]


def ratio_of(top: Levels, bottom: Levels) -> Levels:
    verified, claimed = (
        {
            month: value / under[month]
            for month, value in over.items()
            if value > 0 < under.get(month, 0)
        }
        for over, under in ((top.verified, bottom.verified), (top.claimed, bottom.claimed))
    )
    units = "/".join(levels.unit.removesuffix(" a day") for levels in (top, bottom))
    name = f"the ratio of {top.name} to {bottom.name}"
    return Levels(name, units, verified, claimed, (*top.paths, *bottom.paths))
