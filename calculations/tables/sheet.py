"""A header and the rows under it, with columns found by name."""

from collections.abc import Collection
from datetime import date, timedelta
from functools import cache

import numpy as np

from calculations.problems import InputError, Problems, suggest
from calculations.tables.dates import Precision
from calculations.tables.diagnostics import Diagnostics, problem
from calculations.tables.files import TableFile
from calculations.tables.grid import Cells, Grid
from calculations.tables.headers import Header, find_header
from calculations.tables.layout import check_options
from calculations.tables.numerals import (
    NumberRules,
    decimal_marks,
    is_number,
    read_numbers,
    reject_spreadsheet_errors,
)
from calculations.tables.side_rows import check_widths, listed_rows, rows_under
from calculations.tables.stamps import EPOCH, StampTexts
from calculations.tables.table import Column, Ints, column_letter


def find_column(grid: Grid, header: Header, name: str, option: str | None = None) -> int:
    columns = header.columns_called(name)
    if len(columns) == 1:
        return columns[0]
    if columns:
        letters = [column_letter(column) for column in columns]
        message = f"Columns {' and '.join(letters)} have the same name, “{name}”."
        remedy = f"Name the column by its letter, such as ${letters[0]}."
    else:
        message, remedy = f"There is no column “{name}”.", suggest(name, filter(None, header.names))
    place = grid.place if header.row is None else grid.row_place(header.row)
    raise InputError(problem(place, message, remedy, option))


def number_rules(
    grid: Grid, rows: Ints, skipped: Collection[int], decimal: str | None, placeholders: str | None
) -> NumberRules:
    """`skipped` are columns such as times, where a point says nothing about numbers."""

    @cache
    def file_decimal() -> str | None:
        marks: set[str] = set()
        for column in set(range(grid.texts.width)) - set(skipped):
            cells = Cells(grid, column, rows)
            # A stray “1.5” among remarks proves nothing.
            if 2 * is_number(cells.texts).sum() > (cells.texts != "").sum():
                marks |= decimal_marks(cells)
        return marks.pop() if len(marks) == 1 else None

    return NumberRules(decimal, placeholders, file_decimal)


class Sheet:
    """A list with no time column. Each method raises InputError for its column's problems."""

    def __init__(self, grid: Grid, options: dict[str, str]) -> None:
        diagnostics = Diagnostics(grid.file)
        self._grid, self._header = grid, find_header(grid)
        for note in grid.notes:
            diagnostics.note(note)
        under = rows_under(grid, self._header, diagnostics)
        self._rows = listed_rows(grid, self._header, under, diagnostics)
        if not len(self._rows):
            diagnostics.add(
                grid.place, "There are no rows under the header.", "Export the data again."
            )
        check_widths(grid, self._header, self._rows, diagnostics)
        diagnostics.raise_if_any()
        self._date_order = options.get("date_order")
        self._rules = number_rules(
            grid, self._rows, (), options.get("decimal"), options.get("placeholders")
        )
        self.headers = [name for name in self._header.names if name]
        # As a spreadsheet program shows them.
        self.rows: list[int] = (self._rows + 1).tolist()
        # Grows as columns are read.
        self.notes = diagnostics.notes

    def has(self, name: str) -> bool:
        return bool(self._header.columns_called(name))

    def place(self, name: str, index: int) -> str:
        return self._cells(name).place(index)

    def texts(self, name: str) -> list[str]:
        cells, diagnostics = self._cells(name), Diagnostics(self._grid.file)
        reject_spreadsheet_errors(cells, diagnostics)
        self._close(diagnostics)
        return cells.texts.to_list()

    def numbers(self, name: str, *, percent: bool = False) -> Column:
        """With `percent`, the column's unit is %, and a cell that shows 85% is 85."""
        cells, diagnostics = self._cells(name), Diagnostics(self._grid.file)
        (values,) = read_numbers([cells], [percent], self._rules, diagnostics)
        self._close(diagnostics)
        return Column(cells.letter, values)

    def dates(self, name: str) -> list[date | None]:
        """None for a blank cell. A month or a year gives its first day, with a note."""
        cells, diagnostics = self._cells(name), Diagnostics(self._grid.file)
        stamps = StampTexts(cells).read(self._date_order, diagnostics)
        unreadable = ~stamps.readable & (cells.texts != "").to_numpy()
        diagnostics.reject_each(
            cells, unreadable, "{} is not a date.", "Write the date like 2012-01-31."
        )
        if np.any(stamps.readable & (stamps.precision != Precision.DAY)):
            diagnostics.note(
                f"In column {cells.letter}, a month or year was read as its first day."
            )
        self._close(diagnostics)
        return [
            EPOCH + timedelta(days=day) if readable else None
            for day, readable in zip(stamps.days.tolist(), stamps.readable, strict=True)
        ]

    def coarse_dates(self, name: str) -> list[int]:
        """The indices of the cells that hold a month or a year, and no day."""
        stamps = StampTexts(self._cells(name)).read(self._date_order, Diagnostics(self._grid.file))
        return np.flatnonzero(stamps.readable & (stamps.precision != Precision.DAY)).tolist()

    def _cells(self, name: str) -> Cells:
        return Cells(self._grid, find_column(self._grid, self._header, name), self._rows)

    def _close(self, diagnostics: Diagnostics) -> None:
        diagnostics.raise_if_any()
        self.notes += [note for note in diagnostics.notes if note not in self.notes]


def read_sheet(
    data: bytes,
    file_name: str,
    *,
    sheet: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    placeholders: str | None = None,
    date_order: str | None = None,
) -> Sheet:
    declared = {
        "sheet": sheet,
        "encoding": encoding,
        "decimal": decimal,
        "placeholders": placeholders,
        "date_order": date_order,
    }
    problems = Problems()
    options = check_options(declared, (), problems)
    problems.raise_if_any()
    grid = TableFile(data, file_name).grid(options.get("sheet"), options.get("encoding"))
    return Sheet(grid, options)
