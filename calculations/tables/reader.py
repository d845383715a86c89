"""Reads a file of timed rows into a Table."""

from collections.abc import Collection, Sequence

import polars as pl

from calculations.tables.interval import Interval
from calculations.tables.layout import Layout
from calculations.tables.table import Column, Table


def read_table(
    data: bytes,
    file_name: str,
    layout: Layout,
    columns: Sequence[str],
    *,
    percent_columns: Collection[str] = (),
) -> Table:
    frame = pl.read_csv(data, infer_schema=False)
    text = frame[layout.time].str.replace(r"^(\d{4}-\d\d)$", "${1}-01")
    wall = text.str.to_datetime("%m/%d/%Y %H:%M" if layout.date_order else None)
    which = wall.is_first_distinct().replace_strict({True: "earliest", False: "latest"})
    starts = wall.dt.replace_time_zone(layout.timezone, ambiguous=which)
    every = Interval.parse(layout.every or "")
    step = f"{every.seconds}s" if every.is_within_day else f"{every.seconds // 86400}d"
    ends = starts.dt.offset_by(f"{every.months}mo" if every.months else step)
    found = {
        name: Column(chr(65 + frame.columns.index(name)), frame[name].cast(float).to_numpy())
        for name in columns
    }
    rows = pl.int_range(2, frame.height + 2, eager=True).to_numpy()
    return Table(
        file_name, None, starts.dt.epoch("s").to_numpy(), ends.dt.epoch("s").to_numpy(), rows, found
    )
