"""Find a copy of one or two months, which is too short for most series to show by themselves."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise, product
from math import isclose, log10

from reports.disclosures.shapes import SeriesProfile

# This allows for a copy that was rounded.
TOLERANCE = 2e-4
EQUAL_TOLERANCE = 1e-6
# Plants of one size share a total's first digits, and a change of unit adds digits to a round one.
_LEADING_DIGITS = 2
_MOST_DIGITS_OF_A_TOTAL = 3
# So many further digits agree by chance about once in a million times.
_ENOUGH_DIGITS = 6
_ENOUGH_SCALED_SERIES = 3

Pair = tuple[SeriesProfile, SeriesProfile]


@dataclass(frozen=True)
class _Run:
    """Two series whose totals are in proportion over the same months."""

    pair: Pair
    totals: tuple[float, ...]
    ratio: float

    @property
    def has_same_digits(self) -> bool:
        exponent = log10(self.ratio)
        return abs(exponent - round(exponent)) < EQUAL_TOLERANCE


def copied_pairs(own: list[SeriesProfile], theirs: list[SeriesProfile]) -> Iterator[Pair]:
    own, theirs = ([series for series in side if series["is_amount"]] for side in (own, theirs))
    months = sorted(_months_of(own) & _months_of(theirs))
    for window in [tuple(months)] if len(months) == 1 else pairwise(months):
        runs = [run for pair in product(own, theirs) if (run := _run_of(pair, window))]
        equal = [run for run in runs if run.has_same_digits]
        totals = _distinct(total for run in equal for total in run.totals)
        if sum(map(_telling_digits, totals)) >= _ENOUGH_DIGITS:
            yield from (run.pair for run in equal)
        for run in runs:
            alike = [each for each in runs if isclose(each.ratio, run.ratio, rel_tol=TOLERANCE)]
            # Series that are calculated from each other move together, and count as one.
            steps = _distinct(each.totals[-1] / each.totals[0] for each in alike)
            if len(steps) >= _ENOUGH_SCALED_SERIES:
                yield run.pair


def _months_of(side: list[SeriesProfile]) -> set[str]:
    return {month for series in side for month, (total, _) in series["months"].items() if total > 0}


def _run_of(pair: Pair, months: tuple[str, ...]) -> _Run | None:
    own, theirs = ([series["months"].get(month, [0, 0])[0] for month in months] for series in pair)
    if min(*own, *theirs) <= 0:
        return None
    ratios = [one / two for one, two in zip(own, theirs, strict=True)]
    if not isclose(ratios[0], ratios[-1], rel_tol=TOLERANCE):
        return None
    if any(_is_steady(series, months) for series in pair):
        return None
    return _Run(pair, tuple(own), ratios[0])


def _is_steady(series: SeriesProfile, months: tuple[str, ...]) -> bool:
    """A rated capacity or a fixed allowance is the same at many plants."""
    values = [series["months"][month] for month in (months if months[1:] else series["months"])]
    totals = _distinct(total for total, _day_count in values)
    rates = _distinct(total / day_count for total, day_count in values)
    return len(values) > 1 and 1 in (len(totals), len(rates))


def _distinct(values: Iterable[float]) -> list[float]:
    kept: list[float] = []
    for value in sorted(values):
        if not kept or not isclose(value, kept[-1], rel_tol=TOLERANCE):
            kept.append(value)
    return kept


def _telling_digits(total: float) -> int:
    digits = f"{total:.8e}".partition("e")[0].replace(".", "").rstrip("0")
    return min(max(len(digits) - _LEADING_DIGITS, 0), _MOST_DIGITS_OF_A_TOTAL)
