"""Tables with one reading a row, where a column says which series it belongs to."""

from dataclasses import dataclass, replace

import numpy as np
import polars as pl

from calculations.tables.grid import Bools, Cells
from calculations.tables.headers import fold
from calculations.tables.table import Column, Ints


@dataclass(frozen=True)
class TimedColumn:
    """One series in time order, before it shares a table's rows with the others."""

    starts: Ints
    ends: Ints
    # The cells of the readings.
    cells: Cells
    column: Column


def series_names(names: Cells) -> list[str]:
    """Each series once, as it is first spelled."""
    first: dict[str, str] = {}
    for name in names.texts.unique(maintain_order=True):
        first.setdefault(fold(name), name)
    return [name for name in first.values() if name]


def rows_by_series(names: Cells) -> dict[str, Ints]:
    """The positions of each series' rows, keyed by its folded name."""
    spellings = names.texts.unique().to_list()
    folded = names.texts.replace_strict(spellings, [fold(text) for text in spellings])
    groups = pl.DataFrame({"name": folded}).with_row_index().group_by("name").agg("index")
    return {name: np.array(rows, dtype=np.int64) for name, rows in groups.iter_rows() if name}


def rows_matching(cells: Cells, wanted: list[str]) -> Bools:
    """The cells that hold one of the texts, in any case and spacing."""
    folded = set(map(fold, wanted))
    spellings = [text for text in cells.texts.unique() if fold(text) in folded]
    return cells.texts.is_in(spellings).to_numpy()


def merge_series(
    series: dict[str, TimedColumn], *, are_events: bool
) -> tuple[Ints, Ints, Ints, dict[str, Column]]:
    """Puts all series on one set of starts, ends and grid rows. Each event keeps its own row."""
    none = np.zeros(0, dtype=np.int64)
    starts = np.concatenate([none, *(each.starts for each in series.values())])
    ends = np.concatenate([none, *(each.ends for each in series.values())])
    rows = np.concatenate([none, *(each.cells.rows for each in series.values())])
    order = np.lexsort((rows, ends, starts))
    is_new = np.ones(len(order), dtype=bool)
    if not are_events:
        is_new[1:] = (np.diff(starts[order]) != 0) | (np.diff(ends[order]) != 0)
    places = np.empty(len(order), dtype=np.int64)
    places[order] = np.cumsum(is_new) - 1
    kept = order[is_new]
    columns, done = {}, 0
    if series:
        shared = replace(next(iter(series.values())).cells, rows=rows[kept])
    for name, each in series.items():
        columns[name] = _spread(each, places[done : done + len(each.starts)], shared)
        done += len(each.starts)
    return starts[kept], ends[kept], rows[kept], columns


def _spread(series: TimedColumn, places: Ints, shared: Cells) -> Column:
    """Where the series has no row, it is blank and points to the cell of a series that has one."""
    own, count = series.column, len(shared.rows)
    values = np.full(count, np.nan)
    values[places] = own.values
    rows = shared.file_rows + 1
    rows[places] = series.cells.file_rows + 1
    file_columns = reasons = None
    if not own.letter:
        file_columns = shared.file_columns.copy()
        file_columns[places] = series.cells.file_columns
    if own.blank_reasons is not None:
        reasons = np.full(count, "", dtype=object)
        reasons[places] = own.blank_reasons
    return replace(own, values=values, rows=rows, file_columns=file_columns, blank_reasons=reasons)
