"""A series, or the ratio of two, that is out of line with the verified periods."""

from collections.abc import Iterator
from statistics import fmean

from calculations.equations.notation import number
from calculations.problems import KeyPath
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.levels import SERIES_MARGIN, Levels, levels_of, predecessors_of, ratio_of
from reports.disclosures.profiles import profile_of
from reports.disclosures.running_levels import allowing_for_shutdowns
from reports.disclosures.shapes import Disclosure
from reports.disclosures.what_if import WhatIf
from reports.disclosures.wording import disclosure

CODE = "unlike_earlier"
# Within the margins, lying outside the range may add this share of the period's reductions.
_TONNES_MARGIN = 0.10
# Two series are compared only if their verified ratios differ by at most this factor.
_STEADY = 1.5


def find(inquiry: Inquiry, what_if: WhatIf) -> Iterator[Disclosure]:
    earlier = [series for verified in inquiry.ever_verified for series in profile_of(verified)]
    if not earlier:
        return
    amounts = []
    own = profile_of(inquiry.calculation)
    every = [levels_of(series, predecessors_of(series, own, earlier)) for series in own]
    for levels in allowing_for_shutdowns(what_if, every):
        if not levels.is_comparable:
            if levels.is_far_from_few_months:
                yield _disclose(what_if, levels)
        elif levels.is_out_of_line(SERIES_MARGIN):
            yield _disclose(what_if, levels)
        elif levels.totals:
            amounts.append(levels)
        elif _earns_much_beyond_range(what_if, levels):
            yield _disclose(what_if, levels)
    yield from _ratios(what_if, amounts)


def _ratios(what_if: WhatIf, amounts: list[Levels]) -> Iterator[Disclosure]:
    by_path = {levels.paths[0]: levels for levels in amounts}
    low_divisors: dict[KeyPath, Disclosure] = {}
    for levels in amounts:
        ratios = (ratio_of(levels, other) for other in amounts if other is not levels)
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


def _low_months(what_if: WhatIf, divisor: Levels, ratio: Levels) -> Disclosure | None:
    """The divisor's own disclosure, if its low months explain the ratio and raise the claim."""
    months = ratio.odd_months(ratio.ratio_margin)
    if not months or any(divisor.claimed[month] >= divisor.lowest for month in months):
        return None
    usual = fmean(divisor.verified.values())
    mended = {month: ratio.claimed[month] * divisor.claimed[month] / usual for month in months}
    if max(mended.values()) > ratio.highest * (1 + SERIES_MARGIN):
        return None
    low = _disclose(what_if, divisor, months)
    return low if (low["tonnes"] or 0) > 0 else None


def _earns_much_beyond_range(what_if: WhatIf, levels: Levels) -> bool:
    """Where reductions are a small difference of large figures, a few per cent can double them."""
    if levels.beyond_range == 1:
        return False
    gain = _gain_over_scaled(what_if, levels, 1 / levels.beyond_range)
    return gain is not None and gain > _TONNES_MARGIN * abs(what_if.inquiry.run.summary["ER"])


def _gain_over_scaled(what_if: WhatIf, levels: Levels, factor: float) -> float | None:
    """Either side of a ratio may be the one at fault."""
    factors = zip(levels.paths, (factor, 1 / factor), strict=False)
    gains = [what_if.gain_over_scaled(path, each, with_adjustments=True) for path, each in factors]
    return max((gain for gain in gains if gain is not None), default=None)


def _disclose(what_if: WhatIf, levels: Levels, months: list[str] | None = None) -> Disclosure:
    if months is None:
        is_ratio = len(levels.paths) > 1
        months = levels.odd_months(levels.ratio_margin if is_ratio else SERIES_MARGIN)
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
        lines.append(f"The tonnes are measured against {readings} at the verified average.")
    subject = [list(path) for path in levels.paths]
    title = f"Unlike the verified periods: {levels.name}"
    unlike = disclosure(CODE, subject, title, lines, tonnes)
    unlike["comparison"] = {
        "unit": levels.unit,
        "verified": levels.verified,
        "claimed": levels.claimed,
    }
    return unlike
