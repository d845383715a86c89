"""A table of readings as the calculation sees it."""

import io
import json
from dataclasses import asdict, dataclass, replace

import numpy as np
import polars as pl
from numpy.typing import NDArray

from calculations.units import Unit, unit

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Texts = NDArray[np.object_]


def column_letter(column: int) -> str:
    """0 is A, and 26 is AA."""
    higher, last = divmod(column, 26)
    return (column_letter(higher - 1) if higher else "") + chr(ord("A") + last)


@dataclass(frozen=True)
class Column:
    """One series' numbers, with one entry for each row of the table. No reading is NaN."""

    # Empty if the readings lie in many columns of the file. `Table.address` names any cell.
    letter: str
    values: Floats
    # The file's row of each reading, if the series has rows of its own, as in a long table.
    rows: Ints | None = None
    # The file's column of each reading, counted from 0, if time runs across the file.
    file_columns: Ints | None = None
    # The unit that the file states in a header, a unit row or a unit column. Empty if it has none.
    unit: str = ""
    # True if `unit` comes from the table's `unit_column`. The reader has then brought all rows to
    # that unit, and `in_unit` brings them to the declared one. Any other `unit` is only checked.
    has_unit_column: bool = False
    # Why a cell that isn't empty is no reading, such as "is flagged “Bad”". Empty for other cells.
    blank_reasons: Texts | None = None

    def in_unit(self, declared: Unit) -> "Column":
        """Applies a unit column. The units must be of one kind. Doing it twice changes nothing."""
        if not self.has_unit_column:
            return self
        factor, addend = unit(self.unit).conversion_to(declared)
        return replace(self, values=self.values * factor + addend, unit=declared.text)


@dataclass(frozen=True)
class TableWarning:
    """A sign in the file that the table's keys may be wrong. The file is read as they say."""

    code: str
    # What was seen, and then the remedy.
    text: str
    # The key of the table that settles it.
    option: str


@dataclass(frozen=True)
class Table:
    """Rows in time order, which don't overlap unless they are events.

    Times are seconds since 1970, UTC.
    """

    file: str
    sheet: str | None
    starts: Ints
    ends: Ints
    # Each row's number as a spreadsheet program shows it.
    rows: Ints
    # Keyed by the names that the reader was asked for.
    columns: dict[str, Column]
    # What the reader did that the user should know of, such as leaving out a total row.
    notes: tuple[str, ...] = ()
    # True for `every: event`. Each row then lasts one second from its stamp (a date alone stands
    # for its first second), several rows may share that second, and the time between is no gap.
    is_events: bool = False
    warnings: tuple[TableWarning, ...] = ()
    # The names of all the file's columns, or of a long table's series, even if they weren't read.
    headers: tuple[str, ...] = ()

    @property
    def place(self) -> str:
        return f"{self.file}, sheet “{self.sheet}”" if self.sheet else self.file

    def cell(self, name: str, index: int) -> str:
        """Where a reading is in the file, such as B7."""
        column = self.columns[name]
        row = (self.rows if column.rows is None else column.rows)[index]
        if column.file_columns is None:
            return f"{column.letter}{row}"
        return f"{column_letter(int(column.file_columns[index]))}{row}"

    def address(self, name: str, start: int, file_row: int) -> str:
        """Like `cell`, for a caller that has a reading's start and file row but not its index."""
        column = self.columns[name]
        if column.file_columns is None:
            return f"{column.letter}{file_row}"
        return self.cell(name, self._index(name, start, file_row))

    def blank_reason(self, name: str, start: int, file_row: int) -> str:
        """Why a cell is no reading, such as "is flagged “Bad”". Empty if the cell is just blank."""
        reasons = self.columns[name].blank_reasons
        return "" if reasons is None else str(reasons[self._index(name, start, file_row)])

    def _index(self, name: str, start: int, file_row: int) -> int:
        first, stop = np.searchsorted(self.starts, [start, start + 1])
        own_rows = self.columns[name].rows
        is_match = (self.rows if own_rows is None else own_rows)[first:stop] == file_row
        offset = int(is_match.argmax()) if is_match.any() else 0
        return min(int(first) + offset, len(self.starts) - 1)

    def to_parquet(self) -> bytes:
        arrays: dict[str, Ints | Floats | pl.Series] = {
            "start": self.starts,
            "end": self.ends,
            "row": self.rows,
        }
        for position, column in enumerate(self.columns.values()):
            arrays[f"c{position}"] = column.values
            if column.rows is not None:
                arrays[f"r{position}"] = column.rows
            if column.file_columns is not None:
                arrays[f"f{position}"] = column.file_columns
            if column.blank_reasons is not None:
                arrays[f"b{position}"] = pl.Series(column.blank_reasons.tolist(), dtype=pl.String)
        about = {
            "file": self.file,
            "sheet": self.sheet,
            "columns": [[name, column.letter] for name, column in self.columns.items()],
            "units": {name: [c.unit, c.has_unit_column] for name, c in self.columns.items()},
            "notes": self.notes,
            "is_events": self.is_events,
            "headers": self.headers,
            "warnings": [asdict(warning) for warning in self.warnings],
        }
        stream = io.BytesIO()
        metadata = {"table": json.dumps(about)}
        # From a single row group, NumPy gets each column without a copy.
        pl.DataFrame(arrays).write_parquet(
            stream, compression="lz4", row_group_size=len(self.starts) or None, metadata=metadata
        )
        return stream.getvalue()

    @classmethod
    def from_parquet(cls, data: bytes) -> "Table":
        """Tables that version 0.1.0 stored have no units, events or warnings."""
        about = json.loads(pl.read_parquet_metadata(io.BytesIO(data))["table"])
        arrays = {series.name: series.to_numpy() for series in pl.read_parquet(io.BytesIO(data))}
        columns = {}
        for position, (name, letter) in enumerate(about["columns"]):
            stated_unit, has_unit_column = about.get("units", {}).get(name, ("", False))
            columns[name] = Column(
                letter,
                values=arrays[f"c{position}"],
                rows=arrays.get(f"r{position}"),
                file_columns=arrays.get(f"f{position}"),
                unit=stated_unit,
                has_unit_column=has_unit_column,
                blank_reasons=arrays.get(f"b{position}"),
            )
        return cls(
            file=about["file"],
            sheet=about["sheet"],
            starts=arrays["start"],
            ends=arrays["end"],
            rows=arrays["row"],
            columns=columns,
            notes=tuple(about["notes"]),
            headers=tuple(about.get("headers", ())),
            is_events=about.get("is_events", False),
            warnings=tuple(TableWarning(**warning) for warning in about.get("warnings", ())),
        )
