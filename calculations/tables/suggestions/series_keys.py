"""Finds the columns of readings, and in a long table the columns that tell its series apart."""

import re

import polars as pl

from calculations.tables.grid import Cells
from calculations.tables.header_words import words_of
from calculations.tables.numbered_intervals import BLOCK_WORD
from calculations.tables.shapes import Arranged
from calculations.tables.side_columns import (
    QUALITY_HEADER,
    flag_columns,
    holds_only_flags,
    unit_columns,
)
from calculations.tables.stamps import Stamps
from calculations.tables.time_texts import part_named

_NAME_HEADER = re.compile(
    r"(tag|point|channel|meter|parameter|variable|series|sensor|site|register|signal|device)"
    r" ?(name|id|no\.?|number|code)?|name|id|mpan|nmi"
)
_COUNT_HEADER = re.compile(r"#|record|row|index|(s|sl|sr|serial)\.? ?no\.?|no\.?|.*\b(id|number)")
_MOST = 0.8
_NEARLY_ALL = 0.99
_MAX_KEYS = 3


def reading_columns(source: Arranged) -> list[int]:
    """The columns of numbers that are not record numbers, flags or parts of a date."""
    return [
        column
        for column, name in source.spare_columns.items()
        if source.has_numbers(column) and not _is_label(source, column, words_of(name))
    ]


def _is_label(source: Arranged, column: int, words: str) -> bool:
    if (
        _COUNT_HEADER.fullmatch(words)
        or BLOCK_WORD.fullmatch(words)
        or QUALITY_HEADER.search(words)
    ):
        return True
    # “Meter” may head the meter's number or its readings, and “Min” a minute or a minimum.
    if _NAME_HEADER.fullmatch(words) or part_named(words):
        texts = source.sample(column)
        return all(text.isdigit() for text in texts) and 2 * len(set(texts)) <= len(texts)
    return source.has_dates(column)


def key_columns(source: Arranged, stamps: Stamps) -> list[int]:
    """The fewest columns that tell the rows of one time apart, with a name column first."""
    rows = source.rows[stamps.readable]
    times = {"time": pl.Series((stamps.wall - stamps.offsets)[stamps.readable])}
    if name_column := source.layout.name_column:
        times["name"] = Cells(source.grid, source.column(name_column), rows).texts
    frame = pl.DataFrame(times)
    candidates = {
        column: Cells(source.grid, column, rows).texts.str.to_lowercase().alias(str(column))
        for column in _label_columns(source)
    }
    named = [at for at in candidates if _NAME_HEADER.fullmatch(words_of(source.header.names[at]))]
    # A ticket's number tells deliveries apart, but names no series.
    candidates = {
        column: texts
        for column, texts in candidates.items()
        if texts.n_unique() > 1 and (column in named or 2 * texts.n_unique() <= len(rows))
    }
    if not candidates:
        return []
    if frame.n_unique() >= _MOST * len(rows):
        # A historian logs each tag at its own moments, so that stamps needn't repeat.
        tags = [at for at in named if at in candidates and _are_interleaved(frame, candidates[at])]
        return [] if name_column else tags[:1]
    most_possible = frame.with_columns(candidates.values()).n_unique()
    keys: list[int] = []
    while len(keys) < _MAX_KEYS and frame.n_unique() < _NEARLY_ALL * most_possible:
        best = max(candidates, key=lambda at: frame.with_columns(candidates[at]).n_unique())
        frame = frame.with_columns(candidates[best])
        keys.append(best)
    keys.sort(key=lambda column: column not in named)
    return keys if frame.n_unique() >= _MOST * len(rows) else []


def _label_columns(source: Arranged) -> list[int]:
    """The columns that may name a series. Units come last, because a name says more."""
    flags = [column for column in flag_columns(source) if holds_only_flags(source, column)]
    excluded = {*reading_columns(source), *flags}
    units = set(unit_columns(source))
    columns = [
        column
        for column, name in source.spare_columns.items()
        if column not in excluded and not part_named(name) and not source.has_dates(column)
    ]
    return sorted(columns, key=lambda column: column in units)[:20]


def _are_interleaved(frame: pl.DataFrame, names: pl.Series) -> bool:
    """Whether several series run at once. A meter that replaces another is the same series."""
    in_time_order = frame.with_columns(name=names).sort("time")["name"]
    return in_time_order.rle_id().n_unique() > names.n_unique()
