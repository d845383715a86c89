"""Finds the columns that hold a row's time, and the order of day and month."""

import re
from dataclasses import replace

from calculations.tables.date_order import proven_order
from calculations.tables.dates import Precision
from calculations.tables.grid import Cells
from calculations.tables.header_words import names_end, names_start, words_of
from calculations.tables.layout import Options
from calculations.tables.numbered_intervals import BLOCK_WORD
from calculations.tables.shapes import Arranged
from calculations.tables.stamps import Stamps, StampTexts
from calculations.tables.time_columns import TimeColumns
from calculations.tables.time_texts import PARTS, holds_times_of_day, part_named, split_ranges


def with_options(source: Arranged, options: Options) -> Arranged:
    return replace(source, layout=replace(source.layout, **options)) if options else source


def date_columns(source: Arranged) -> list[int]:
    return [at for at, name in enumerate(source.header.names) if name and source.has_dates(at)]


def suggest_time(source: Arranged) -> Options:
    """Returns `time` and, where the file has a column for it, `end`."""
    labels, names = source.header.labels, source.header.names
    parts = _part_columns(source)
    dated = date_columns(source)
    full_dates = [column for column in dated if column != parts.get("year")]
    if not full_dates and parts.keys() >= {"year", "month"}:
        return {"time": [labels[parts[part]] for part in PARTS if part in parts]}
    dated = full_dates or dated
    starts = [column for column in dated if names_start(names[column])]
    ends = [column for column in dated if names_end(names[column])]
    if len(starts) == len(ends) == 1:
        return {"time": labels[starts[0]], "end": labels[ends[0]]}
    time = dated[0] if len(dated) == 1 else _finest(source, dated)
    if time is None:
        return {}
    if parts.keys() >= {"hour", "minute"} and not _sample_stamps(source, time).has_time.any():
        clock_parts = [parts[part] for part in ("hour", "minute", "second") if part in parts]
        return {"time": [labels[column] for column in (time, *clock_parts)]}
    return {"time": labels[time]}


def _part_columns(source: Arranged) -> dict[str, int]:
    """The columns that hold one part of a stamp each."""
    parts: dict[str, int] = {}
    for column, name in enumerate(source.header.names):
        part = part_named(name)
        if part and source.sample(column):
            parts.setdefault(part, column)
    for larger, smaller in (("month", "day"), ("hour", "minute"), ("minute", "second")):
        if larger not in parts:
            parts.pop(smaller, None)
    # A column “Day” may hold the names of weekdays.
    for part in ("day", "minute", "second"):
        if part in parts and not source.sample(parts[part])[0].isdigit():
            del parts[part]
    return parts


def _sample_stamps(source: Arranged, column: int) -> Stamps:
    return StampTexts(Cells(source.grid, column, source.sample_rows)).under(None)


def _finest(source: Arranged, columns: list[int]) -> int | None:
    """The only column with times of day, if the others just repeat its dates."""
    stamps = {column: _sample_stamps(source, column) for column in columns[:10]}
    timed = [column for column, each in stamps.items() if each.has_time.any()]
    if len(timed) != 1:
        return None
    finest = stamps[timed[0]]
    for each in stamps.values():
        compared = each.readable & finest.readable & (each.precision == Precision.DAY)
        if (each.days != finest.days)[compared].any():
            return None
    return timed[0]


def suggest_clock(source: Arranged) -> Options:
    """Returns `clock` if the dates have no time of day, and `end` if a second column has times."""
    layout, labels = source.layout, source.header.labels
    if layout.clock or len(layout.time_names) > 1:
        return {}
    dates = _sample_stamps(source, source.column(layout.time_names[0]))
    if dates.seconds.any():
        return {}
    clocks = [column for column in source.spare_columns if _holds_clock(source, column)]
    if len(clocks) == 2 and not layout.end:
        start, end = clocks
        if names_start(labels[start]) and names_end(labels[end]):
            return {"clock": labels[start], "end": labels[end]}
        if names_start(labels[start]):
            return {"clock": labels[start]}
    days = dates.days[dates.readable].tolist()
    if not clocks and len(set(days)) < len(days):
        clocks = [column for column in source.spare_columns if _holds_numbers(source, column)][:1]
    return {"clock": labels[clocks[0]]} if len(clocks) == 1 else {}


def _holds_clock(source: Arranged, column: int) -> bool:
    if not any(re.search(r"(?i)\d:\d|\d\s?[ap]\.?m", text) for text in source.sample(column)[:5]):
        return False
    cells = Cells(source.grid, column, source.sample_rows)
    return holds_times_of_day(halves[0] if (halves := split_ranges(cells)) else cells)


def _holds_numbers(source: Arranged, column: int) -> bool:
    """Whether a column numbers the hours or the blocks of a day."""
    name = source.header.names[column]
    words = words_of(name)
    if part_named(name) != "hour" and not BLOCK_WORD.search(words) and "hour end" not in words:
        return False
    return len(set(source.sample(column))) > 1 and source.has_numbers(column)


def suggest_date_order(source: Arranged, columns: TimeColumns) -> Options:
    every = source.layout.interval
    order = proven_order(columns.written_dates, monthly=bool(every and every.months))
    return {"date_order": order} if order else {}
