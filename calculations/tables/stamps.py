"""Reads a column of dates and times, as the clock showed them.

A big file has few distinct dates and few distinct times of day, so each is parsed only once.
"""

from dataclasses import dataclass, fields
from datetime import date

import numpy as np
import polars as pl

from calculations.tables.date_order import settle_order
from calculations.tables.dates import DAY, Clock, Precision, WrittenDate, parse_clock, parse_date
from calculations.tables.diagnostics import Diagnostics
from calculations.tables.grid import Bools, Cells, cached_per_column, matches
from calculations.tables.numerals import plain_signs
from calculations.tables.table import Ints
from calculations.tables.zones import offsets_by_name

EPOCH = date(1970, 1, 1)
_TIME_BEGINS = r"[T_\s]\d\d?(?::\d\d|h\d\d|\s?[AaPp]\.?[Mm]|\.\d\d(?:\.\d\d)?$)"
_COMPACT = r"^(\d{8})[T_ ]?(\d\d)(\d\d)(\d\d)?(Z|[+-]\d{4})?$"
# Spreadsheet day numbers from 1927 to 2099. Smaller numbers are more likely years or counts.
_SERIAL = r"^[1-7][0-9]{4}([.,][0-9]+)?$"
# Seconds or milliseconds since 1970, from 1973 to 2065.
_SINCE_1970 = r"^([0-9]{9}|[12][0-9]{9})([0-9]{3}|[.,][0-9]+)?$"
_COMPACT_HOUR = r"^((?:199|20\d)\d(?:0[1-9]|1[0-2])[0-3]\d)([01]\d|2[0-4])$"
_SERIAL_OF_EPOCH = {False: 25569, True: 24107}


@dataclass(frozen=True)
class Stamps:
    """One entry for each cell. The others mean nothing where `readable` is false."""

    readable: Bools
    days: Ints
    seconds: Ints
    precision: Ints
    has_time: Bools
    has_offset: Bools
    offsets: Ints

    @property
    def wall(self) -> Ints:
        """Seconds since 1970 on the file's own clock."""
        return self.days * DAY + self.seconds

    def take(self, which: Ints | Bools) -> "Stamps":
        return Stamps(*(getattr(self, field.name)[which] for field in fields(self)))


@dataclass(frozen=True)
class StampColumn:
    """A column of stamps, with the cells that they were read from."""

    cells: Cells
    stamps: Stamps

    def take(self, which: Ints | Bools) -> "StampColumn":
        return StampColumn(self.cells.take(which), self.stamps.take(which))


def _with_digits_spelled_out(texts: pl.Series) -> pl.Series:
    """Rewrites stamps that are only digits: 201201311430, 2012013114, or seconds since 1970."""
    first = texts.head(50)
    if first.str.contains(_COMPACT).any():
        return texts.str.replace(_COMPACT, "$1 $2:$3:$4$5").str.replace(r":($|[Z+-])", "$1")
    if not first.str.contains(_SINCE_1970).any():
        return texts
    if (texts.str.contains(_COMPACT_HOUR) == texts.str.contains(_SINCE_1970)).all():
        return texts.str.replace(_COMPACT_HOUR, "$1 $2:00")
    numbers = texts.str.replace(",", ".").cast(pl.Float64, strict=False)
    seconds = numbers.zip_with(numbers < 1e10, numbers / 1000).round()
    seconds = seconds.set(~texts.str.contains(_SINCE_1970), None).cast(pl.Int64)
    moments = (seconds * 1000).cast(pl.Datetime("ms"))
    return moments.dt.strftime("%Y-%m-%d %H:%M:%SZ").fill_null(texts)


class _SplitStamps:
    """A column's distinct dates and times, and which of them each cell holds."""

    def __init__(self, cells: Cells) -> None:
        texts = _with_digits_spelled_out(plain_signs(cells.texts))
        text, cut = pl.col("text"), pl.col("cut")
        parts = (
            pl.DataFrame({"text": texts})
            .with_columns(cut=text.str.find(_TIME_BEGINS).fill_null(text.str.len_chars()))
            .select(day=text.str.head(cut), time=text.str.slice(cut + 1))
        )
        self.serial = matches(texts, _SERIAL)
        self.serial_texts = texts.filter(self.serial)
        days = parts["day"].set(pl.Series(self.serial), "") if self.serial.any() else parts["day"]
        self.day_texts, self.day_codes = _distinct(days)
        time_texts, self.time_codes = _distinct(parts["time"])
        self.clocks = [(text, parse_clock(text.strip())) for text in time_texts]
        self.dates: dict[str, WrittenDate] = {
            text: written for text in self.day_texts if (written := parse_date(text))
        }


_split = cached_per_column(_SplitStamps)


class StampTexts:
    """A column cut into dates and times, with the order of day and month still open.

    A zone's short name after a time must belong to `timezone`. With no `timezone` it is ignored.
    """

    def __init__(
        self, cells: Cells, clocks: Cells | None = None, timezone: str | None = None
    ) -> None:
        self._timezone = timezone
        self._cells, self._clocks, self._split = cells, clocks, _split(cells)
        self.dates = self._split.dates

    def read(
        self, date_order: str | None, diagnostics: Diagnostics, *, monthly: bool = False
    ) -> Stamps:
        order = settle_order(
            self._cells, self.dates, self._where, date_order, diagnostics, monthly=monthly
        )
        stamps = self.under(order)
        if self._clocks is not None and (stamps.readable & self._where([""])).any():
            diagnostics.note("Rows with a time but no date were given the date above them.")
        return stamps

    def under(self, order: str | None) -> Stamps:
        cut = self._split
        dates = [_date_entry(self.dates.get(text), order) for text in cut.day_texts]
        dated, days, precision = _spread(dates, 3, cut.day_codes)
        times = [_time_entry(text, clock, self._timezone) for text, clock in cut.clocks]
        valid, has_time, seconds, has_offset, offsets = _spread(times, 5, cut.time_codes)
        if cut.serial.any():
            numbers = cut.serial_texts.str.replace(",", ".").cast(pl.Float64).to_numpy()
            whole, part = np.divmod(np.rint(numbers * DAY).astype(np.int64), DAY)
            days[cut.serial] = whole - _SERIAL_OF_EPOCH[self._cells.grid.counts_from_1904]
            seconds[cut.serial], has_time[cut.serial], dated[cut.serial] = part, part > 0, 1
        if self._clocks is not None:
            own_seconds = seconds
            clock_valid, has_time, seconds, has_offset, offsets = read_clocks(
                self._clocks, self._timezone
            )
            valid &= clock_valid & has_time & ((own_seconds == 0) | (own_seconds == seconds))
            self._carry_dates_down(dated, days, seconds, valid)
        readable = (dated & valid).astype(bool) & ((precision == Precision.DAY) | (has_time == 0))
        return Stamps(readable, days, seconds, precision, has_time > 0, has_offset > 0, offsets)

    def _carry_dates_down(self, dated: Ints, days: Ints, seconds: Ints, valid: Ints) -> None:
        """Log sheets write the date once a day. It holds only while the clock runs forward."""
        follows = (self._cells.texts == "").to_numpy() & (valid > 0)
        follows &= np.diff(seconds, prepend=DAY) > 0
        source = np.maximum.accumulate(np.where(follows, 0, np.arange(len(days))))
        days[:], dated[:] = days[source], (dated & valid)[source]

    def _where(self, texts: list[str]) -> Bools:
        wanted = set(texts)
        return np.array([text in wanted for text in self._split.day_texts])[self._split.day_codes]


def read_clocks(cells: Cells, timezone: str | None = None) -> list[Ints]:
    """For a column of times of day: valid, has a time, seconds, has an offset, offset."""
    texts, codes = _distinct(plain_signs(cells.texts))
    numbers = pl.Series(texts, dtype=pl.String).str.replace(",", ".").cast(pl.Float64, strict=False)
    is_fraction = numbers.is_between(0, 1)
    are_fractions = is_fraction.all() and (numbers % 1 > 0).any()
    are_packed = any(text.isdigit() and len(text) > 2 for text in texts)
    entries = []
    for text, number in zip(texts, numbers, strict=True):
        if are_fractions and number is not None:
            clock: Clock | None = Clock(round(number * DAY))
        elif are_packed and text.isdigit():
            clock = parse_clock(f"{text[:-2] or 0}:{text[-2:].zfill(2)}")
        else:
            clock = parse_clock(text)
        entries.append(_time_entry(text, clock, timezone))
    return _spread(entries, 5, codes)


def _distinct(texts: pl.Series) -> tuple[list[str], Ints]:
    """The distinct texts, and which of them each cell holds."""
    distinct = texts.unique()
    return distinct.to_list(), texts.cast(pl.Enum(distinct)).to_physical().to_numpy().astype(int)


def _spread(entries: list[tuple[int, ...]], width: int, codes: Ints) -> list[Ints]:
    return [field[codes] for field in np.array(entries, dtype=np.int64).reshape(-1, width).T]


def _date_entry(written: WrittenDate | None, order: str | None) -> tuple[int, ...]:
    day = written.under(order) if written else None
    return (True, (day - EPOCH).days, written.precision) if written and day else (False, 0, 0)


def _time_entry(text: str, clock: Clock | None, timezone: str | None) -> tuple[int, ...]:
    if clock and clock.zone_name and timezone:
        offset = offsets_by_name(timezone).get(clock.zone_name)
        clock = None if offset is None else Clock(clock.seconds, offset)
    if clock is None:
        return (not text, False, 0, False, 0)
    return (True, True, clock.seconds, clock.utc_offset is not None, clock.utc_offset or 0)
