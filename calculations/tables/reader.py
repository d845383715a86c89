"""Reads a file of timed rows into a Table."""

from collections.abc import Collection, Sequence
from dataclasses import asdict, replace

from calculations.problems import InputError, suggest
from calculations.tables import cross_checks
from calculations.tables.diagnostics import Diagnostics, problem
from calculations.tables.files import TableFile
from calculations.tables.grid import Bools, Cells
from calculations.tables.header_words import names_day_count
from calculations.tables.headers import fold
from calculations.tables.layout import EVENT, SINCE_PREVIOUS, TIME_OPTIONS, Layout
from calculations.tables.long_tables import (
    TimedColumn,
    merge_series,
    rows_by_series,
    rows_matching,
    series_names,
)
from calculations.tables.numerals import reject_spreadsheet_errors
from calculations.tables.overlaps import check_overlaps
from calculations.tables.row_edges import Edges, find_edges
from calculations.tables.series_values import SeriesValues
from calculations.tables.shapes import Arranged, arrange
from calculations.tables.sheet import find_column
from calculations.tables.side_rows import check_widths, stampless_side_rows
from calculations.tables.table import Column, Ints, Table
from calculations.tables.time_columns import RowTimes, TimeColumns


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
    # An import often asks for just what the proposal has read.
    request = (layout, set(asked), set(percent_columns))
    if file.last_read is None or file.last_read[0] != request:
        file.last_read = None
        file.last_read = request, _read(file, layout, asked, percent_columns)
    _, table = file.last_read
    return replace(table, columns={name: table.columns[name] for name in asked})


def _read(
    file: TableFile, layout: Layout, asked: list[str], percent_columns: Collection[str]
) -> Table:
    named = [name for _, name in layout.named_columns]
    grid = file.grid(layout.sheet, layout.encoding, [*named, *asked])
    diagnostics = Diagnostics(grid.file)
    headers = named if layout.name_column else [*named, *asked]
    source = arrange(grid, layout, headers, diagnostics)
    source.layout.check_complete()
    reader = _TableReader(source, asked, set(percent_columns), diagnostics)
    return reader.long_table() if source.layout.name_column else reader.wide_table()


class _TableReader:
    def __init__(
        self, source: Arranged, asked: list[str], percents: set[str], diagnostics: Diagnostics
    ) -> None:
        self.grid, self.header, self.layout = source.grid, source.header, source.layout
        self.asked, self.diagnostics = asked, diagnostics
        named = self.layout.named_columns
        option_columns = [self._find(name, option) for option, name in named]
        value_names = [] if self.layout.name_column else asked
        located = {name: self._find(name) for name in value_names}
        if None in option_columns:
            diagnostics.raise_if_any()
        self.value_columns = {name: at for name, at in located.items() if at is not None}
        rows, self.times = self._data_rows(source)
        self.source = replace(source, rows=rows)
        self.values = SeriesValues(self.source, percents, diagnostics)
        self._edges_by_stamps: dict[bytes, Edges] = {}

    def wide_table(self) -> Table:
        rows = self.source.rows
        cells = {name: Cells(self.grid, at, rows) for name, at in self.value_columns.items()}
        edges = self._find_edges(self.times) if self.times else None
        columns = self.values.read(cells)
        self.diagnostics.raise_if_any()
        assert edges is not None
        columns = {name: _in_order(column, edges) for name, column in columns.items()}
        return self._table(edges.starts, edges.ends, rows[edges.order], columns, cells)

    def long_table(self) -> Table:
        assert self.layout.value_column is not None
        readings = self.source.cells(self.layout.value_column)
        members = self._series_rows(readings)
        times = self.times
        edges = {name: self._edges(times.take(rows)) for name, rows in members.items() if times}
        cells = {name: readings.take(rows) for name, rows in members.items()}
        own_columns = self.values.read(cells)
        self.diagnostics.raise_if_any()
        assert times is not None
        series = {
            name: TimedColumn(
                starts=own.starts,
                ends=own.ends,
                cells=cells[name].take(own.order),
                column=_in_order(own_columns[name], own),
            )
            for name, own in edges.items()
        }
        are_events = self.layout.every == EVENT
        starts, ends, rows, columns = merge_series(series, are_events=are_events)
        if not are_events:
            stamps = replace(times.time.cells, rows=rows)
            check_overlaps(starts, ends, stamps, self.layout, self.diagnostics)
        self.diagnostics.raise_if_any()
        return self._table(starts, ends, rows, columns, cells)

    def _series_rows(self, readings: Cells) -> dict[str, Ints]:
        assert self.layout.name_column is not None
        names, diagnostics = self.source.cells(self.layout.name_column), self.diagnostics
        nameless = (names.texts == "").to_numpy() & (readings.texts != "").to_numpy()
        remedy = "Enter the name of its series."
        diagnostics.reject_each(names, nameless, "The reading has no name.", remedy)
        reject_spreadsheet_errors(names, diagnostics)
        rows_of = rows_by_series(names)
        members = {}
        for name in self.asked:
            if fold(name) in rows_of:
                members[name] = rows_of[fold(name)]
            else:
                place = (
                    f"{self.grid.place}, column {names.letter}" if names.letter else self.grid.place
                )
                diagnostics.add(
                    place, f"No row is named “{name}”.", suggest(name, series_names(names))
                )
        return members

    def _find(self, name: str, option: str | None = None) -> int | None:
        try:
            return find_column(self.grid, self.header, name, option)
        except InputError as error:
            self.diagnostics.problems += error.problems
            return None

    def _data_rows(self, source: Arranged) -> tuple[Ints, RowTimes | None]:
        """The data rows, and their stamps if all are sound."""
        grid, layout, diagnostics, rows = self.grid, self.layout, self.diagnostics, source.rows
        problems_before = len(diagnostics.problems)
        columns = TimeColumns(grid, self.header, layout, rows)
        times = columns.read(diagnostics)
        time_columns = [
            source.column(name) for option, name in layout.named_columns if option in TIME_OPTIONS
        ]
        value_columns = list(self.value_columns.values())
        if layout.value_column:
            value_columns = [source.column(layout.value_column)]
        stamped = times.time.stamps.readable
        kept = ~stampless_side_rows(
            grid, self.header, rows, stamped, time_columns, value_columns, diagnostics
        )
        if not kept.any():
            message = "There are no rows with a date under the header."
            remedy = "Check the time column, or export the data again."
            raise InputError(*diagnostics.problems, problem(grid.place, message, remedy))
        data_rows = rows[kept]
        for name, wanted in (layout.where or {}).items():
            kept &= self._rows_where(source.cells(name), wanted, kept)
        if not kept.all():
            rows, times = rows[kept], times.take(kept)
        columns.reject_unreadable(times, diagnostics)
        is_sound = len(diagnostics.problems) == problems_before
        check_widths(grid, self.header, data_rows, diagnostics)
        return rows, times if is_sound else None

    def _rows_where(self, cells: Cells, wanted: str, among: Bools) -> Bools:
        header = self.header.names[cells.column]
        is_match = rows_matching(cells, [wanted])
        if not (is_match & among).any():
            message = f"No row has “{wanted}” in the column “{header}”."
            remedy = suggest(wanted, series_names(cells.take(among)))
            raise InputError(problem(self.grid.place, message, remedy, "where"))
        self.diagnostics.note(f"Read only the rows with “{wanted}” in the column “{header}”.")
        return is_match

    def _edges(self, times: RowTimes) -> Edges:
        """The series of a long table often have the same stamps, which are worked out once."""
        stamps = [times.time.stamps, *([times.end.stamps] if times.end else [])]
        key = b"".join(each.wall.tobytes() + each.offsets.tobytes() for each in stamps)
        if key in self._edges_by_stamps:
            return self._edges_by_stamps[key]
        rows = times.time.cells.rows
        edges = self._find_edges(times)
        # Which rows are left out depends on the readings too.
        if len(edges.order) == len(rows) and self._day_counts(rows) is None:
            self._edges_by_stamps[key] = edges
        return edges

    def _find_edges(self, times: RowTimes) -> Edges:
        rows = times.time.cells.rows
        days = self._day_counts(rows)
        return find_edges(times, Cells(self.grid, 0, rows), self.layout, days, self.diagnostics)

    def _day_counts(self, rows: Ints) -> Cells | None:
        if self.layout.every != SINCE_PREVIOUS:
            return None
        columns = [at for at, name in enumerate(self.header.names) if names_day_count(name)]
        return Cells(self.grid, columns[0], rows) if columns else None

    def _table(
        self,
        starts: Ints,
        ends: Ints,
        rows: Ints,
        columns: dict[str, Column],
        cells: dict[str, Cells],
    ) -> Table:
        assert self.times is not None
        cross_checks.check_time_header(self.source, self.times, self.diagnostics)
        cross_checks.check_from_and_to(self.source, starts, ends, rows, self.diagnostics)
        cross_checks.check_interval_columns(self.source, cells, self.diagnostics)
        return Table(
            file=self.grid.file,
            sheet=self.grid.sheet,
            starts=starts,
            ends=ends,
            rows=Cells(self.grid, 0, rows).file_rows + 1,
            columns=columns,
            notes=tuple(self.diagnostics.notes),
            is_events=self.layout.every == EVENT,
            warnings=tuple(self.diagnostics.warnings),
            headers=tuple(self._headers()),
        )

    def _headers(self) -> Sequence[str]:
        name_column = self.layout.name_column
        return series_names(self.source.cells(name_column)) if name_column else self.header.names


def _in_order(column: Column, edges: Edges) -> Column:
    if edges.is_in_file_order and len(edges.order) == len(column.values):
        return column
    reasons = None if column.blank_reasons is None else column.blank_reasons[edges.order]
    return replace(column, values=column.values[edges.order], blank_reasons=reasons)
