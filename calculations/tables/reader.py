"""Reads a file of timed rows into a Table."""

from collections.abc import Collection, Sequence
from dataclasses import asdict, dataclass

import numpy as np

from calculations.problems import InputError, suggest
from calculations.tables.diagnostics import Diagnostics, problem
from calculations.tables.files import TableFile
from calculations.tables.grid import Bools, Cells, Grid
from calculations.tables.headers import Header, find_header
from calculations.tables.interval import Interval
from calculations.tables.layout import COLUMN_OPTIONS, TIME_OPTIONS, Layout
from calculations.tables.long_tables import merge_series, series_names, series_rows
from calculations.tables.numerals import read_numbers, reject_spreadsheet_errors
from calculations.tables.sheet import find_column, number_rules
from calculations.tables.side_rows import check_widths, rows_under, stampless_side_rows
from calculations.tables.stamps import StampTexts
from calculations.tables.table import Column, Floats, Ints, Table
from calculations.tables.timeline import StampColumn, check_overlaps, even_rows, uneven_rows


def read_table(
    data: bytes,
    file_name: str,
    layout: Layout,
    columns: Sequence[str],
    *,
    percent_columns: Collection[str] = (),
) -> Table:
    """Raises InputError with every problem found.

    `percent_columns` are those whose declared unit is %: there a cell that shows 85% is 85, and
    anywhere else it is an error.
    """
    return read_opened(TableFile(data, file_name), layout, columns, percent_columns)


def read_opened(
    file: TableFile, layout: Layout, columns: Sequence[str], percent_columns: Collection[str]
) -> Table:
    layout = Layout.from_mapping(asdict(layout))
    asked = list(dict.fromkeys(columns))
    named = {option: name for option in COLUMN_OPTIONS if (name := getattr(layout, option))}
    grid = file.grid(layout.sheet, layout.encoding, [*named.values(), *asked])
    header = find_header(grid, [*named.values(), *([] if layout.name_column else asked)])
    reader = _TableReader(grid, header, layout, named, asked, percent_columns)
    return reader.long_table() if layout.name_column else reader.wide_table()


@dataclass(frozen=True)
class _Times:
    time: StampColumn
    end: StampColumn | None

    def take(self, which: Ints | Bools) -> "_Times":
        return _Times(self.time.take(which), self.end.take(which) if self.end else None)


class _TableReader:
    def __init__(
        self,
        grid: Grid,
        header: Header,
        layout: Layout,
        named: dict[str, str],
        asked: list[str],
        percent_columns: Collection[str],
    ) -> None:
        self.grid, self.header, self.layout = grid, header, layout
        self.asked, self.percent_columns = asked, percent_columns
        self.every = Interval.parse(layout.every) if layout.every else None
        self.diagnostics = Diagnostics(grid.file)
        option_columns = {option: self._find(name, option) for option, name in named.items()}
        values = {} if layout.name_column else {name: self._find(name) for name in asked}
        if None in option_columns.values():
            self.diagnostics.raise_if_any()
        self.at = {
            option: column for option, column in option_columns.items() if column is not None
        }
        self.values_at = {name: column for name, column in values.items() if column is not None}
        self.time_columns = [self.at[option] for option in TIME_OPTIONS if option in self.at]
        self.rows, self.times = self._data_rows()

    def wide_table(self) -> Table:
        cells = {name: Cells(self.grid, at, self.rows) for name, at in self.values_at.items()}
        edges = self._edges(self.times) if self.times else None
        values = self._numbers(cells)
        self.diagnostics.raise_if_any()
        assert edges is not None
        starts, ends, order = edges
        columns = {name: Column(cells[name].letter, values[name][order]) for name in cells}
        return self._table(starts, ends, self.rows[order], columns)

    def long_table(self) -> Table:
        names = Cells(self.grid, self.at["name_column"], self.rows)
        readings = Cells(self.grid, self.at["value_column"], self.rows)
        nameless = (names.texts == "").to_numpy() & (readings.texts != "").to_numpy()
        self.diagnostics.reject_each(
            names, nameless, "The reading has no name.", "Enter the name of its series."
        )
        reject_spreadsheet_errors(names, self.diagnostics)
        members = {name: series_rows(names, name) for name in self.asked}
        for name in [name for name, rows in members.items() if not rows.any()]:
            del members[name]
            place = f"{self.grid.place}, column {names.letter}"
            self.diagnostics.add(
                place, f"No row is named “{name}”.", suggest(name, series_names(names))
            )
        times = self.times
        edges = {name: self._edges(times.take(rows)) for name, rows in members.items() if times}
        cells = {name: readings.take(rows) for name, rows in members.items()}
        values = self._numbers(cells)
        self.diagnostics.raise_if_any()
        series = {
            name: (starts, ends, cells[name].rows[order], values[name][order])
            for name, (starts, ends, order) in edges.items()
        }
        starts, ends, rows, columns = merge_series(series, readings.letter)
        time = Cells(self.grid, self.at["time"], self.rows)
        check_overlaps(starts, ends, rows, time, self.layout, self.diagnostics)
        self.diagnostics.raise_if_any()
        return self._table(starts, ends, rows, columns)

    def _find(self, name: str, option: str | None = None) -> int | None:
        try:
            return find_column(self.grid, self.header, name, option)
        except InputError as error:
            self.diagnostics.problems += error.problems
            return None

    def _data_rows(self) -> tuple[Ints, _Times | None]:
        """The data rows, and their stamps if all are sound."""
        grid, diagnostics = self.grid, self.diagnostics
        rows = rows_under(grid, self.header, diagnostics)
        known = len(diagnostics.problems)
        times = _Times(
            self._stamps("time", rows), self._stamps("end", rows) if self.layout.end else None
        )
        stamped = times.time.stamps.readable
        values = (
            [self.at["value_column"]] if self.layout.value_column else [*self.values_at.values()]
        )
        side = stampless_side_rows(
            grid, self.header, rows, stamped, self.time_columns, values, diagnostics
        )
        if side.all():
            message = "There are no rows with a date under the header."
            remedy = "Check the time column, or export the data again."
            raise InputError(*diagnostics.problems, problem(grid.place, message, remedy))
        if side.any():
            rows, times = rows[~side], times.take(~side)
        self._reject_unreadable(times.time, self.at.get("clock"))
        if times.end:
            self._reject_unreadable(times.end, None)
        is_sound = len(diagnostics.problems) == known
        check_widths(grid, self.header, rows, diagnostics)
        return rows, times if is_sound else None

    def _stamps(self, option: str, rows: Ints) -> StampColumn:
        cells = Cells(self.grid, self.at[option], rows)
        has_clock = option == "time" and "clock" in self.at
        texts = StampTexts(cells, Cells(self.grid, self.at["clock"], rows) if has_clock else None)
        monthly = bool(self.every and self.every.months)
        return StampColumn(
            cells, texts.read(self.layout.date_order, self.diagnostics, monthly=monthly)
        )

    def _reject_unreadable(self, time: StampColumn, clock_column: int | None) -> None:
        if time.stamps.readable.all():
            return
        cells, diagnostics = time.cells.take(~time.stamps.readable), self.diagnostics
        if clock_column is not None:
            has_date = StampTexts(cells).under(None).readable
            clocks = Cells(self.grid, clock_column, cells.rows)
            message = "{} is not a time of day that goes with the row's date."
            diagnostics.reject_each(clocks, has_date, message, "Write the time like 14:30.")
            cells = cells.take(~has_date)
        blank = (cells.texts == "").to_numpy()
        remedy = "Enter the date. If the row is a total, label it “Total”."
        diagnostics.reject_each(cells, blank, "The row has no date.", remedy)
        other = ~blank & ~reject_spreadsheet_errors(cells, diagnostics)
        remedy = "Write the date like 2012-01-31 14:30, 2012-01-31 or 2012-01."
        diagnostics.reject_each(cells, other, "{} is not a date.", remedy)

    def _edges(self, times: _Times) -> tuple[Ints, Ints, Ints]:
        """Starts and ends in time order, and the order that puts the file's rows so."""
        known = len(self.diagnostics.problems)
        if times.end:
            starts, ends = uneven_rows(times.time, times.end, self.layout, self.diagnostics)
        else:
            assert self.every is not None
            starts, ends = even_rows(times.time, self.every, self.layout, self.diagnostics)
        order = np.argsort(starts, kind="stable")
        starts, ends, cells = starts[order], ends[order], times.time.cells
        # Overlaps that follow from an open question would only bury it.
        if len(self.diagnostics.problems) == known:
            check_overlaps(starts, ends, cells.rows[order], cells, self.layout, self.diagnostics)
        return starts, ends, order

    def _numbers(self, cells: dict[str, Cells]) -> dict[str, Floats]:
        skipped = [column for option, column in self.at.items() if option != "value_column"]
        layout = self.layout
        rules = number_rules(self.grid, self.rows, skipped, layout.decimal, layout.placeholders)
        percents = [name in self.percent_columns for name in cells]
        values = read_numbers(list(cells.values()), percents, rules, self.diagnostics)
        return dict(zip(cells, values, strict=True))

    def _table(self, starts: Ints, ends: Ints, rows: Ints, columns: dict[str, Column]) -> Table:
        grid = self.grid
        return Table(
            grid.file, grid.sheet, starts, ends, rows + 1, columns, tuple(self.diagnostics.notes)
        )
