"""A series' readings as they stand in storage, for pages and for comparing with a new file."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

import numpy as np
from django.db.models import QuerySet

from calculations.cases.files import CaseFiles
from calculations.cases.row_units import apply_unit_columns
from calculations.equations import Span
from calculations.inputs.values import Part
from calculations.metering.rows import SeriesRows, cells_beside, gather
from calculations.problems import Problems
from calculations.runs.storage import StoredFiles
from calculations.tables import Layout, Table, TableFile, read_opened
from calculations.units import HOUR, Unit, unit
from projects.inputs.monitored import MonitoredSeries
from projects.readings.models import Feed, Upload
from projects.readings.shapes import MappedColumn


class _OpenFile(CaseFiles):
    file: TableFile

    def table(
        self, name: str, layout: Layout, columns: Sequence[str], percent: Collection[str]
    ) -> Table:
        table = read_opened(self.file, layout, columns, percent)
        self.file.release_cells()
        return table


class _StoredOpenFile(StoredFiles, _OpenFile):
    """Keeps the table as any stored file's is kept, but doesn't load and parse the file again."""


def table_of(upload: Upload, opened: TableFile | None = None) -> Table:
    units = {entry["column"]: unit(entry["unit"]) for entry in upload.mapping}
    percent = [column for column, column_unit in units.items() if column_unit.text == "%"]
    files = StoredFiles({upload.file_name: upload.digest})
    if opened:
        files = _StoredOpenFile(files.digests)
        files.file = opened
    parts = [
        Part(
            "",
            entry["column"],
            unit(entry["unit"]),
            entry.get("opening", ""),
            entry.get("multiplier", ""),
        )
        for entry in upload.mapping
    ]
    beside = [column for part in parts for column in part.columns.values()]
    columns = list(dict.fromkeys([*units, *beside]))
    tables = {"": files.table(upload.file_name, upload.layout, columns, percent)}
    problems = Problems()
    apply_unit_columns(tables, [(("columns", part.column), part) for part in parts], problems)
    problems.raise_if_any()
    return tables[""]


def feed_of(upload: Upload, table: Table, entry: MappedColumn, rank: int) -> Feed:
    """Return the unsaved feed for one entry of the upload's mapping."""
    return Feed(
        upload=upload,
        series_id=entry["series"],
        column=entry["column"],
        opening=entry.get("opening", ""),
        multiplier=entry.get("multiplier", ""),
        unit=entry["unit"],
        rank=rank,
        start=int(table.starts[0]),
        end=int(table.ends[-1]),
        longest_row=int((table.ends - table.starts).max()),
    )


def active_feeds() -> QuerySet[Feed]:
    """To read a project's readings, use `current_feeds`: pushed batches may be waiting."""
    feeds = Feed.objects.filter(upload__state=Upload.State.IMPORTED).select_related("upload")
    # These are large, and would be parsed again for each of a file's columns.
    return feeds.defer("upload__preview", "upload__findings")


def last_units(series_ids: Iterable[int]) -> dict[int, str]:
    """Return the unit that each series was last loaded in."""
    feeds = active_feeds().filter(series__in=series_ids).order_by("pk")
    return dict(feeds.values_list("series", "unit"))


class StoredReadings:
    """The rows of some feeds, a later one replacing an earlier one.

    Where a feed has those columns, a row's value is (closing - opening) x multiplier.
    """

    def __init__(
        self,
        monitored: MonitoredSeries,
        feeds: Iterable[Feed],
        within: Span | None = None,
        tables: dict[str, Table] | None = None,
    ) -> None:
        """`tables` is a cache of loaded tables, which several series can share."""
        self.monitored = monitored
        self.feeds = [
            feed
            for feed in feeds
            if not within or (feed.start < within.end and feed.end > within.start)
        ]
        tables = {} if tables is None else tables
        for feed in self.feeds:
            if str(feed.upload_id) not in tables:
                tables[str(feed.upload_id)] = table_of(feed.upload)
        self.parts = [feed.part(str(feed.upload_id)) for feed in self.feeds]
        self.tables = tables
        no_integers = np.empty(0, np.int64)
        no_values = np.empty(0)
        self.rows = self.blanks = SeriesRows(
            no_integers, no_integers, no_values, no_integers, no_integers
        )
        if self.parts:
            self.rows, self.blanks = gather(self.parts, tables, within)
        # A counter's multiplier applies to its rise, and not to what the register shows.
        if any(part.multiplier for part in self.parts) and not monitored.series.is_counter:
            multipliers = cells_beside(self.rows, "multiplier", self.parts, tables).values
            values = self.rows.values * np.nan_to_num(multipliers, nan=1)
            self.rows = replace(self.rows, values=values)

    def in_one_unit(self) -> tuple[SeriesRows, Unit | None]:
        """Return the rows in the unit of the latest feed."""
        if not self.parts:
            return self.rows, None
        return self.in_unit(self.parts[-1].unit), self.parts[-1].unit

    def in_unit(self, target_unit: Unit) -> SeriesRows:
        """Rows in a unit that doesn't convert to `target_unit` are NaN."""
        if all(part.unit == target_unit for part in self.parts):
            return self.rows
        values = self.rows.values.copy()
        hours = (self.rows.ends - self.rows.starts) / 3600
        for position, part in enumerate(self.parts):
            own = self.rows.parts == position
            if part.unit.is_like(target_unit):
                factor, addend = part.unit.conversion_to(target_unit)
                values[own] = values[own] * factor + addend
            elif (part.unit * HOUR).is_like(target_unit):
                values[own] *= hours[own] * (part.unit * HOUR).conversion_to(target_unit)[0]
            elif (part.unit / HOUR).is_like(target_unit):
                values[own] *= (part.unit / HOUR).conversion_to(target_unit)[0] / hours[own]
            else:
                values[own] = np.nan
        return replace(self.rows, values=values)

    def cell(self, rows: SeriesRows, index: int) -> str:
        part = self.parts[rows.parts[index]]
        table = self.tables[part.table]
        address = table.address(part.column, int(rows.starts[index]), int(rows.file_rows[index]))
        return f"{table.place}, cell {address}"
