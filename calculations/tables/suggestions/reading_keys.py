"""Finds the keys that headers and side columns settle: stamp, zone, units, flags and bills."""

import re

import numpy as np
import polars as pl

from calculations.tables.dates import DAY
from calculations.tables.grid import Cells
from calculations.tables.header_words import (
    names_day_count,
    names_end,
    names_interval_end,
    stated_utc_offset,
    words_of,
    zone_with_offset,
)
from calculations.tables.instants import closing_midnights
from calculations.tables.layout import EVENT, SINCE_PREVIOUS, UNTIL_NEXT, Options
from calculations.tables.shapes import Arranged
from calculations.tables.side_columns import Flags, flag_columns, sort_flags, unit_columns
from calculations.tables.stamps import Stamps
from calculations.tables.stated_units import is_rate, unit_in_name
from calculations.tables.suggestions.row_length import distinct
from calculations.tables.suggestions.series_keys import reading_columns
from calculations.units import known_unit

_READ_DATE = re.compile(r"\b(read|reading|bill|billing|invoice) date\b|\bdate (of )?read")
_EVENT_WORD = re.compile(r"\b(ticket|delivery|truck|vehicle|challan|docket|sample|test|receipt)\b")
_SHORTEST_BILL = 20 * DAY


def _time_headers(source: Arranged) -> list[str]:
    names = [name for key, name in source.layout.named_columns if key in ("time", "clock")]
    columns = [source.column(name) for name in names]
    return [f"{source.header.names[at]} {source.header.unit_under(at)}".strip() for at in columns]


def suggest_timezone(source: Arranged, stamps: Stamps) -> Options:
    offsets = (stated_utc_offset(header) for header in _time_headers(source))
    zones = [zone_with_offset(offset) for offset in offsets if offset is not None]
    return {"timezone": zones[0]} if zones and zones[0] and not stamps.has_offset.any() else {}


def suggest_stamp(source: Arranged, stamps: Stamps) -> Options:
    """Stamps close their rows if a header says so, if they reach 24:00, or if they end months."""
    every, stamps = source.layout.interval, stamps.take(stamps.readable)
    if every is None or not len(stamps.days):
        return {}
    if every.months:
        next_days = (stamps.days + 1).astype("datetime64[D]")
        are_ends = (
            next_days.astype("datetime64[M]") == next_days
        ).all() and not stamps.seconds.any()
    else:
        are_ends = stamps.has_time.any() and any(map(names_interval_end, _time_headers(source)))
        are_ends |= every.is_within_day and (stamps.seconds == DAY).any()
        are_ends |= every.is_within_day and closing_midnights(stamps.wall).any()
    return {"stamp": "end"} if are_ends else {}


def suggest_irregular(source: Arranged, stamps: Stamps) -> Options:
    """Tells bills, events and a historian's log apart, where the headers show which it is."""
    steps = np.diff(distinct(stamps.wall[stamps.readable]))
    is_read_date = any(_READ_DATE.search(words_of(header)) for header in _time_headers(source))
    counts_days = any(map(names_day_count, source.header.names))
    is_read_date |= counts_days and any(map(names_end, _time_headers(source)))
    if is_read_date and len(steps) and np.median(steps) >= _SHORTEST_BILL:
        return {"every": SINCE_PREVIOUS}
    is_even = source.layout.interval is not None and len(steps) + 1 == stamps.readable.sum()
    if not is_even and any(_EVENT_WORD.search(words_of(name)) for name in source.header.names):
        return {} if source.layout.name_column else {"every": EVENT}
    if source.layout.interval or not stamps.has_time.any() or not len(steps):
        return {}
    units = [known_unit(text) for text in _stated_units(source)]
    return {"every": UNTIL_NEXT} if units and all(each and is_rate(each) for each in units) else {}


def _stated_units(source: Arranged) -> list[str]:
    if columns := unit_columns(source):
        return list(set(source.sample(columns[0])))
    header = source.header
    return [
        header.unit_under(at) or unit_in_name(header.names[at]) for at in reading_columns(source)
    ]


def suggest_unit_column(source: Arranged) -> Options:
    """A column of units is needed only if the unit changes within a series."""
    for column in unit_columns(source):
        units = Cells(source.grid, column, source.rows).texts.str.to_lowercase()
        name_column = source.layout.name_column
        names = source.cells(name_column).texts if name_column else pl.lit("")
        frame = pl.DataFrame({"unit": units}).with_columns(name=names).filter(units != "")
        if frame.n_unique() > frame["name"].n_unique():
            return {"unit_column": source.header.labels[column]}
    return {}


def find_flags(source: Arranged) -> tuple[str, Flags] | None:
    """The first column that flags some readings as not good."""
    for column in flag_columns(source):
        flags = sort_flags(Cells(source.grid, column, source.rows), source.header.names[column])
        if flags.others:
            return source.header.labels[column], flags
    return None
