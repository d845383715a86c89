"""Finds the Layout options that a file settles by itself. What it leaves open is left out."""

import re
from collections.abc import Mapping

import numpy as np
import polars as pl

from calculations.tables.date_order import ORDERS, proven_order
from calculations.tables.dates import DAY
from calculations.tables.grid import Cells, Grid, cached_per_column, matches
from calculations.tables.headers import Header, fold
from calculations.tables.interval import Interval
from calculations.tables.numerals import is_number
from calculations.tables.sheet import columns_called
from calculations.tables.stamps import Stamps, StampTexts, read_clocks
from calculations.tables.table import Ints

_SAMPLE_ROWS = 200
_MOST = 0.8
_TIME_WORD = re.compile(r"\b(date|time|timestamp|datetime|day|month|year|period|start|from|end)\b")
_START_WORD = re.compile(r"\b(start(ed)?|from|begin)\b")
_END_WORD = re.compile(r"\b(end(ed)?|to|until|finish(ed)?)\b")


def suggest_options(
    grid: Grid, header: Header, rows: Ints, known: Mapping[str, str]
) -> dict[str, str]:
    columns = {
        name: Cells(grid, column, rows)
        for column, name in enumerate(header.names)
        if len(columns_called(name, header.names)) == 1
    }
    samples = {
        name: Cells(grid, each.column, rows[:_SAMPLE_ROWS]) for name, each in columns.items()
    }

    def column(option: str) -> Cells | None:
        at = columns_called(known.get(option) or suggested.get(option, ""), header.names)
        return Cells(grid, at[0], rows) if at else None

    suggested = _time_columns(samples)
    time = column("time")
    if time is None:
        return suggested
    clocks = [name for name, cells in samples.items() if _holds_clock(cells)]
    if len(clocks) == 1 and not StampTexts(time).under(None).seconds.any():
        suggested["clock"] = clocks[0]
    texts = StampTexts(time, column("clock"))
    monthly = "every" in known and Interval.parse(known["every"]).months > 0
    if order := proven_order(texts.dates.values(), monthly=monthly):
        suggested["date_order"] = order
    order = known.get("date_order", order)
    is_open = not order and any(each.needs_order for each in texts.dates.values())
    interpretations = [texts.under(each) for each in (ORDERS if is_open else [order])]
    lengths = {_row_length(stamps) for stamps in interpretations}
    if column("end") is None and len(lengths) == 1 and (every := lengths.pop()):
        suggested["every"] = str(every)
    used = {cells.column for option in ("time", "clock", "end") if (cells := column(option))}
    others = {name: cells for name, cells in columns.items() if cells.column not in used}
    return suggested | _long_columns(interpretations[0], others)


def _time_columns(samples: Mapping[str, Cells]) -> dict[str, str]:
    dated = [name for name, cells in samples.items() if _holds_dates(name, cells)]
    if len(dated) == 1:
        return {"time": dated[0]}
    if len(dated) == 2 and _START_WORD.search(fold(dated[0])) and _END_WORD.search(fold(dated[1])):
        return {"time": dated[0], "end": dated[1]}
    return {}


def _holds_dates(name: str, cells: Cells) -> bool:
    # A reading of 40909 or 2012 looks just like a date.
    if not _TIME_WORD.search(fold(name)) and _holds_numbers(cells):
        return False
    filled = cells.take((cells.texts != "").to_numpy())
    return bool(len(filled.rows) and StampTexts(filled).under(None).readable.mean() >= _MOST)


@cached_per_column
def _holds_numbers(cells: Cells) -> bool:
    if _are_bare(cells.raw):
        return True
    texts = cells.texts.filter(cells.texts != "")
    return _are_bare(texts) or bool(is_number(texts).mean() > 1 - _MOST)


def _are_bare(texts: pl.Series) -> bool:
    return bool(np.isfinite(texts.cast(pl.Float64, strict=False).to_numpy()).all())


@cached_per_column
def _holds_clock(cells: Cells) -> bool:
    if _are_bare(cells.raw):
        return False
    has_sign = matches(cells.texts, r"(?i):|[ap]\.?m")
    return bool(has_sign.any() and (has_sign & (read_clocks(cells)[0] > 0)).mean() >= _MOST)


def _row_length(stamps: Stamps) -> Interval | None:
    """The shortest step between stamps, if it is the usual one and all others are multiples."""
    wall = _distinct(stamps.wall[stamps.readable])
    if len(wall) < 2:
        return None
    if np.diff(wall).min() >= 28 * DAY:
        for days in (wall // DAY, wall // DAY + 1):
            dates = days.astype("datetime64[D]")
            months = dates.astype("datetime64[M]")
            if len(np.unique(dates - months)) == 1:
                step = _usual_step(months.astype(np.int64))
                return Interval.of_months(step) if step else None
    step = _usual_step(wall)
    return Interval.of_seconds(step) if step and (step < 60 or step % 60 == 0) else None


def _distinct(wall: Ints) -> Ints:
    """NumPy's `unique` hashes, which is far slower on times that are nearly in order."""
    wall = np.sort(wall)
    return wall[np.diff(wall, prepend=wall[:1] - 1) > 0]


def _usual_step(points: Ints) -> int | None:
    steps = np.diff(points)
    shortest = int(steps.min())
    is_usual = shortest > 0 and np.mean(steps == shortest) > 0.5 and not (steps % shortest).any()
    return shortest if is_usual else None


def _long_columns(stamps: Stamps, columns: Mapping[str, Cells]) -> dict[str, str]:
    """In a long table stamps repeat, and one column of names tells their rows apart."""
    wall = stamps.wall[stamps.readable]
    if len(_distinct(wall)) >= _MOST * len(wall):
        return {}
    names, values = [], []
    for name, cells in columns.items():
        texts = cells.texts.filter(stamps.readable)
        if is_number(texts.head(_SAMPLE_ROWS)).mean() >= 0.5:
            values.append(name)
        elif pl.DataFrame({"wall": wall, "name": texts}).n_unique() >= 0.99 * len(wall):
            names.append(name)
    return (
        {"name_column": names[0], "value_column": values[0]}
        if len(names) == len(values) == 1
        else {}
    )
