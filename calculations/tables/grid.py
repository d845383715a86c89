"""A sheet's cells as text, whatever kind of file they came from."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, TypeVar, cast

import numpy as np
import polars as pl
from numpy.typing import NDArray

from calculations.tables.table import Ints, column_letter

Bools = NDArray[np.bool_]
T = TypeVar("T")

# The header is looked for in this many rows.
TOP_ROWS = 200
# Stands in a cell's text for a formula that was saved without its result.
UNCALCULATED = "#NOT CALCULATED"
# Copying from web pages leaves invisible marks that Unicode doesn't count as spaces.
PADDING = " \t\r\n\u00a0\u2007\u2009\u202f\u3000\u200b\u200e\u200f\ufeff"


@dataclass(frozen=True)
class Grid:
    """Starts at cell A1. Rows and columns are counted from 0."""

    file: str
    sheet: str | None
    texts: pl.DataFrame
    # True where a workbook holds a real number, so that its point is surely a decimal point.
    stored: pl.DataFrame | None = None
    counts_from_1904: bool = False
    # For a text file: what divides its cells, and how many each row has.
    separator: str | None = None
    widths: Ints | None = None
    notes: tuple[str, ...] = ()
    # For a grid that was rearranged: the file's row and column of each cell, column by column.
    origins: list[tuple[Ints, Ints]] | None = None
    # The results of functions marked `cached_per_column`.
    cache: dict[object, Any] = field(default_factory=dict, init=False, repr=False)

    @property
    def place(self) -> str:
        return self.file if self.sheet is None else f"{self.file}, sheet “{self.sheet}”"

    def row_place(self, row: int) -> str:
        return f"{self.place}, row {row + 1}"

    @cached_property
    def top(self) -> list[list[str]]:
        return self.tidy_rows(np.arange(min(TOP_ROWS, self.texts.height)))

    def tidy_rows(self, rows: Ints) -> list[list[str]]:
        return [_tidy(row) for row in self.texts[rows].rows()]

    def row(self, row: int) -> list[str]:
        return _tidy(self.texts.row(row))

    def stripped(self, rows: Ints) -> pl.DataFrame:
        return self.texts[rows].select(pl.all().str.strip_chars(PADDING).fill_null(""))


def _tidy(row: tuple[str | None, ...]) -> list[str]:
    return [text.strip(PADDING) if text else "" for text in row]


@dataclass(frozen=True)
class Cells:
    """Some cells of one column."""

    grid: Grid
    column: int
    rows: Ints

    @property
    def letter(self) -> str:
        """The column in the file. Empty if the cells come from several columns."""
        if self.grid.origins is None:
            return column_letter(self.column)
        columns = self.file_columns
        is_one = len(columns) and (columns == columns[0]).all()
        return column_letter(int(columns[0])) if is_one else ""

    @property
    def file_rows(self) -> Ints:
        """Counted from 0."""
        if self.grid.origins is None:
            return self.rows
        rows, _ = self.grid.origins[self.column]
        return rows[self.rows]

    @property
    def file_columns(self) -> Ints:
        if self.grid.origins is None:
            return np.full(len(self.rows), self.column)
        _, columns = self.grid.origins[self.column]
        return columns[self.rows]

    @cached_property
    def raw(self) -> pl.Series:
        return self._pick(self.grid.texts)

    @cached_property
    def texts(self) -> pl.Series:
        """Without padding. A blank cell is empty text."""
        return self.raw.str.strip_chars(PADDING).fill_null("")

    @cached_property
    def stored(self) -> Bools:
        if self.grid.stored is None:
            return np.broadcast_to(False, len(self.rows))
        return self._pick(self.grid.stored).to_numpy()

    def take(self, which: Ints | Bools) -> "Cells":
        return replace(self, rows=self.rows[which])

    def head(self, count: int) -> "Cells":
        return replace(self, rows=self.rows[:count])

    def rewritten(self, texts: pl.Series) -> "Cells":
        """The same cells with other texts. Messages about them still name the file's cells."""
        height = self.grid.texts.height
        positions = np.zeros(height, dtype=np.int64)
        positions[self.rows] = np.arange(len(self.rows))
        column = (
            texts.gather(positions) if len(texts) else pl.Series([None] * height, dtype=pl.String)
        )
        whole = replace(self, rows=np.arange(height))
        grid = Grid(
            file=self.grid.file,
            sheet=self.grid.sheet,
            texts=pl.DataFrame({"0": column}),
            counts_from_1904=self.grid.counts_from_1904,
            origins=[(whole.file_rows, whole.file_columns)],
        )
        return Cells(grid, 0, self.rows)

    def address(self, index: int) -> str:
        """Where a cell is in the file, such as B7."""
        cell = replace(self, rows=self.rows[[index]])
        return f"{cell.letter}{cell.file_rows[0] + 1}"

    def place(self, index: int) -> str:
        return f"{self.grid.place}, cell {self.address(index)}"

    def quote(self, index: int) -> str:
        return quote(self.texts[int(index)])

    def _pick(self, frame: pl.DataFrame) -> pl.Series:
        series, run = frame.to_series(self.column), _as_range(self.rows)
        return series.slice(run.start, len(run)) if run else series.gather(self.rows)


def _as_range(rows: Ints) -> range | None:
    """The rows as a range, if each follows the one before it."""
    if len(rows) and rows[-1] - rows[0] + 1 == len(rows) and (rows[1:] > rows[:-1]).all():
        return range(int(rows[0]), int(rows[-1]) + 1)
    return None


def cached_per_column(compute: Callable[[Cells], T]) -> Callable[[Cells], T]:
    """Caches results with the grid, because previewing and reading a file repeat much work."""

    def kept(cells: Cells) -> T:
        cache = cells.grid.cache
        key = (compute, cells.column, _as_range(cells.rows) or cells.rows.tobytes())
        if key not in cache:
            cache[key] = compute(cells)
        return cast(T, cache[key])

    return kept


def quote(text: str, limit: int = 40) -> str:
    text = " ".join(text.split())
    return f"“{text}”" if len(text) <= limit else f"“{text[:limit]}…”"


def matches(texts: pl.Series, pattern: str) -> Bools:
    return texts.str.contains(pattern).fill_null(False).to_numpy()
