"""Rewrites the less usual ways of writing a time into a plain date and a plain time of day."""

import re

import polars as pl

from calculations.tables.dates import DAY, parse_clock
from calculations.tables.grid import Cells
from calculations.tables.headers import fold
from calculations.tables.numerals import plain_signs
from calculations.tables.stamps import StampTexts, read_clocks

# The parts of a stamp that is spread over columns, from largest to smallest.
PARTS = {
    "year": r"year|yr|yyyy|a[ñn]o|année|jahr|tahun|年",
    "month": r"month|mon|mo|mes|mês|mois|monat|bulan|月",
    "day": r"day|day of month|dd|d[ií]a|jour|hari|日",
    "hour": r"hour|hr|hh|he|hour (ending|beginning)|time|hora|heure|stunde|jam|时",
    "minute": r"minute|min|minuto|分",
    "second": r"second|sec|ss|秒",
}
_SAMPLE_ROWS = 200
_CLOCK = r"\d\d?[:.]\d\d(?::\d\d)?(?:\s?[AaPp][Mm])?"
_RANGES = (
    r"(?i)^(.+?)\s+(?:to|until|till|bis|au|al?|-|~)\s+(.+)$",
    r"^(\d+[./]\d+[./]\d+)-(\d+[./]\d+[./]\d+)$",
    r"^(\d{4}-\d\d-\d\d[^/]*)/(\d{4}-\d\d-\d\d[^/]*)$",
)
# This also fits a time with a UTC offset, such as 08:00-06:00.
_CLOCK_RANGE = rf"^((?:.*[ T])?{_CLOCK})\s*-\s*({_CLOCK})$"


def part_named(header: str) -> str | None:
    """Which part of a stamp a header names, if any."""
    return next((part for part, names in PARTS.items() if re.fullmatch(names, fold(header))), None)


def join_parts(columns: list[Cells], headers: list[str]) -> tuple[Cells, Cells | None]:
    """Makes dates, and times of day if there are any, from a stamp that is spread over columns."""
    parts = dict(zip(_roles(columns, headers), columns, strict=False))
    date_parts = [parts[part] for part in ("year", "month", "day") if part in parts] or columns[:1]
    texts = [cells.texts for cells in date_parts]
    if "year" in parts:
        texts[0] = texts[0].str.replace(r"^([0-4]\d)$", "20$1").str.replace(r"^(\d\d)$", "19$1")
    dates = date_parts[0].rewritten(_joined(texts, "-"))
    clock_parts = [parts[part] for part in ("hour", "minute", "second") if part in parts]
    if len(clock_parts) < 2:
        return dates, parts.get("hour")
    return dates, clock_parts[0].rewritten(
        _joined([cells.texts.str.zfill(2) for cells in clock_parts], ":")
    )


def _roles(columns: list[Cells], headers: list[str]) -> list[str]:
    """The headers decide if all are known. Otherwise the columns run from year to second."""
    named = [part for header in headers if (part := part_named(header))]
    if len(set(named)) == len(headers):
        return named
    starts_with_year = columns[0].texts.str.contains(r"^\d\d(\d\d)?$").any()
    return list(PARTS) if starts_with_year else list(PARTS)[2:]


def _joined(texts: list[pl.Series], separator: str) -> pl.Series:
    joined = texts[0]
    for part in texts[1:]:
        joined = joined + separator + part
    return joined.str.replace(rf"^{separator}+$", "")


def split_ranges(cells: Cells) -> tuple[Cells, Cells] | None:
    """The starts and the ends, if the cells hold ranges such as “08:00-09:00”."""
    sample = cells.head(_SAMPLE_ROWS)
    texts = plain_signs(sample.texts)
    for pattern in (*_RANGES, _CLOCK_RANGE):
        fits = texts.str.contains(pattern)
        if 2 * fits.sum() <= (texts != "").sum():
            continue
        starts, ends = _halves(sample.take(fits.to_numpy()), pattern)
        if _are_ranges(starts, ends) and not (pattern == _CLOCK_RANGE and _are_offsets(cells)):
            return _halves(cells, pattern)
    return None


def _halves(cells: Cells, pattern: str) -> tuple[Cells, Cells]:
    texts = plain_signs(cells.texts)
    starts = texts.str.extract(pattern, 1).fill_null(texts)
    return cells.rewritten(starts), cells.rewritten(texts.str.extract(pattern, 2))


def _are_ranges(starts: Cells, ends: Cells) -> bool:
    start_stamps = StampTexts(starts).under(None)
    if holds_times_of_day(ends):
        has_times = start_stamps.readable & start_stamps.has_time
        return holds_times_of_day(starts) or bool(has_times.any())
    return bool((start_stamps.readable & StampTexts(ends).under(None).readable).any())


def _are_offsets(cells: Cells) -> bool:
    """Ranges have one length and many ends. UTC offsets are few, and never above 12 hours."""
    texts = plain_signs(cells.texts).str.extract(rf"(?:^|[ T])({_CLOCK}\s*-\s*{_CLOCK})$")
    clocks = [parse_clock(text) for text in texts.drop_nulls().unique()]
    offsets = {(clock.seconds, clock.utc_offset or 0) for clock in clocks if clock}
    if len(offsets) < len(clocks):
        return False
    lengths = {(-offset - seconds) % DAY for seconds, offset in offsets}
    return len(offsets) < 2 or len(lengths) > 1


def holds_times_of_day(cells: Cells) -> bool:
    """Whether most cells are times with no date, such as 14:30."""
    sample = cells.head(_SAMPLE_ROWS)
    has_sign = sample.texts.str.contains(r"(?i):|[ap]\.?m|^\d\d?[.h]\d\d$").to_numpy()
    if not has_sign.any():
        return False
    is_valid = read_clocks(sample)[0] > 0
    return bool(2 * (has_sign & is_valid).sum() > (sample.texts != "").sum())
