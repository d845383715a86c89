"""Find the same run of readings in another project, whatever file or unit it is in."""

from collections.abc import Mapping

import numpy as np
from django.db.models import QuerySet
from numpy.lib.stride_tricks import sliding_window_view

from calculations.equations.axis import Floats
from calculations.runs.storage import DamagedFile
from projects.periods.balance import effective_calculations
from projects.periods.models import Calculation, Period
from reports.disclosures.models import ReadingMatch
from reports.disclosures.noisy_copies import noisy_pairs
from reports.disclosures.profiles import profile_of
from reports.disclosures.shapes import SeriesProfile
from reports.disclosures.short_runs import EQUAL_TOLERANCE, TOLERANCE, copied_pairs

# So many successive totals must be in proportion, or the fewer must have the same digits.
_IN_PROPORTION = 6
_EQUAL = 3
# A steady plant's readings are in proportion to any other steady plant's, so a run must vary.
_LEAST_VARIATION = 0.01


def periods_over_same_days(period: Period) -> QuerySet[Period]:
    others = Period.objects.exclude(project=period.project_id)
    return others.filter(start__lte=period.end, end__gte=period.start)


def store_matches(calculation: Calculation, own: list[SeriesProfile]) -> None:
    """`own` is stored already, so of two projects that get here at once, one sees the other."""
    periods = periods_over_same_days(calculation.period)
    others = {other for _period, other in effective_calculations(periods) if other}
    running = Calculation.objects.filter(period__in=periods, profile__isnull=False, job__run=None)
    for other in (*others, *running):
        try:
            theirs = profile_of(other)
        except DamagedFile:
            continue
        pairs = [(one, two) for one in own for two in theirs if is_same_run(one, two)]
        pairs += [*copied_pairs(own, theirs), *noisy_pairs(own, theirs)]
        if not pairs:
            continue
        for side, (first, second) in enumerate([(calculation, other), (other, calculation)]):
            names = list(dict.fromkeys(pair[side]["name"] for pair in pairs))
            ReadingMatch.objects.get_or_create(
                calculation=first, other=second, defaults={"series_names": names}
            )


def is_same_run(one: SeriesProfile, two: SeriesProfile) -> bool:
    if not (one["is_amount"] and two["is_amount"]):
        return False
    first, second = ({key: total for key, (total, _) in s["months"].items()} for s in (one, two))
    lengths = {key: day_count for key, (_, day_count) in one["months"].items()}
    return _match(first, second, lengths) or _match(one["days"], two["days"], {})


def _match(
    one: Mapping[str, float], two: Mapping[str, float], lengths: Mapping[str, float]
) -> bool:
    keys = [key for key in one if one[key] > 0 and two.get(key, 0) > 0]
    if len(keys) < _EQUAL:
        return False
    totals = np.array([one[key] for key in keys])
    ratios = totals / [two[key] for key in keys]
    rates = totals / [lengths[key] for key in keys] if lengths else totals
    exponents = np.log10(ratios)
    has_same_digits = np.abs(exponents - np.round(exponents)) < EQUAL_TOLERANCE
    equal = sliding_window_view(has_same_digits, _EQUAL).all(axis=1)
    if equal.any() and (equal & _vary(totals, _EQUAL) & _vary(rates, _EQUAL)).any():
        return True
    if len(keys) < _IN_PROPORTION:
        return False
    windows = sliding_window_view(ratios, _IN_PROPORTION)
    in_proportion = np.ptp(windows, axis=1) < TOLERANCE * windows.mean(axis=1)
    if not in_proportion.any():
        return False
    varied = _vary(totals, _IN_PROPORTION) & _vary(rates, _IN_PROPORTION)
    return bool((in_proportion & varied).any())


def _vary(values: Floats, size: int) -> np.typing.NDArray[np.bool_]:
    """For each window, whether it holds at least three clearly different values."""
    windows = np.sort(sliding_window_view(values, size), axis=1)
    steps = np.diff(windows, axis=1) > TOLERANCE * windows[:, 1:]
    is_wide = np.ptp(windows, axis=1) > _LEAST_VARIATION * windows[:, -1]
    return np.asarray(is_wide & (steps.sum(axis=1) >= 2))
