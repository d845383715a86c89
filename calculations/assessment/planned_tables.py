"""Tables of readings, as a plant that ran exactly to plan would log them."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from functools import cached_property

import numpy as np
import polars as pl

from calculations.design.rules import RowLength
from calculations.equations import Span
from calculations.tables import Floats, Ints

_HOUR = 3600
# Equal readings in a row would be taken for a stuck meter, so every other one is this much lower.
_RIPPLE = 1e-9


@dataclass(frozen=True)
class Calendar:
    """Whole calendar years, since a methodology may look at all of a year's days."""

    years: range
    zone: str
    operating_days: int = 366
    shifts_per_day: int = 1
    batches: int = 1

    def _span(self, first: int, last: int) -> Span:
        return Span.of_days(date(first, 1, 1), date(last, 12, 31), self.zone)

    @cached_property
    def _whole(self) -> Span:
        return self._span(self.years[0], self.years[-1])

    @cached_property
    def _day_edges(self) -> Ints:
        return np.append(self._whole.days().starts, self._whole.end)

    @cached_property
    def _year_edges(self) -> Ints:
        return np.append(self._whole.years().starts, self._whole.end)

    def edges(self, length: RowLength) -> Ints:
        if length == "month":
            return np.append(self._whole.months().starts, self._whole.end)
        if length == "hour":
            return np.append(np.arange(self._whole.start, self._whole.end, _HOUR), self._whole.end)
        if length == "batch":
            return _divided(self._year_edges, self.batches)
        return _divided(self._day_edges, self.shifts_per_day if length == "shift" else 1)

    @cached_property
    def _day_shares(self) -> list[Floats]:
        """For each year, each day's share.

        Idle days are spread out, so a part year gets a fair share.
        """
        shares = []
        for count in np.diff(np.searchsorted(self._day_edges, self._year_edges)):
            running = min(self.operating_days, count)
            shares.append(np.diff((np.arange(count + 1) * running + count // 2) // count) / running)
        return shares

    def amounts(self, yearly: Mapping[int, float], length: RowLength) -> Floats:
        by_year = zip(self.years, self._day_shares, strict=True)
        daily = np.concatenate([yearly[year] * shares for year, shares in by_year])
        cumulative = np.interp(self.edges(length), self._day_edges, np.append(0, np.cumsum(daily)))
        return np.asarray(np.maximum(np.diff(cumulative), 0), np.float64)

    def levels(self, yearly: Mapping[int, float], length: RowLength) -> Floats:
        places = np.searchsorted(self._year_edges, self.edges(length)[:-1], side="right") - 1
        return np.array([yearly[year] for year in self.years], np.float64)[places]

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
