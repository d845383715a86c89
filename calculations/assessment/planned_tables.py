"""Tables of readings, as a plant that ran exactly to plan would log them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import polars as pl

from calculations.assessment.schedule import Stretch
from calculations.design.rules import RowLength
from calculations.equations import Span
from calculations.tables import Floats, Ints

_HOUR = 3600
# Equal readings in a row would be taken for a stuck meter, so every other one is this much lower.
# It must take less than the gram to which a claim is rounded, or it could cost a whole tonne.
_RIPPLE = 1e-14


@dataclass(frozen=True)
class Calendar:
    stretches: Sequence[Stretch]
    zone: str
    shifts_per_day: int = 1
    # Whether a stretch's `runs` are batches, and not days of operation.
    is_by_batch: bool = False

    @cached_property
    def years(self) -> range:
        return range(self.stretches[0].first.year, self.stretches[-1].last.year + 1)

    @cached_property
    def _whole(self) -> Span:
        return Span.of_days(self.stretches[0].first, self.stretches[-1].last, self.zone)

    @cached_property
    def _day_edges(self) -> Ints:
        return np.append(self._whole.days().starts, self._whole.end)

    @cached_property
    def _stretch_edges(self) -> Ints:
        positions = np.cumsum([0, *(each.day_count for each in self.stretches)])
        return np.asarray(self._day_edges[positions], np.int64)

    def edges(self, length: RowLength) -> Ints:
        if length == "month":
            return np.union1d(self._whole.months().starts, self._stretch_edges)
        if length == "hour":
            return np.append(np.arange(self._whole.start, self._whole.end, _HOUR), self._whole.end)
        if length == "batch":
            batches = [
                _divided(self._stretch_edges[position : position + 2], stretch.runs)
                for position, stretch in enumerate(self.stretches)
            ]
            return np.unique(np.concatenate(batches))
        return _divided(self._day_edges, self.shifts_per_day if length == "shift" else 1)

    def _day_shares(self, stretch: Stretch) -> Floats:
        """Each day's share of its year's amounts. Idle days are spread out over the stretch."""
        count = stretch.day_count
        running = count if self.is_by_batch else stretch.runs
        is_running = np.diff((np.arange(count + 1) * running + count // 2) // count)
        return np.asarray(is_running * stretch.share / running, np.float64)

    def amounts(self, yearly: Mapping[int, float], length: RowLength) -> Floats:
        daily = np.concatenate(
            [yearly[stretch.first.year] * self._day_shares(stretch) for stretch in self.stretches]
        )
        cumulative = np.interp(self.edges(length), self._day_edges, np.append(0, np.cumsum(daily)))
        return np.asarray(np.maximum(np.diff(cumulative), 0), np.float64)

    def levels(self, yearly: Mapping[int, float], length: RowLength) -> Floats:
        places = np.searchsorted(self._stretch_edges, self.edges(length)[:-1], side="right") - 1
        return np.array([yearly[each.first.year] for each in self.stretches], np.float64)[places]

    def csv(self, length: RowLength, columns: Mapping[str, Floats]) -> bytes:
        stamps = pl.from_epoch(pl.Series(self.edges(length)), "s").dt.replace_time_zone("UTC")
        texts = stamps.dt.convert_time_zone(self.zone).dt.strftime("%Y-%m-%dT%H:%M:%S%:z")
        table = pl.DataFrame({"start": texts[:-1], "end": texts[1:], **columns})
        return table.write_csv(float_scientific=False).encode()


def with_ripple(values: Floats) -> Floats:
    return values * (1 - _RIPPLE * (np.arange(len(values)) % 2))


def _divided(edges: Ints, parts: int) -> Ints:
    inner = edges[:-1, None] + np.diff(edges)[:, None] * np.arange(parts) // parts
    return np.append(inner.ravel(), edges[-1])
