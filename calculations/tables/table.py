"""A table of readings as the calculation sees it."""

import io
import json
from dataclasses import dataclass

import numpy as np
import polars as pl
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]


@dataclass(frozen=True)
class Column:
    """One column's numbers as the file gives them. A blank cell is NaN."""

    letter: str
    values: Floats
    # Only in a long table, where each series has its own rows in the file.
    rows: Ints | None = None


@dataclass(frozen=True)
class Table:
    """Rows in time order that don't overlap. Times are seconds since 1970, UTC."""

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

    @property
    def place(self) -> str:
        return f"{self.file}, sheet “{self.sheet}”" if self.sheet else self.file

    def cell(self, name: str, index: int) -> str:
        """Where a reading is in the file, such as B7."""
        column = self.columns[name]
        return f"{column.letter}{(self.rows if column.rows is None else column.rows)[index]}"

    def to_parquet(self) -> bytes:
        values = {f"c{i}": column.values for i, column in enumerate(self.columns.values())}
        rows = {f"r{i}": c.rows for i, c in enumerate(self.columns.values()) if c.rows is not None}
        times = {"start": self.starts, "end": self.ends, "row": self.rows}
        frame = pl.DataFrame({**times, **values, **rows})
        about = {
            "file": self.file,
            "sheet": self.sheet,
            "columns": [[name, column.letter] for name, column in self.columns.items()],
            "notes": self.notes,
        }
        stream = io.BytesIO()
        frame.write_parquet(stream, compression="lz4", metadata={"table": json.dumps(about)})
        return stream.getvalue()

    @classmethod
    def from_parquet(cls, data: bytes) -> "Table":
        about = json.loads(pl.read_parquet_metadata(io.BytesIO(data))["table"])
        frame = pl.read_parquet(io.BytesIO(data))
        arrays = {series.name: series.to_numpy() for series in frame}
        columns = {
            name: Column(letter, arrays[f"c{i}"], arrays.get(f"r{i}"))
            for i, (name, letter) in enumerate(about["columns"])
        }
        starts, ends, rows = (arrays[name] for name in ("start", "end", "row"))
        return cls(
            about["file"], about["sheet"], starts, ends, rows, columns, tuple(about["notes"])
        )
