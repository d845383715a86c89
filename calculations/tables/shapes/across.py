"""Time runs across the columns, and each row is a series, or one year of a series."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np
import polars as pl

from calculations.problems import InputError
from calculations.tables.dates import month_named, parse_date
from calculations.tables.diagnostics import Diagnostics, problem
from calculations.tables.grid import Grid, quote
from calculations.tables.headers import Header, fold
from calculations.tables.layout import Layout
from calculations.tables.shapes.base import (
    NUMBER,
    ONLY_SERIES,
    Arranged,
    Picked,
    Shape,
    texts_at,
    unpivot,
    unused_name,
)
from calculations.tables.side_rows import check_widths, rows_under
from calculations.tables.table import Ints, column_letter
from calculations.units import known_unit

# A row of times is recognised by its first cells.
_FIRST_COLUMNS = 40
_YEAR = r"^(?:FY ?)?((?:19|20)\d\d)([-/]\d\d(?:\d\d)?)?$"
_SUMMARY = re.compile(r"(?i)total|sum|average|avg|mean|ytd|annual|year|^fy|^q[1-4]|^h[12]\b")


@lru_cache(maxsize=4096)
def _is_time(text: str) -> bool:
    """Whether a text is a date or a month's name. A plain number may just be a reading."""
    if not text or (NUMBER.fullmatch(text) and not re.fullmatch(r"\d\d?\.\d\d?\.\d+", text)):
        return False
    date_part = re.split(r"[ T]\d\d?:\d\d|\s+(?:to|-|–)\s+", text)[0]
    return bool(parse_date(date_part) or month_named(text))


def _time_columns(cells: list[str]) -> list[int]:
    """The columns of a row that hold times. Empty if the row is no row of times."""
    first_cells = [text for text in cells[:_FIRST_COLUMNS] if text]
    count = sum(map(_is_time, first_cells))
    if count >= 2 and count > sum(1 for text in first_cells if NUMBER.fullmatch(text)):
        return [column for column, text in enumerate(cells) if _is_time(text)]
    return []


def _year_columns(cells: list[str]) -> list[int]:
    columns = [column for column, text in enumerate(cells) if re.fullmatch(r"(19|20)\d\d", text)]
    steps = set(np.diff([int(cells[column]) for column in columns]).tolist())
    figures = sum(1 for text in cells if text[:1].isdigit())
    return columns if steps in ({1}, {-1}) and len(columns) == figures else []


def _find_header(grid: Grid) -> tuple[int, list[int]] | None:
    """The first row of times that has numbers under it, and the columns of those times."""
    for row, cells in enumerate(grid.top):
        columns = _time_columns(cells) or _year_columns(cells)
        if not columns:
            continue
        below = [each[at] for each in grid.top[row + 1 : row + 6] for at in columns if each[at]]
        numbers = sum(1 for text in below if NUMBER.fullmatch(text) and not _is_time(text))
        if 2 * numbers >= len(below) > 0:
            return row, columns
    return None


def _recognises(grid: Grid) -> bool:
    located = _find_header(grid)
    if located is None:
        return False
    row, columns = located
    # With dates down the first column, a row above such as “From, 2012-01, To, 2012-12” is a title.
    first_cells = [cells[0] for cells in grid.top[row + 1 :] if cells[0]]
    dates = sum(1 for text in first_cells if _is_time(text) and not re.match(_YEAR, text))
    return 2 * dates <= len(first_cells) and columns[1] == columns[0] + 1


def _arrange(
    grid: Grid, layout: Layout, headers: Sequence[str], diagnostics: Diagnostics
) -> Arranged:
    located = _find_header(grid)
    if located is None:
        message = "No row has dates, such as Jan-12 and Feb-12, with readings under them."
        remedy = "If time runs down the rows of the file, leave shape empty."
        raise InputError(problem(grid.place, message, remedy, "shape"))
    header_row, time_columns = located
    header = Header(header_row, grid.top[header_row])
    under = rows_under(grid, header, diagnostics)
    # The names are to the left of the readings, unless there is no column there.
    label_columns = range(time_columns[0]) or range(time_columns[-1] + 1, grid.texts.width)
    rows, columns, time_rows = _reading_cells(grid, under, header_row, time_columns, diagnostics)
    check_widths(grid, header, np.unique(rows[time_rows == header_row]), diagnostics)
    picked = {
        header.labels[column] or f"${column_letter(column)}": Picked(
            rows, np.full(len(rows), column)
        )
        for column in label_columns
    }
    labels = {name: texts_at(grid, each.rows, each.columns) for name, each in picked.items()}
    time, series, reading = (unused_name(n, list(picked)) for n in ("Time", "Series", "Reading"))
    times = texts_at(grid, time_rows, columns)
    if month_named(header.names[time_columns[0]]):
        year_column = _year_column(grid, labels)
        times = _with_years(grid, times, labels.pop(year_column), header.names)
        del picked[year_column]
    picked[time] = Picked(time_rows, columns, times)
    name_column = layout.name_column or _name_column(labels)
    if name_column is None:
        name_column = series
        picked[series] = Picked(rows, columns, pl.repeat(ONLY_SERIES, len(rows), eager=True))
    picked[reading] = Picked(rows, columns)
    unpivoted, own_header, data_rows = unpivot(grid, picked)
    if name_column in labels:
        # A row with no name, such as a total, can't be asked for.
        data_rows = data_rows[(labels[name_column] != "").to_numpy()]
    own_layout = replace(
        layout, time=time, name_column=name_column, value_column=reading, shape=None
    )
    return Arranged("across", unpivoted, own_header, data_rows, own_layout, header_row=header_row)


def _reading_cells(
    grid: Grid, under: Ints, time_row: int, time_columns: list[int], diagnostics: Diagnostics
) -> tuple[Ints, Ints, Ints]:
    """Each reading's row and column, and the row of its time. New rows of times may follow."""
    _check_other_headers(grid, time_row, time_columns, diagnostics)
    rows: list[int] = []
    columns: list[int] = []
    time_rows: list[int] = []
    are_years = bool(_year_columns(grid.top[time_row]))
    first_label = grid.top[time_row][0]
    for row, cells in zip(under.tolist(), grid.tidy_rows(under), strict=True):
        repeats_label = are_years and cells[0] == first_label
        if new_columns := _time_columns(cells) or (repeats_label and _year_columns(cells)):
            time_row, time_columns = row, new_columns
            _check_other_headers(grid, time_row, time_columns, diagnostics)
        elif any(cells[column] for column in time_columns):
            rows += [row] * len(time_columns)
            columns += time_columns
            time_rows += [time_row] * len(time_columns)
    return np.array(rows, np.int64), np.array(columns, np.int64), np.array(time_rows, np.int64)


def _check_other_headers(
    grid: Grid, row: int, time_columns: list[int], diagnostics: Diagnostics
) -> None:
    """A header among the times that is no time may be a total, or a date with a typing error."""
    cells, is_time = grid.row(row), set(time_columns)
    for column in range(time_columns[0], len(cells)):
        if column in is_time or not cells[column]:
            continue
        letter, text = column_letter(column), cells[column]
        if re.search(r"\d", text) and not _SUMMARY.search(text) and not re.match(_YEAR, text):
            place = f"{grid.place}, cell {letter}{row + 1}"
            diagnostics.add(place, f"{quote(text)} is not a date.", "Write the date like 2012-01.")
        else:
            diagnostics.note(f"Left out column {letter} ({quote(text)}), whose header is no date.")


def _name_column(labels: dict[str, pl.Series]) -> str | None:
    """The first of the columns that tell most rows apart. Serial numbers and units name nothing."""
    counts = {}
    for name, texts in labels.items():
        distinct = [text for text in texts.unique() if text]
        is_serial = all(re.fullmatch(r"\d{1,3}\.?", text) for text in distinct)
        is_unit = fold(name) in ("unit", "units", "uom") and any(map(known_unit, distinct))
        if distinct:
            counts[name] = 0 if is_serial or is_unit else len(distinct)
    return max(counts, key=counts.__getitem__, default=None)


def _year_column(grid: Grid, labels: dict[str, pl.Series]) -> str:
    for name, texts in labels.items():
        if 2 * texts.str.contains(_YEAR).sum() > len(texts):
            return name
    message = "The months in the header have no year, and no column to their left gives one."
    raise InputError(problem(grid.place, message, "Write each month with its year, like Jan-12."))


def _with_years(grid: Grid, months: pl.Series, years: pl.Series, header: list[str]) -> pl.Series:
    """In a financial year such as 2012-13, the months from January on lie in its second year."""
    numbers = [number for text in header if (number := month_named(text))]
    wraps = numbers != sorted(numbers)
    is_financial = years.str.extract(_YEAR, 2).is_not_null()
    if (years.str.contains(_YEAR) & (is_financial != wraps)).any():
        message = "The file doesn't show in which calendar year each month lies."
        remedy = "Write a financial year like 2012-13, and a calendar year like 2012."
        raise InputError(problem(grid.place, message, remedy))
    spellings = months.unique().to_list()
    own = months.replace_strict(spellings, [month_named(text) or 0 for text in spellings])
    year = years.str.extract(_YEAR, 1).cast(pl.Int64) + (own < numbers[0]).cast(pl.Int64)
    return (months + " " + year.cast(pl.String)).fill_null(years)


SHAPE = Shape("across", _recognises, _arrange)
