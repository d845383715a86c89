"""Find a copy whose readings were each moved a little, so that no two totals agree.

A copy follows its original's small ups and downs. Two honest plants share only seasons, weekdays
and holidays, so those are taken out first. All changes are of logarithms, which no unit affects.
"""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from calculations.equations.axis import Floats
from reports.disclosures.shapes import SeriesProfile
from reports.disclosures.short_runs import Pair

# From one day or month to the next, the ratio of a copy to its original moves by less than this.
# Under the same weather or market, two plants' ratio moves by more.
_MOST_NOISE = 0.045
# The noise must be below this share of the plant's own changes. For unrelated plants it is 1.4.
_MOST_NOISE_TO_CHANGE = 0.6
_LEAST_CHANGE = 0.003
# The odds against a chance match, as a power of ten.
_ENOUGH_ODDS = 8
_DAYS_IN_A_WEEK = 7
_RUNS_OF_DAYS = (27, 56)
_FEWEST_MONTHS = 4
_MOST_MONTHS = 12
# A real season is no pure wave, so a fit leaves up to this share of it behind.
_UNEVEN_SHARE_OF_SEASON = 0.25
# The root mean square of ordinary changes is at most this many times their median size.
_MEDIAN_TO_SPREAD = 2.0


def noisy_pairs(own: list[SeriesProfile], theirs: list[SeriesProfile]) -> Iterator[Pair]:
    own, theirs = ([series for series in side if series["is_amount"]] for side in (own, theirs))
    pairs = list(product(own, theirs))
    by_day = product(map(_logs_by_day, own), map(_logs_by_day, theirs))
    yield from (pair for pair, days in zip(pairs, by_day, strict=True) if _follows_by_day(*days))
    months = sorted(_months_of(own) & _months_of(theirs))
    if len(months) >= _FEWEST_MONTHS:
        by_month = ([_logs_by_month(series, months) for series in side] for side in (own, theirs))
        logs = np.array(list(product(*by_month)))
        for first in range(max(len(months) - _MOST_MONTHS, 0) + 1):
            year = slice(first, first + _MOST_MONTHS)
            yield from _following_by_month(pairs, months[year], logs[..., year])


class _DailyLogs(NamedTuple):
    """The days that have a positive total, in order, and the logarithms of those totals."""

    days: np.typing.NDArray[np.int64]
    logs: Floats


def _logs_by_day(series: SeriesProfile) -> _DailyLogs:
    days = sorted(day for day, total in series["days"].items() if total > 0)
    logs = np.log([series["days"][day] for day in days])
    return _DailyLogs(np.array(days, "datetime64[D]").astype(np.int64), logs)


def _logs_by_month(series: SeriesProfile, months: list[str]) -> Floats:
    """Not a number where a month has no positive total."""
    totals = np.array([series["months"].get(month, [0])[0] for month in months])
    return np.log(np.where(totals > 0, totals, np.nan))


def _follows_by_day(one: _DailyLogs, two: _DailyLogs) -> bool:
    days, in_one, in_two = np.intersect1d(
        one.days, two.days, assume_unique=True, return_indices=True
    )
    if len(days) <= _RUNS_OF_DAYS[0]:
        return False
    changes = np.diff([one.logs[in_one], two.logs[in_two]])
    weekdays = days[1:] % _DAYS_IN_A_WEEK
    beyond_weekdays = changes.copy()
    for weekday in np.unique(weekdays):
        chosen = weekdays == weekday
        beyond_weekdays[:, chosen] -= changes[:, chosen].mean(axis=1, keepdims=True)
        # A holiday would shift its weekday's mean, and so make the ordinary days look varied.
        changes[:, chosen] -= np.median(changes[:, chosen], axis=1, keepdims=True)
    for length in (length for length in _RUNS_OF_DAYS if length <= len(weekdays)):
        runs, noise = (
            sliding_window_view(each, length, axis=-1)[..., ::_DAYS_IN_A_WEEK, :]
            for each in (changes, beyond_weekdays[0] - beyond_weekdays[1])
        )
        # Within a run, the season adds about the same to every day's change.
        own = _ordinary_spread(runs - np.median(runs, axis=-1, keepdims=True)).min(axis=0)
        odds = _odds(_spread(noise), own, length - _DAYS_IN_A_WEEK)
        if (odds >= _ENOUGH_ODDS).any():
            return True
    return False


def _months_of(side: list[SeriesProfile]) -> set[str]:
    return {month for series in side for month, (total, _) in series["months"].items() if total > 0}


def _following_by_month(pairs: list[Pair], months: list[str], logs: Floats) -> list[Pair]:
    """A year has few months, so the odds of several series are added up.

    A plant's series move together, so each counts only for what the earlier ones don't explain.
    `logs` has the logarithm of a total for each pair, side and month.
    """
    # Only a steady ratio can be a copy's.
    close = np.flatnonzero(_spread(np.diff(logs[:, 0] - logs[:, 1])) < _MOST_NOISE).tolist()
    if not close:
        return []
    starts = np.array(months, "datetime64[M]")
    angles = starts.astype(int) * 2 * np.pi / _MOST_MONTHS
    seasons = [np.diff(np.sin(angles)), np.diff(np.cos(angles))]
    if len(months) <= _MOST_MONTHS / 2:
        # Over so few months, a season is close to a steady rise or fall.
        seasons = [np.ones(len(months) - 1)]
    edges = starts.astype("datetime64[D]"), (starts + 1).astype("datetime64[D]")
    # A month's total may follow its length, or its count of working days.
    lengths = [np.busday_count(*edges, weekmask=week) for week in ("1111111", "1111110", "1111100")]
    calendars = np.diff(np.log([np.ones(len(months)), *lengths]))
    matched: list[Pair] = []
    explained = list(seasons)
    total_odds = 0.0
    while close and len(explained) < len(months) - 1:
        odds = _odds_by_month(logs[close], calendars, seasons, explained)
        # Among many pairs of unlike inputs, a chance match is that much more likely.
        are_unlike = [pairs[at][0]["path"][-1] != pairs[at][1]["path"][-1] for at in close]
        odds -= np.array(are_unlike) * np.log10(len(pairs))
        if odds.max() <= 0:
            break
        best = close[int(np.argmax(odds))]
        total_odds += odds.max()
        matched.append(pairs[best])
        explained.append(np.diff(logs[best]).mean(axis=0))
        one, two = pairs[best]
        close = [at for at in close if pairs[at][0] is not one and pairs[at][1] is not two]
    return matched if total_odds >= _ENOUGH_ODDS else []


def _odds_by_month(
    logs: Floats, calendars: Floats, seasons: list[Floats], explained: list[Floats]
) -> Floats:
    """For each pair."""
    changes = np.diff(logs)
    beyond_calendars = changes[:, :, np.newaxis] - calendars
    sides_and_calendars = (1, 2)
    own = np.minimum(
        _ordinary_spread(beyond_calendars), _ordinary_spread(_without(explained, beyond_calendars))
    ).min(sides_and_calendars)
    seasonal = beyond_calendars - _without(seasons, beyond_calendars)
    season = _spread(seasonal).min(sides_and_calendars)
    own = np.sqrt(np.maximum(own**2 - (_UNEVEN_SHARE_OF_SEASON * season) ** 2, 0))
    noise = _spread(_without(explained, changes[:, 0] - changes[:, 1]))
    has_same_level = np.abs(np.mean(logs[:, 0] - logs[:, 1], axis=-1)) < noise
    return _odds(noise, own, changes.shape[-1] - len(explained) + has_same_level)


def _without(causes: list[Floats], changes: Floats) -> Floats:
    """What is left of the changes after the best fit to these causes."""
    columns = np.column_stack(causes)
    return np.asarray(changes - changes @ columns @ np.linalg.pinv(columns))


def _spread(changes: Floats) -> Floats:
    return np.asarray(np.sqrt(np.mean(changes**2, axis=-1)))


def _ordinary_spread(changes: Floats) -> Floats:
    """A few large steps, such as a shutdown or the start of a season, don't count."""
    typical = _MEDIAN_TO_SPREAD * np.median(np.abs(changes), axis=-1)
    return np.asarray(np.minimum(_spread(changes), typical))


def _odds(noise: Floats, own_change: Floats, free_count: int | Floats) -> Floats:
    """An unrelated plant's change comes this close with a chance of about noise over change."""
    is_close = (noise < _MOST_NOISE) & (noise < _MOST_NOISE_TO_CHANGE * own_change)
    share = np.maximum(noise, _LEAST_CHANGE / 10) / np.maximum(own_change, _LEAST_CHANGE)
    return np.where(is_close & (own_change > _LEAST_CHANGE), -free_count * np.log10(share), 0.0)
