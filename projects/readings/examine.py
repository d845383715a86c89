"""Work out what importing a file would change, before anything is changed."""

from dataclasses import dataclass

import numpy as np

from calculations.checks.stated_in_file import contradicted_unit
from calculations.metering.rows import Complaints, SeriesRows
from calculations.problems import BadValue, InputError, Problem, Problems
from calculations.tables import Table, TableFile
from calculations.units import unit
from projects.inputs.counted_once import columns_counted_twice
from projects.inputs.monitored import MonitoredSeries
from projects.readings.amounts import CountedColumn
from projects.readings.models import Feed, Upload
from projects.readings.plausibility import plausibility_warnings
from projects.readings.pushed.rollup import current_feeds, filed_feeds
from projects.readings.registers import register_warnings
from projects.readings.shapes import ColumnChecks, ReadingDifference, UploadChecks
from projects.readings.stored import StoredReadings, feed_of, table_of

_MOST_SHOWN = 20
# With these options, one column's name can stand for different cells of a file.
_ROW_CHOICES = ("sheet", "where", "name_column", "value_column")


def compared_feed_ids(upload: Upload) -> list[int]:
    """Return the feeds that the file is compared with.

    If these feeds change, the file must be compared again.
    """
    series = [entry["series"] for entry in upload.mapping]
    feeds = current_feeds(upload.project_id).filter(series__in=series)
    return sorted(feeds.values_list("pk", flat=True))


def check_basis(monitored: MonitoredSeries, new_unit: str, stored_units: list[str]) -> None:
    """Refuse a unit that would mix bases, such as mass and volume, in one series."""
    kind = monitored.field.kind
    is_amount = monitored.is_amount
    if (
        len({kind.working_unit(unit(text), is_amount).text for text in {new_unit, *stored_units}})
        > 1
    ):
        message = (
            f"The unit {new_unit} doesn't convert to {stored_units[0]}, the unit of the readings "
            "already loaded."
        )
        raise BadValue(message, "Choose the right unit, or withdraw the earlier import.")


def examine(
    upload: Upload, file: TableFile | None, monitored: dict[int, MonitoredSeries]
) -> UploadChecks:
    """Check every mapped column, and compare it with the stored readings."""
    basis = compared_feed_ids(upload)
    table = table_of(upload, file)
    problems = Problems()
    if not len(table.starts):
        raise InputError(
            Problem(
                upload.file_name,
                "The file has no rows of readings.",
                "Check that it is the right file and sheet.",
            )
        )
    tables = {str(upload.pk): table}
    columns = []
    series = [entry["series"] for entry in upload.mapping]
    filed = list(filed_feeds(upload.project_id).filter(series__in=series))
    for feed in (feed_of(upload, table, entry, rank=0) for entry in upload.mapping):
        stored = [other for other in filed if other.series_id == feed.series_id]
        with problems.at():
            columns.append(_ColumnCheck(feed, monitored[feed.series_id], tables).run(stored))
    problems.collected += columns_counted_twice(upload.project, _series_by_column(upload))
    problems.raise_if_any()
    return {
        "basis": basis,
        "notes": list(table.notes),
        "warnings": [{"text": each.text, "option": each.option} for each in table.warnings],
        "columns": columns,
        "new": sum(column["new"] for column in columns),
        "changed": sum(column["changed"] for column in columns),
    }


def _series_by_column(upload: Upload) -> dict[str, set[int]]:
    """Return the series that each column would feed, with those that a copy of the file feeds."""
    fed: dict[str, set[int]] = {entry["column"]: set() for entry in upload.mapping}
    for entry in upload.mapping:
        fed[entry["column"]].add(entry["series"])
    copies = filed_feeds(upload.project_id).filter(upload__digest=upload.digest, column__in=fed)
    for feed in copies:
        if _chooses_same_rows(feed.upload, upload):
            fed[feed.column].add(feed.series_id)
    return fed


def _chooses_same_rows(one: Upload, other: Upload) -> bool:
    return all(one.options.get(key) == other.options.get(key) for key in _ROW_CHOICES)


@dataclass
class _ColumnCheck:
    feed: Feed
    monitored: MonitoredSeries
    tables: dict[str, Table]

    def run(self, stored: list[Feed]) -> ColumnChecks:
        zone = self.feed.upload.project.timezone
        new = StoredReadings(self.monitored, [self.feed], tables=self.tables)
        if not len(new.rows):
            place = f"{self.feed.upload}, column “{self.feed.column}”"
            raise InputError(
                Problem(place, "The column holds no numbers.", "Set the column to “Not used”.")
            )
        try:
            check_basis(self.monitored, self.feed.unit, [feed.unit for feed in stored])
        except BadValue as fault:
            place = f"Column “{self.feed.column}”"
            raise InputError(Problem(place, fault.message, fault.remedy)) from None
        span = new.rows.axis(zone).span
        old = StoredReadings(self.monitored, stored, span, self.tables)
        old_rows = old.in_unit(unit(self.feed.unit))
        overlaps = new.rows.overlap(old_rows)
        identical = identical_rows(new.rows, old_rows)
        changed = np.flatnonzero(overlaps & (identical < 0))
        if not overlaps.all():
            self._check_deliveries_are_new(stored)
        warnings = [*self._blanks(new, old_rows), *register_warnings(new), *self._impossible(new)]
        (part,) = new.parts
        if contradiction := contradicted_unit(self.tables[part.table], part, self.monitored.field):
            warnings.append(contradiction)
        counted = CountedColumn(new, stored)
        return {
            "column": self.feed.column,
            "title": self.feed.title,
            "unit": self.feed.unit,
            "series": self.monitored.name,
            "span": str(span),
            "lowest": float(new.rows.values.min()),
            "highest": float(new.rows.values.max()),
            "new": int((~overlaps).sum()),
            "same": int((identical >= 0).sum()),
            "changed": len(changed),
            "differences": [_difference(new, old, i, zone) for i in changed[:_MOST_SHOWN]],
            "warnings": [*warnings, *counted.faults()],
            "doubts": [*plausibility_warnings(new, stored), *counted.warnings()],
            "amounts": counted.amounts(),
        }

    def _check_deliveries_are_new(self, stored: list[Feed]) -> None:
        """At other moments, the same deliveries would overlap nothing, and so count twice."""
        upload = self.feed.upload
        if not self.monitored.is_amount or self.monitored.series.is_counter:
            return
        for other in stored:
            if (
                upload.options.get("every") == other.upload.options.get("every") == "event"
                and (other.upload.digest, other.column) == (upload.digest, self.feed.column)
                and _chooses_same_rows(upload, other.upload)
            ):
                place = f"{upload}, column “{self.feed.column}”"
                message = f"These deliveries were imported from “{other.upload}”, at other times."
                remedy = "Withdraw that import first, and then check this file again."
                raise InputError(Problem(place, message, remedy))

    @staticmethod
    def _blanks(new: StoredReadings, old_rows: SeriesRows) -> list[str]:
        blanks = new.blanks.take(~new.blanks.overlap(old_rows))
        if not len(blanks):
            return []
        cells = "; ".join(_blank_cell(new, blanks, i) for i in range(min(len(blanks), 5)))
        return [
            f"Blank cells: {len(blanks):,} ({cells}{'…' if len(blanks) > 5 else ''}). A blank is "
            "never read as zero: a period that needs it stops until the gap is filled or treated."
        ]

    def _impossible(self, new: StoredReadings) -> list[str]:
        """A few bad readings can be corrected after the import. Many mean a wrong unit."""
        field = self.monitored.field
        file_unit = unit(self.feed.unit)
        share = field.kind.impossible(new.rows.values, file_unit, self.monitored.is_amount).mean()
        if not share:
            return []
        complaints = Complaints(self.monitored.name, (), new.parts, self.tables)
        problems = complaints.about_range(new.rows, field)
        if share > 0.5:
            raise InputError(*problems[:3])
        return [
            f"{problem.place}: {problem.message} Correct this reading after the import."
            for problem in problems
            if problem.place
        ]


def _blank_cell(new: StoredReadings, blanks: SeriesRows, index: int) -> str:
    """Name a cell that has no reading, with the reason if it isn't empty."""
    (part,) = new.parts
    start = int(blanks.starts[index])
    reason = new.tables[part.table].blank_reason(part.column, start, int(blanks.file_rows[index]))
    return f"{new.cell(blanks, index)} {reason}".strip()


def identical_rows(new: SeriesRows, old: SeriesRows) -> np.ndarray:
    """Return, for each new row, the index of the old row with the same time and value, or -1."""
    if not len(old):
        return np.full(len(new), -1)
    at = np.minimum(np.searchsorted(old.starts, new.starts), len(old) - 1)
    is_same = (old.starts[at] == new.starts) & (old.ends[at] == new.ends)
    return np.where(is_same & np.isclose(old.values[at], new.values, rtol=1e-12, atol=0), at, -1)


def _difference(
    new: StoredReadings, old: StoredReadings, index: int, zone: str
) -> ReadingDifference:
    row = new.rows.axis(zone).row(index)
    overlapped = np.flatnonzero(old.rows.axis(zone).seconds_within(row))
    first = int(overlapped[0])
    return {
        "when": str(row),
        "new": float(new.rows.values[index]),
        "new_cell": new.cell(new.rows, index),
        "old": float(old.rows.values[first]),
        "old_unit": old.parts[old.rows.parts[first]].unit.text,
        "old_cell": old.cell(old.rows, first),
        "old_when": str(old.rows.axis(zone).row(first)),
        "old_rows": len(overlapped),
    }
