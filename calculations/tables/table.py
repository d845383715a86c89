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

    def to_parquet(self) -> bytes:
        values = {f"c{i}": column.values for i, column in enumerate(self.columns.values())}
        frame = pl.DataFrame({"start": self.starts, "end": self.ends, "row": self.rows, **values})
        about = {
            "file": self.file,
            "sheet": self.sheet,
            "columns": [[name, column.letter] for name, column in self.columns.items()],
            "notes": self.notes,
        }
        stream = io.BytesIO()
        frame.write_parquet(stream, metadata={"table": json.dumps(about)})
        return stream.getvalue()

    @classmethod
    def from_parquet(cls, data: bytes) -> "Table":
        about = json.loads(pl.read_parquet_metadata(io.BytesIO(data))["table"])
        frame = pl.read_parquet(io.BytesIO(data))
        columns = {
            name: Column(letter, frame[f"c{i}"].to_numpy())
            for i, (name, letter) in enumerate(about["columns"])
        }
        starts, ends, rows = (frame[name].to_numpy() for name in ("start", "end", "row"))
        return cls(about["file"], about["sheet"], starts, ends, rows, columns, (*about["notes"],))
