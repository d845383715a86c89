"""What a result would be if sampled readings had the values that were found at their source."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from calculations.analysis.sampling import SampledReading, readings_in, sampled_reading
from calculations.analysis.workspace import WhatIfResult, WhatIfWorkspace
from calculations.cases.case import Case
from calculations.problems import KeyPath
from calculations.results.result import Result
from calculations.tables import Table


@dataclass(frozen=True)
class ReadingKey:
    """Identifies a reading in every version of a period, whichever file then holds it."""

    path: KeyPath
    # "opening", "closing" or "multiplier" in a register's row, and otherwise empty.
    role: str
    start: int


@dataclass(frozen=True)
class Misreading:
    reading: SampledReading
    # In the reading's unit.
    found: float


def is_same_value(reported: float, found: float) -> bool:
    """Only the digits that a page doesn't show are ignored."""
    return math.isclose(reported, found, rel_tol=1e-13)


def _row_of(cell: str) -> int:
    return int("".join(filter(str.isdigit, cell)))


class ResultReadings:
    def __init__(self, result: Result) -> None:
        self.columns = readings_in(result)

    def in_cell(self, table: str, cell: str) -> tuple[ReadingKey, SampledReading] | None:
        for path, columns in self.columns.items():
            for column in columns:
                for index in np.flatnonzero(column.indices["row"] == _row_of(cell)).tolist():
                    reading = sampled_reading(column, index)
                    if (reading.table, reading.cell) == (table, cell):
                        start = int(column.rows.starts[index])
                        return ReadingKey(path, column.detail.get("role", ""), start), reading
        return None

    def with_key(self, key: ReadingKey) -> SampledReading | None:
        for column in self.columns.get(key.path, ()):
            indices = np.flatnonzero(column.rows.starts == key.start)
            if indices.size and column.detail.get("role", "") == key.role:
                return sampled_reading(column, int(indices[0]))
        return None

    def count(self, path: KeyPath) -> int:
        """A reading that two vintages share is counted once."""
        starts: dict[str, set[int]] = {}
        for column in self.columns[path]:
            role = column.detail.get("role", "")
            starts.setdefault(role, set()).update(column.rows.starts.tolist())
        return sum(map(len, starts.values()))


class CorrectedCases:
    def __init__(self, case: Case) -> None:
        self.workspace = WhatIfWorkspace()
        self.document = self.workspace.add_case(case)
        specs = case.document.get("tables", {})
        self.files = {key: specs[key]["file"].strip() for key in case.tables}
        self.names = dict(zip(case.tables, self.workspace.tables, strict=True))

    def outcome(self, misreadings: Sequence[Misreading]) -> WhatIfResult:
        """A cell changes for every input that reads it, through whichever table."""
        workspace = self.workspace.copy()
        for misreading in misreadings:
            is_placed = False
            for key, name in self.names.items():
                is_same_file = self.files[key] == self.files[misreading.reading.table]
                if is_same_file and (table := _corrected(workspace.tables[name], misreading)):
                    workspace.tables[name] = table
                    is_placed = True
            if not is_placed:
                return WhatIfResult(None, f"Cell {misreading.reading.cell} has no such reading.")
        return workspace.outcome(self.document)


def _corrected(table: Table, misreading: Misreading) -> Table | None:
    """None if the table doesn't hold the reading."""
    reading = misreading.reading
    if (table.sheet or "") != reading.sheet:
        return None
    changed = {}
    for name, column in table.columns.items():
        file_rows = table.rows if column.rows is None else column.rows
        for index in np.flatnonzero(file_rows == _row_of(reading.cell)).tolist():
            is_in_cell = table.cell(name, index) == reading.cell
            if is_in_cell and is_same_value(column.values[index], reading.value):
                values = column.values.copy()
                values[index] = misreading.found
                changed[name] = replace(column, values=values)
    return replace(table, columns=table.columns | changed) if changed else None
