"""Pushed values to and from CSV files, in which each value has its batch's number beside it.

"Cells" are a frame with one row for each value.
"""

import io
from dataclasses import dataclass

import numpy as np
import polars as pl

from calculations.runs import storage
from projects.readings.models import Upload
from projects.readings.pushed.models import Waiting
from projects.readings.shapes import MappedColumn

OPTIONS = {"time": "start", "end": "end", "timezone": "UTC", "decimal": "point"}
_STAMP = "%Y-%m-%dT%H:%M:%S+00:00"
_TIMES = ("start", "end")
_CELLS = pl.Schema(
    {
        **dict.fromkeys(("series", *_TIMES, "batch", "user"), pl.Int64()),
        "unit": pl.String(),
        "value": pl.Float64(),
    }
)


def mapping_entry(series_id: int, unit: str) -> MappedColumn:
    return {"column": f"series {series_id}", "series": series_id, "unit": unit}


def _batch_column(series_id: int) -> str:
    return f"batch of series {series_id}"


def waiting_cells(waiting: list[Waiting], users: dict[int, int]) -> pl.DataFrame:
    """`users` maps each batch's id to the id of the user who pushed it."""
    cells = [
        (entry["series"], start, end, batch.pk, users[batch.pk], entry["unit"], value)
        for batch in waiting
        for entry, values in zip(batch.mapping, batch.rows["values"], strict=True)
        for start, end, value in zip(batch.rows["starts"], batch.rows["ends"], values, strict=True)
        if value is not None
    ]
    return pl.DataFrame(cells, _CELLS, orient="row")


def stored_cells(upload: Upload) -> pl.DataFrame:
    frame = pl.read_csv(io.BytesIO(storage.load(upload.digest)), infer_schema=False)
    frame = frame.with_columns(pl.col(_TIMES).str.to_datetime(_STAMP).dt.epoch("s"))
    columns = (
        frame.select(
            pl.lit(entry["series"]).alias("series"),
            *_TIMES,
            batch=_batch_column(entry["series"]),
            user=pl.lit(upload.uploaded_by_id),
            unit=pl.lit(entry["unit"]),
            value=entry["column"],
        )
        for entry in upload.mapping
    )
    return pl.concat(columns).drop_nulls("value").cast(_CELLS)


def latest(cells: pl.DataFrame) -> pl.DataFrame:
    """Return the cells without the values that a later batch replaced."""
    return pl.concat(map(_latest_of_series, cells.partition_by("series")))


def _latest_of_series(cells: pl.DataFrame) -> pl.DataFrame:
    starts, ends, batches = (cells[name].to_numpy() for name in (*_TIMES, "batch"))

    def overlaps(among: np.ndarray) -> np.ndarray:
        begun = np.searchsorted(np.sort(starts[among]), ends)
        return begun - np.searchsorted(np.sort(ends[among]), starts, side="right")

    is_kept = np.ones(len(cells), bool)
    for batch in np.unique(batches[overlaps(is_kept) > 1]):
        is_kept &= (batches >= batch) | (overlaps(batches == batch) == 0)
    return cells.filter(is_kept)


@dataclass
class PushedFile:
    """Series whose rows fit one time column."""

    times: pl.DataFrame
    columns: dict[int, pl.DataFrame]

    def add(self, cells: pl.DataFrame) -> bool:
        times = pl.concat([self.times, cells.select(_TIMES)]).unique().sort("start")
        overlaps = (times["start"] < times["end"].shift(1)).any()
        if overlaps or cells["series"][0] in self.columns:
            return False
        self.times = times
        self.columns[cells["series"][0]] = cells
        return True

    @property
    def mapping(self) -> list[MappedColumn]:
        return [mapping_entry(key, cells["unit"][0]) for key, cells in self.columns.items()]

    def as_csv(self) -> bytes:
        frame = self.times
        batches = [_batch_column(key) for key in self.columns]
        values = [entry["column"] for entry in self.mapping]
        for cells, value, batch in zip(self.columns.values(), values, batches, strict=True):
            column = cells.select(
                "start", pl.col("value").alias(value), pl.col("batch").alias(batch)
            )
            frame = frame.join(column, on="start", how="left")
        stamps = [pl.from_epoch(name, "s").dt.strftime(_STAMP) for name in _TIMES]
        return frame.sort("start").select(*stamps, *values, *batches).write_csv().encode()


def pack_into_files(cells: pl.DataFrame) -> list[PushedFile]:
    """Put the cells into as few files as possible. No two cells of a series may overlap."""
    files: list[PushedFile] = []
    for column in cells.sort("series", "unit", "start").partition_by("series", "unit"):
        if not any(file.add(column) for file in files):
            files.append(PushedFile(column.select(_TIMES), {column["series"][0]: column}))
    return files
