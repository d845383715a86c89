"""Reads all the series of a file for a proposal, and adds up each."""

import re
from dataclasses import dataclass

import numpy as np

from calculations.problems import InputError, Problem
from calculations.tables.dates import HOUR
from calculations.tables.diagnostics import problem
from calculations.tables.files import TableFile
from calculations.tables.headers import fold
from calculations.tables.layout import UNTIL_NEXT, Layout
from calculations.tables.long_tables import series_names
from calculations.tables.reader import read_opened
from calculations.tables.shapes import Arranged
from calculations.tables.side_columns import described_column
from calculations.tables.stated_units import is_rate, unit_times_hours
from calculations.tables.suggestions.series_keys import reading_columns
from calculations.tables.suggestions.survey import Survey
from calculations.tables.table import Table, column_letter
from calculations.units import known_unit

_MAX_SERIES_READ_SINGLY = 30


@dataclass(frozen=True)
class ProposedColumn:
    # What a series' `column` must be.
    column: str
    # The unit that the file states. None if it states none.
    unit: str | None = None
    # The sum of the readings, or for a rate the sum of each reading times its hours. None if the
    # column can't be read, or if the total depends on an open question.
    total: float | None = None
    # The unit of the total, such as kWh for readings in kW.
    total_unit: str | None = None
    is_rate: bool = False
    reading_count: int = 0
    # While the question about `where` is open: the answer under which this series is read.
    where: dict[str, str] | None = None


def trial_read(
    file: TableFile, layout: Layout, survey: Survey
) -> tuple[Table | None, list[ProposedColumn], list[Problem]]:
    """A fault in one series doesn't stop the others from being read."""
    source = survey.source
    names, percents = _series(source, layout)
    if not names:
        message = "No column holds numbers that could be readings."
        remedy = "Check that this is the right file, and the right sheet."
        return None, [], [problem(source.grid.place, message, remedy)]

    def read(columns: list[str]) -> tuple[Table | None, list[Problem]]:
        try:
            return read_opened(file, layout, columns, percents), []
        except InputError as error:
            return None, error.problems

    table, problems = read(names)
    if table is None and len(names) > 1:
        if source.layout.name_column and len(names) <= _MAX_SERIES_READ_SINGLY:
            sound = [name for name in names if read([name])[0]]
        else:
            sound = _untouched_columns(source, names, problems)
        if 0 < len(sound) < len(names):
            table, _ = read(sound)
    columns = [
        _added_up(name, table, layout) if table and name in table.columns else ProposedColumn(name)
        for name in names
    ]
    return table, columns, problems


def _series(source: Arranged, layout: Layout) -> tuple[list[str], set[str]]:
    """The names of the series, and those of them whose cells have a per cent sign."""
    own = source.layout
    named = (name for _, name in own.named_columns)
    if not all(source.header.columns_called(name) for name in named):
        # The reader names the missing column.
        return [source.header.labels[0]], set()
    if own.name_column and own.value_column:
        names, readings = source.cells(own.name_column), source.cells(own.value_column).texts
        has_digits = readings.str.contains(r"\d").to_numpy()
        in_percent = series_names(names.take(readings.str.ends_with("%").to_numpy()))
        series = series_names(names.take(has_digits)) or series_names(names)
        # A row of totals can be asked for by name, but it is no meter.
        return [name for name in series if fold(name) != "total"] or series, set(in_percent)
    columns = reading_columns(source)
    if (
        layout.unit_column
        and (described := described_column(source, source.column(layout.unit_column))) is not None
    ):
        columns = [described]
    labels = source.header.labels
    in_percent = [labels[at] for at in columns if any("%" in text for text in source.sample(at))]
    return [labels[column] for column in columns], set(in_percent)


def _untouched_columns(source: Arranged, names: list[str], problems: list[Problem]) -> list[str]:
    if source.layout.name_column:
        return []
    cells = (re.search(r", cell ([A-Z]+)\d+$", fault.place) for fault in problems)
    letters = {cell[1] for cell in cells if cell}
    return [name for name in names if column_letter(source.column(name)) not in letters]


def _added_up(name: str, table: Table, layout: Layout) -> ProposedColumn:
    column = table.columns[name]
    stated = known_unit(column.unit)
    count = int(np.count_nonzero(~np.isnan(column.values)))
    if stated is None or not is_rate(stated) or table.is_events:
        total, total_unit = float(np.nansum(column.values)), column.unit or None
    else:
        hours = (table.ends - table.starts) / HOUR
        if layout.every == UNTIL_NEXT:
            # The last row only ends the one before it.
            hours[-1] = 0
        total, total_unit = float(np.nansum(column.values * hours)), unit_times_hours(stated)
    return ProposedColumn(
        column=name,
        unit=column.unit or None,
        # Twelve digits drop the binary noise of a long sum.
        total=float(f"{total:.12g}"),
        total_unit=total_unit,
        is_rate=stated is not None and is_rate(stated),
        reading_count=count,
    )
