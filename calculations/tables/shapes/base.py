"""What every shape provides, and the unpivoting that several of them share."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache

import numpy as np
import polars as pl

from calculations.tables.diagnostics import Diagnostics
from calculations.tables.grid import Cells, Grid
from calculations.tables.header_words import names_time
from calculations.tables.headers import Header
from calculations.tables.layout import Layout, Options
from calculations.tables.stamps import StampTexts
from calculations.tables.stated_units import unit_in_name
from calculations.tables.table import Ints
from calculations.tables.time_texts import split_ranges

# The name of the only series of a table that has no name column.
ONLY_SERIES = "value"
NUMBER = re.compile(r"""(?:'|=")?[-+−]?[.,]?\d[\d\s.,'’]*(?:[eE][-+]?\d+)?\s?%?"?""")
_SAMPLE_ROWS = 200
_MOST = 0.8


# A file is surveyed several times, with the same samples.
@lru_cache(maxsize=256)
def _are_numbers(texts: tuple[str, ...]) -> bool:
    with_digits = [text for text in texts if re.match(r"[^\w\[]*\d", text)]
    count = sum(1 for text in with_digits if NUMBER.fullmatch(text) or _has_unit(text))
    return 2 * count > len(with_digits) and 10 * count >= len(texts)


@dataclass(frozen=True)
class Arranged:
    """A file's table with time running down its rows, and the layout that reads it so."""

    shape: str
    grid: Grid
    header: Header
    # The rows under the header. Totals and remarks may still be among them.
    rows: Ints
    layout: Layout
    # The table's keys that the shape settles, for a proposal.
    proposed: Options = field(default_factory=dict)
    # The file's header row, counted from 0, if `header` is not in the file as it stands.
    header_row: int | None = None
    # True if the shape made up the name column, because the file holds one unnamed series.
    is_one_series: bool = False

    def with_rows(self, rows: Ints) -> "Arranged":
        return replace(self, rows=rows)

    def column(self, name: str) -> int:
        return self.header.columns_called(name)[0]

    def cells(self, name: str) -> Cells:
        return Cells(self.grid, self.column(name), self.rows)

    @cached_property
    def spare_columns(self) -> dict[int, str]:
        """The header of each column that no option names."""
        named = (self.header.columns_called(name) for _, name in self.layout.named_columns)
        used = {column for columns in named for column in columns}
        return {at: name for at, name in enumerate(self.header.names) if name and at not in used}

    @cached_property
    def sample_rows(self) -> Ints:
        """The first rows, and others spread over the whole table."""
        step = max(len(self.rows) // _SAMPLE_ROWS, 1)
        return np.union1d(self.rows[: _SAMPLE_ROWS // 2], self.rows[::step])

    @cached_property
    def _samples(self) -> list[list[str]]:
        key = ("samples", self.sample_rows.tobytes())
        if key not in self.grid.cache:
            self.grid.cache[key] = self.grid.tidy_rows(self.sample_rows)
        rows = self.grid.cache[key]
        return [[row[at] for row in rows if row[at]] for at in range(len(self.header.names))]

    def sample(self, column: int) -> list[str]:
        """Some texts of a column, without the empty ones."""
        return self._samples[column]

    def has_numbers(self, column: int) -> bool:
        """Whether a column holds readings, though status texts may stand among them."""
        return _are_numbers(tuple(self.sample(column)))

    def has_dates(self, column: int) -> bool:
        texts, name = self.sample(column), self.header.names[column]
        # A reading of 40909 or 2012 looks just like a date.
        is_unnamed_stamp = name.startswith("$") and column == 0
        are_numbers = _count_plain_numbers(tuple(texts)) > (1 - _MOST) * len(texts)
        if not texts or (are_numbers and not names_time(name) and not is_unnamed_stamp):
            return False
        cells = Cells(self.grid, column, self.sample_rows)
        cells = cells.take(cells.texts.str.contains(r"\d").to_numpy())
        if 2 * len(cells.rows) < len(texts):
            return False
        starts = halves[0] if (halves := split_ranges(cells)) else cells
        return bool(StampTexts(starts).under(None).readable.mean() >= _MOST)


def _has_unit(text: str) -> bool:
    """Whether a cell is like “12 kWh”. Its column holds readings, though the reader refuses it."""
    number = NUMBER.match(text)
    return bool(number and unit_in_name(text[number.end() :]))


@lru_cache(maxsize=256)
def _count_plain_numbers(texts: tuple[str, ...]) -> int:
    return sum(map(_is_plain_number, texts))


def _is_plain_number(text: str) -> bool:
    """31.01.2012 has only digits and points too, but it is no number."""
    return bool(NUMBER.fullmatch(text)) and not re.match(r"\d\d?\.\d\d?\.\d|\d{4}\.\d+\.\d", text)


@dataclass(frozen=True)
class Shape:
    name: str
    recognises: Callable[[Grid], bool]
    arrange: Callable[[Grid, Layout, Sequence[str], Diagnostics], Arranged]
    # A format is known by its content, so a table needs no `shape` key for it.
    is_format: bool = False


@dataclass(frozen=True)
class Picked:
    """A column of an unpivoted table: where each of its cells is in the file."""

    rows: Ints
    columns: Ints
    # Texts that stand in place of the file's own.
    texts: pl.Series | None = None


def unpivot(grid: Grid, picked: Mapping[str, Picked]) -> tuple[Grid, Header, Ints]:
    """Builds a grid from picked cells, and returns it with its header and its rows."""
    columns = list(picked.values())
    texts = {
        str(at): _gather(grid.texts, each) if each.texts is None else each.texts
        for at, each in enumerate(columns)
    }
    stored = None
    if grid.stored is not None:
        stored = pl.DataFrame(
            {str(at): _gather(grid.stored, each) for at, each in enumerate(columns)}
        )
    unpivoted = Grid(
        file=grid.file,
        sheet=grid.sheet,
        texts=pl.DataFrame(texts),
        stored=stored,
        counts_from_1904=grid.counts_from_1904,
        separator=grid.separator,
        origins=[(each.rows, each.columns) for each in columns],
    )
    return unpivoted, Header(None, list(picked)), np.arange(len(columns[0].rows))


def texts_at(grid: Grid, rows: Ints, columns: Ints) -> pl.Series:
    return _gather(grid.texts, Picked(rows, columns)).str.strip_chars().fill_null("")


def _gather(frame: pl.DataFrame, cells: Picked) -> pl.Series:
    used, position = np.unique(cells.columns, return_inverse=True)
    stacked = pl.concat([frame.to_series(int(column)) for column in used.tolist() or [0]])
    return stacked.rechunk().gather(position * frame.height + cells.rows)


def unused_name(wanted: str, names: Sequence[str]) -> str:
    """A header for a column that a shape adds, which none of the file's own headers has."""
    taken = {name.casefold() for name in names}
    while wanted.casefold() in taken:
        wanted += "'"
    return wanted
