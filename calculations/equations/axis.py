"""The rows that a column of values runs over, and the time spans that they cover."""

import hashlib
from dataclasses import dataclass, replace
from datetime import date, datetime, time, timedelta
from functools import cached_property
from zoneinfo import ZoneInfo

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]


def is_every_row(indices: Ints, count: int) -> bool:
    """Whether taking these rows would only copy a column."""
    return len(indices) == count and np.array_equal(indices, np.arange(count))


def midnight(day: date, zone: str) -> int:
    return int(datetime.combine(day, time(), ZoneInfo(zone)).timestamp())


def local_time(seconds: int, zone: str) -> datetime:
    return datetime.fromtimestamp(int(seconds), ZoneInfo(zone))


@dataclass(frozen=True, order=True)
class Span:
    """From `start` up to `end`, in seconds since 1970, seen in a time zone."""

    start: int
    end: int
    zone: str

    @classmethod
    def of_days(cls, first: date, last: date, zone: str) -> "Span":
        return cls(midnight(first, zone), midnight(last + timedelta(days=1), zone), zone)

    @property
    def first_day(self) -> date:
        return local_time(self.start, self.zone).date()

    @property
    def last_day(self) -> date:
        return local_time(self.end - 1, self.zone).date()

    @property
    def is_empty(self) -> bool:
        return self.end <= self.start

    @property
    def day_count(self) -> int:
        return 0 if self.is_empty else (self.last_day - self.first_day).days + 1

    def __and__(self, other: "Span") -> "Span":
        start = max(self.start, other.start)
        return Span(start, max(start, min(self.end, other.end)), self.zone)

    def __str__(self) -> str:
        start, end = local_time(self.start, self.zone), local_time(self.end, self.zone)
        if start.time() != time() or end.time() != time():
            until = "%H:%M" if start.date() == end.date() else "%d/%m/%Y %H:%M"
            return f"{start:%d/%m/%Y %H:%M} to {end.strftime(until)}"
        if self.day_count == 1:
            return f"{start:%d/%m/%Y}"
        return f"{start:%d/%m/%Y} to {self.last_day:%d/%m/%Y}"

    def calendar_years(self) -> "Span":
        first, last = date(self.first_day.year, 1, 1), date(self.last_day.year, 12, 31)
        return Span.of_days(first, last, self.zone)

    def with_year_before(self) -> "Span":
        """The span, from the start of the calendar year before its first."""
        return replace(self, start=midnight(date(self.first_day.year - 1, 1, 1), self.zone))

    def days(self) -> "Axis":
        return self._cut_before(self._later_days())

    def months(self) -> "Axis":
        if self.is_empty:
            return self._cut_before([])
        first, last = (12 * day.year + day.month for day in (self.first_day, self.last_day))
        return self._cut_before([date(n // 12, n % 12 + 1, 1) for n in range(first, last)])

    def years(self) -> "Axis":
        later_years = range(self.first_day.year + 1, self.last_day.year + 1)
        return self._cut_before([date(year, 1, 1) for year in later_years])

    def _later_days(self) -> list[date]:
        first = self.first_day
        return [first + timedelta(days=n) for n in range(1, self.day_count)]

    def _cut_before(self, days: list[date]) -> "Axis":
        cuts = [midnight(day, self.zone) for day in days]
        starts = np.array([self.start, *cuts], np.int64)
        return Axis(starts, np.array([*cuts, self.end], np.int64), self.zone)


def united(spans: list[Span]) -> list[Span]:
    """The same time, in order and without overlap."""
    joined: list[Span] = []
    for span in sorted(span for span in spans if not span.is_empty):
        if joined and span.start <= joined[-1].end:
            joined[-1] = replace(joined[-1], end=max(span.end, joined[-1].end))
        else:
            joined.append(span)
    return joined


@dataclass(frozen=True, eq=False)
class Axis:
    """Rows of time, in order and without overlap; or, if it has `labels`, a plain list."""

    starts: Ints
    ends: Ints
    zone: str = "UTC"
    labels: tuple[str, ...] | None = None

    @classmethod
    def of_spans(cls, spans: list[Span], zone: str) -> "Axis":
        starts = np.array([span.start for span in spans], np.int64)
        return cls(starts, np.array([span.end for span in spans], np.int64), zone)

    @classmethod
    def listing(cls, labels: list[str]) -> "Axis":
        positions = np.arange(len(labels), dtype=np.int64)
        return cls(positions, positions + 1, labels=tuple(labels))

    def __len__(self) -> int:
        return len(self.starts)

    @cached_property
    def key(self) -> str:
        """A hash that is equal for axes with the same rows."""
        content = self.starts.tobytes() + self.ends.tobytes() + repr(self.labels).encode()
        return hashlib.blake2b(content, digest_size=12).hexdigest()

    def has_rows_of(self, other: "Axis") -> bool:
        return self is other or (
            self.labels == other.labels
            and np.array_equal(self.starts, other.starts)
            and np.array_equal(self.ends, other.ends)
        )

    @property
    def is_time(self) -> bool:
        return self.labels is None

    @property
    def span(self) -> Span:
        if not len(self):
            return Span(0, 0, self.zone)
        return Span(int(self.starts[0]), int(self.ends[-1]), self.zone)

    def row(self, index: int) -> Span:
        return Span(int(self.starts[index]), int(self.ends[index]), self.zone)

    def spans(self) -> list[Span]:
        return [self.row(index) for index in range(len(self))]

    def describe(self, index: int) -> str:
        return str(self.row(index)) if self.labels is None else self.labels[index]

    def take(self, indices: Ints) -> "Axis":
        if self.labels is not None:
            return Axis.listing([self.labels[index] for index in indices])
        if is_every_row(indices, len(self)):
            return self
        return Axis(self.starts[indices], self.ends[indices], self.zone)

    def seconds_within(self, span: Span) -> Ints:
        inside = np.minimum(self.ends, span.end) - np.maximum(self.starts, span.start)
        return np.asarray(np.maximum(inside, 0), np.int64)
