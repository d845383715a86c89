"""A series, or the ratio of two, that is out of line with the verified periods."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from statistics import fmean

from calculations.equations.notation import number
from calculations.problems import BadValue, KeyPath
from calculations.units import unit
from projects.shutdowns.models import shutdowns_of
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.profiles import profile_of
from reports.disclosures.shapes import Disclosure, SeriesProfile
from reports.disclosures.what_if import WhatIf
from reports.disclosures.wording import disclosure

CODE = "unlike_earlier"
_FEWEST_MONTHS = 3
_MOST_MONTHS = 36
# A part of a month says too little.
_FEWEST_DAYS = 14
# How far the period's mean may lie outside the range of the verified months.
_SERIES_MARGIN = 0.10
_RATIO_MARGIN = 0.05
# A recorded shutdown explains a low month only if no credited amount is this far above its range
# in the days that are left.
_RUNNING_MARGIN = 0.05
_FEWEST_RUNNING_DAYS = 3
# How far one month may lie above that range.
_MONTH_MARGIN = 0.25
# With fewer verified months, only a mean that lies so far outside them is out of line.
_EARLY_MARGIN = 0.5
# Within the margins, lying outside the range may add this share of the period's reductions.
_TONNES_MARGIN = 0.10
# Two series are compared only if their verified ratios differ by at most this factor.
_STEADY = 1.5


@dataclass(frozen=True)
class _Levels:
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
        return min(max(half_range, _RATIO_MARGIN), _SERIES_MARGIN)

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


def find(inquiry: Inquiry, what_if: WhatIf) -> Iterator[Disclosure]:
    earlier = [series for verified in inquiry.ever_verified for series in profile_of(verified)]
    if not earlier:
        return
    amounts = []
    own = profile_of(inquiry.calculation)
    every = [_levels(series, _predecessors(series, own, earlier)) for series in own]
    for levels in _allowing_for_shutdowns(what_if, every):
        if not levels.is_comparable:
            if levels.is_far_from_few_months:
                yield _disclose(what_if, levels)
        elif levels.is_out_of_line(_SERIES_MARGIN):
            yield _disclose(what_if, levels)
        elif levels.totals:
            amounts.append(levels)
        elif _earns_much_beyond_range(what_if, levels):
            yield _disclose(what_if, levels)
    yield from _ratios(what_if, amounts)


def _ratios(what_if: WhatIf, amounts: list[_Levels]) -> Iterator[Disclosure]:
    by_path = {levels.paths[0]: levels for levels in amounts}
    low_divisors: dict[KeyPath, Disclosure] = {}
    for levels in amounts:
        ratios = (_ratio(levels, other) for other in amounts if other is not levels)
        steady = [r for r in ratios if r.is_comparable and r.highest <= _STEADY * r.lowest]
        unlike = [ratio for ratio in steady if ratio.is_out_of_line(ratio.ratio_margin)]
        # Told the way up that has risen, such as power to gas and not gas to power.
        risen = [r for r in unlike if fmean(r.claimed.values()) > fmean(r.verified.values())]
        # If the series agrees with a third one, the divisor is the odd one out.
        for each in list(risen) if len(unlike) < len(steady) else ():
            path = each.paths[1]
            if low := low_divisors.get(path) or _low_months(what_if, by_path[path], each):
                low_divisors[path] = low
                risen.remove(each)
                steady.remove(each)
        if not risen:
            risen = [r for r in steady if r.beyond_range > 1]
            risen = sorted(risen, key=lambda r: r.highest / r.lowest)[:1]
            risen = [r for r in risen if _earns_much_beyond_range(what_if, r)]
        if ratio := min(risen, key=lambda r: r.highest / r.lowest, default=None):
            yield _disclose(what_if, ratio)
    yield from low_divisors.values()


def _low_months(what_if: WhatIf, divisor: _Levels, ratio: _Levels) -> Disclosure | None:
    """The divisor's own disclosure, if its low months explain the ratio and raise the claim."""
    months = ratio.odd_months(ratio.ratio_margin)
    if not months or any(divisor.claimed[month] >= divisor.lowest for month in months):
        return None
    usual = fmean(divisor.verified.values())
    mended = {month: ratio.claimed[month] * divisor.claimed[month] / usual for month in months}
    if max(mended.values()) > ratio.highest * (1 + _SERIES_MARGIN):
        return None
    low = _disclose(what_if, divisor, months)
    return low if (low["tonnes"] or 0) > 0 else None


def _allowing_for_shutdowns(what_if: WhatIf, every: list[_Levels]) -> list[_Levels]:
    inquiry = what_if.inquiry
    shutdowns = [shutdown.span for shutdown in shutdowns_of(inquiry.project)]
    for span in inquiry.span.months().spans() if shutdowns else ():
        month = f"{span.first_day:%Y-%m}"
        stops = (shutdown & span for shutdown in shutdowns)
        stopped = sum(max(stop.end - stop.start, 0) for stop in stops) / (span.end - span.start)
        if not stopped or any(_earns_in_shutdown(what_if, each, month, stopped) for each in every):
            continue
        running_days = (1 - stopped) * span.day_count
        for levels in every:
            if running_days < _FEWEST_RUNNING_DAYS:
                levels.claimed.pop(month, None)
            elif levels.totals and levels.verified and month in levels.claimed:
                # Some amounts stop with the plant, and others run on in part or in full.
                level, usual = levels.claimed[month], fmean(levels.verified.values())
                levels.claimed[month] = max(level, min(level / (1 - stopped), usual))
    return every


def _earns_in_shutdown(what_if: WhatIf, levels: _Levels, month: str, stopped: float) -> bool:
    """Otherwise a false shutdown would hide missing emissions, while the power is still claimed."""
    if not (levels.totals and levels.verified and month in levels.claimed):
        return False
    possible = levels.highest * (1 + _RUNNING_MARGIN) * (1 - stopped)
    if round(levels.claimed[month] - possible, 6) <= 0:
        return False
    gain = what_if.gain_over_scaled(levels.paths[0], 0.99)
    return gain is None or round(gain, 6) > 0


def _earns_much_beyond_range(what_if: WhatIf, levels: _Levels) -> bool:
    """Where reductions are a small difference of large figures, a few per cent can double them."""
    if levels.beyond_range == 1:
        return False
    gain = _gain_over_scaled(what_if, levels, 1 / levels.beyond_range)
    return gain is not None and gain > _TONNES_MARGIN * abs(what_if.inquiry.run.summary["ER"])


def _gain_over_scaled(what_if: WhatIf, levels: _Levels, factor: float) -> float | None:
    """Either side of a ratio may be the one at fault."""
    factors = zip(levels.paths, (factor, 1 / factor), strict=False)
    gains = [what_if.gain_over_scaled(path, each) for path, each in factors]
    return max((gain for gain in gains if gain is not None), default=None)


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


def _levels(series: SeriesProfile, earlier: list[SeriesProfile]) -> _Levels:
    verified: dict[str, float] = {}
    for other in earlier:
        verified |= _by_month(other, series["unit"])
    return _Levels(
        series["name"],
        f"{series['unit']} a day" if series["is_amount"] else series["unit"],
        dict(sorted(verified.items())[-_MOST_MONTHS:]),
        _by_month(series, series["unit"]),
        (tuple(series["path"]),),
        series["months"] if series["is_amount"] else {},
    )


def _predecessors(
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


def _ratio(top: _Levels, bottom: _Levels) -> _Levels:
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
    return _Levels(name, units, verified, claimed, (*top.paths, *bottom.paths))


def _disclose(what_if: WhatIf, levels: _Levels, months: list[str] | None = None) -> Disclosure:
    if months is None:
        is_ratio = len(levels.paths) > 1
        months = levels.odd_months(levels.ratio_margin if is_ratio else _SERIES_MARGIN)
    mean, usual = fmean(levels.claimed.values()), fmean(levels.verified.values())
    lines = [
        f"This period's months average {number(mean, 4)} {levels.unit}, and the highest is "
        f"{number(max(levels.claimed.values()), 4)}. The {len(levels.verified)} verified months "
        f"average {number(usual, 4)}, and range from {number(levels.lowest, 4)} to "
        f"{number(levels.highest, 4)}."
    ]
    if months:
        odd = (f"{key[5:]}/{key[:4]} ({number(levels.claimed[key], 4)})" for key in months)
        lines.append(f"Out of line: {', '.join(odd)}.")
    factor = levels.factor_to_average(months)
    tonnes = None if factor is None else _gain_over_scaled(what_if, levels, factor)
    if tonnes is not None:
        readings = "those months' readings" if months else "readings"
        lines.append(f"The tonnes are those gained over {readings} at the verified average.")
    subject = [list(path) for path in levels.paths]
    title = f"Unlike the verified periods: {levels.name}"
    unlike = disclosure(CODE, subject, title, lines, tonnes)
    unlike["comparison"] = {
        "unit": levels.unit,
        "verified": levels.verified,
        "claimed": levels.claimed,
    }
    return unlike
