"""The Australian market's NEM12, in which a row's first cell says what kind of record it is.

A 200 record names a channel, its unit and its interval. Each 300 record under it is one day of
readings, and 400 records give the quality of single intervals.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import polars as pl

from calculations.problems import InputError
from calculations.tables.dates import DAY
from calculations.tables.diagnostics import Diagnostics, problem
from calculations.tables.grid import Grid
from calculations.tables.layout import Layout
from calculations.tables.shapes.base import Arranged, Picked, Shape, texts_at, unpivot

# The columns of a 200 record.
_METER, _CHANNEL, _UNIT, _MINUTES = 1, 4, 7, 8
# The columns of a 300 record. Its quality follows the last reading.
_DATE, _FIRST_READING = 1, 2
_LENGTHS = ("1", "5", "10", "15", "30", "60")


@dataclass(frozen=True)
class _Day:
    row: int
    channel_row: int
    meter: str
    channel: str
    minutes: int
    # One letter for each interval: A is actual, N is null, and E, F and S are estimates.
    flags: list[str]


def _recognises(grid: Grid) -> bool:
    rows = [row for row in grid.top[:5] if any(row)]
    if len(rows) < 2 or len(rows[0]) <= _MINUTES:
        return False
    has_title = rows[0][0] == "100" and rows[0][1].upper() == "NEM12"
    return has_title or (rows[0][0] == "200" and rows[1][0] == "300")


def _arrange(
    grid: Grid, layout: Layout, headers: Sequence[str], diagnostics: Diagnostics
) -> Arranged:
    days = _days(grid)
    if not days:
        raise _fault(grid.place, "The NEM12 file has no 300 record, so it holds no readings.")
    names = _series_names(days)
    counts = [len(day.flags) for day in days]
    rows = np.repeat([day.row for day in days], counts)
    channel_rows = np.repeat([day.channel_row for day in days], counts)
    numbers = np.concatenate([np.arange(count) for count in counts])
    minutes = np.repeat([day.minutes for day in days], counts)
    columns = numbers + _FIRST_READING
    flags = pl.Series([flag for day in days for flag in day.flags])
    readings = texts_at(grid, rows, columns).set(flags == "N", "")

    def of_channel(column: int, texts: pl.Series | None = None) -> Picked:
        return Picked(channel_rows, np.full(len(rows), column), texts)

    clocks = pl.Series([f"{minute // 60:02}:{minute % 60:02}" for minute in range(24 * 60 + 1)])
    unpivoted, header, data_rows = unpivot(
        grid,
        {
            "Date": Picked(rows, np.full(len(rows), _DATE)),
            "Start": Picked(rows, columns, clocks.gather(numbers * minutes)),
            "End": Picked(rows, columns, clocks.gather((numbers + 1) * minutes)),
            "Channel": of_channel(_CHANNEL, pl.Series(np.repeat(names, counts))),
            "Unit": of_channel(_UNIT),
            "Quality": Picked(rows, np.repeat(counts, counts) + _FIRST_READING, flags),
            "Reading": Picked(rows, columns, readings),
        },
    )
    lengths = set(minutes.tolist())
    every = f"{lengths.pop()} minutes" if len(lengths) == 1 else None
    diagnostics.note("The file is in the NEM12 format. Each of its channels is a series.")
    own_layout = replace(
        layout,
        time="Date",
        clock="Start",
        every=every,
        end=None if every else "End",
        stamp=None if every is None else "start",
        timezone=_without_summer_time(layout.timezone, diagnostics),
        name_column="Channel",
        value_column="Reading",
        unit_column="Unit",
        shape=None,
    )
    return Arranged("NEM12", unpivoted, header, data_rows, own_layout)


def _without_summer_time(timezone: str, diagnostics: Diagnostics) -> str:
    """The market keeps UTC+10 all year, also in the states whose clocks differ from it."""
    if not timezone.startswith("Australia/") or timezone in ("Australia/Perth", "Australia/Darwin"):
        return timezone
    diagnostics.note("The times of the NEM12 file were read as market time, which is UTC+10.")
    return "Etc/GMT-10"


def _days(grid: Grid) -> list[_Day]:
    days: list[_Day] = []
    channel: list[str] = []
    channel_row = 0
    for row, cells in enumerate(grid.tidy_rows(np.arange(grid.texts.height))):
        place = grid.row_place(row)
        if cells[0] == "200":
            channel, channel_row = cells, row
            if cells[_MINUTES] not in _LENGTHS:
                raise _fault(place, f"“{cells[_MINUTES]}” is not a NEM12 interval in minutes.")
        elif cells[0] == "300":
            if not channel:
                raise _fault(place, "The 300 record has no 200 record above it.")
            minutes = int(channel[_MINUTES])
            flags = _day_flags(cells, DAY // 60 // minutes, place)
            days.append(_Day(row, channel_row, channel[_METER], channel[_CHANNEL], minutes, flags))
        elif cells[0] == "400":
            _apply_interval_flags(days[-1].flags if days else [], cells, place)
        elif any(cells) and cells[0] not in ("100", "500", "900"):
            raise _fault(place, f"“{cells[0][:20]}” is not a kind of NEM12 record.")
    return days


def _day_flags(cells: list[str], count: int, place: str) -> list[str]:
    quality_column = _FIRST_READING + count
    flag = cells[quality_column][:1] if quality_column < len(cells) else ""
    if not flag.isalpha() or cells[quality_column - 1][:1].isalpha():
        raise _fault(
            place, f"The 300 record doesn't have {count} readings and then a quality flag."
        )
    return [flag.upper()] * count


def _apply_interval_flags(flags: list[str], cells: list[str], place: str) -> None:
    first, last = (int(text) if re.fullmatch("[0-9]{1,4}", text) else 0 for text in cells[1:3])
    if not 1 <= first <= last <= len(flags):
        raise _fault(place, "The 400 record names intervals that the day above it doesn't have.")
    flags[first - 1 : last] = [cells[3][:1].upper()] * (last - first + 1)


def _series_names(days: list[_Day]) -> list[str]:
    """A channel is named by its suffix, such as B1. In a file of several meters, the NMI leads."""
    has_one_meter = len({day.meter for day in days}) == 1
    return [day.channel if has_one_meter else f"{day.meter} {day.channel}" for day in days]


def _fault(place: str, message: str) -> InputError:
    return InputError(problem(place, message, "Ask the meter data provider for the file again."))


SHAPE = Shape("NEM12", _recognises, _arrange, is_format=True)
