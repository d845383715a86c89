"""The readings of one column as a leaf of the trace, in which each row names its cell."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from calculations.equations.axis import Ints
from calculations.inputs.values import Part
from calculations.metering.rows import SeriesRows, table_indices
from calculations.tables import Table
from calculations.tables.table import column_letter


def file_columns(
    rows: SeriesRows, role: str, parts: Sequence[Part], tables: Mapping[str, Table]
) -> tuple[list[dict[str, Any]], Ints]:
    """The columns of the files that hold the rows, and each row's position in that list.

    A part has one entry, or one for each column if time runs across its file.
    """
    entries: list[dict[str, Any]] = []
    # While each part has one entry, a row's position is the number of its part.
    positions = rows.parts
    for number, part in enumerate(parts):
        table = tables[part.table]
        name = part.columns.get(role, part.column)
        column = table.columns[name]
        letters = [column.letter]
        if column.file_columns is not None and (is_own := rows.parts == number).any():
            in_file = column.file_columns[table_indices(table, rows.starts[is_own])]
            distinct, offsets = np.unique(in_file, return_inverse=True)
            letters = [column_letter(position) for position in distinct.tolist()]
            positions = positions + (len(letters) - 1) * (rows.parts > number)
            positions[is_own] += offsets
        place = {"table": part.table, "file": table.file, "sheet": table.sheet, "column": name}
        entries += [place | {"letter": letter} for letter in letters]
    return entries, positions
