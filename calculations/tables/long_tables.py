"""Tables with one reading a row, where a column says which series it belongs to."""

import numpy as np

from calculations.tables.grid import Bools, Cells
from calculations.tables.headers import fold
from calculations.tables.table import Column, Floats, Ints


def series_names(names: Cells) -> list[str]:
    """Each series once, as it is first spelled."""
    first: dict[str, str] = {}
    for name in names.texts.unique(maintain_order=True):
        first.setdefault(fold(name), name)
    return [name for name in first.values() if name]


def series_rows(names: Cells, name: str) -> Bools:
    wanted = fold(name)
    spellings = [each for each in names.texts.unique() if each and fold(each) == wanted]
    return names.texts.is_in(spellings).to_numpy()


def merge_series(
    series: dict[str, tuple[Ints, Ints, Ints, Floats]], letter: str
) -> tuple[Ints, Ints, Ints, dict[str, Column]]:
    """Puts each series' starts, ends, rows and values on one set of starts, ends and rows."""
    none = np.zeros(0, dtype=np.int64)
    starts = np.concatenate([none, *(each[0] for each in series.values())])
    ends = np.concatenate([none, *(each[1] for each in series.values())])
    rows = np.concatenate([none, *(each[2] for each in series.values())])
    order = np.lexsort((rows, ends, starts))
    is_new = np.ones(len(order), dtype=bool)
    is_new[1:] = (np.diff(starts[order]) != 0) | (np.diff(ends[order]) != 0)
    starts, ends, rows = (each[order[is_new]] for each in (starts, ends, rows))
    columns = {}
    for name, (own_starts, _, own_rows, own_values) in series.items():
        values, cell_rows = np.full(len(starts), np.nan), rows + 1
        places = np.searchsorted(starts, own_starts)
        values[places], cell_rows[places] = own_values, own_rows + 1
        columns[name] = Column(letter, values, cell_rows)
    return starts, ends, rows, columns
