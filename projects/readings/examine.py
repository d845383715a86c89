"""Work out what importing a file would change, before anything is changed."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from calculations.metering.rows import Complaints, SeriesRows
from calculations.problems import BadValue, InputError, Problem, Problems
from calculations.tables import Table, TableFile
from calculations.units import unit
from projects.inputs.monitored import Monitored
from projects.readings.models import Feed, Upload
from projects.readings.plausibility import plausibility_warnings
from projects.readings.pushed.rollup import current_feeds, filed_feeds
from projects.readings.stored import Readings, feed_of, table_of

_MOST_SHOWN = 20


def basis_of(upload: Upload) -> list[int]:
    """The feeds that the file is compared with. If they change, it must be compared again."""
    series = [entry["series"] for entry in upload.mapping]
    feeds = current_feeds(upload.project_id).filter(series__in=series)
    return sorted(feeds.values_list("pk", flat=True))


def check_basis(monitored: Monitored, given: str, stored: list[str]) -> None:
    """A series' readings are all on one basis: mass, say, and not volume too."""
    kind, is_amount = monitored.field.kind, monitored.is_amount
    if len({kind.working_unit(unit(text), is_amount).text for text in {given, *stored}}) > 1:
        message = f"{given} doesn't convert to the {stored[0]} already loaded."
        raise BadValue(message, "Choose the right unit, or withdraw the earlier import.")


def examine(
    upload: Upload, file: TableFile | None, monitored: dict[int, Monitored]
) -> dict[str, Any]:
    basis, table, problems = basis_of(upload), table_of(upload, file), Problems()
    if not len(table.starts):
        raise InputError(Problem(upload.file_name, "It has no rows.", "Check the file."))
    tables, columns = {str(upload.pk): table}, []
    series = [entry["series"] for entry in upload.mapping]
    filed = list(filed_feeds(upload.project_id).filter(series__in=series))
    for feed in (feed_of(upload, table, entry, 0) for entry in upload.mapping):
        stored = [other for other in filed if other.series_id == feed.series_id]
        with problems.at():
            columns.append(_Column(feed, monitored[feed.series_id], tables).findings(stored))
    problems.raise_if_any()
    return {
        "basis": basis,
        "notes": list(table.notes),
        "columns": columns,
        "new": sum(column["new"] for column in columns),
        "changed": sum(column["changed"] for column in columns),
    }


@dataclass
class _Column:
    feed: Feed
    monitored: Monitored
    tables: dict[str, Table]

    def findings(self, stored: list[Feed]) -> dict[str, Any]:
        zone = self.feed.upload.project.timezone
        new = Readings(self.monitored, [self.feed], tables=self.tables)
        if not len(new.rows):
            place = f"{self.feed.upload}, column “{self.feed.column}”"
            raise InputError(Problem(place, "It holds no numbers.", "Set it to “Not used”."))
        try:
            check_basis(self.monitored, self.feed.unit, [feed.unit for feed in stored])
        except BadValue as fault:
            place = f"Column “{self.feed.column}”"
            raise InputError(Problem(place, fault.message, fault.remedy)) from None
        span = new.rows.axis(zone).span
        old = Readings(self.monitored, stored, span, self.tables)
        old_rows = old.in_unit(unit(self.feed.unit))
        overlaps, twins = new.rows.overlap(old_rows), twins_of(new.rows, old_rows)
        changed = np.flatnonzero(overlaps & (twins < 0))
        return {
            "column": self.feed.column,
            "unit": self.feed.unit,
            "series": self.monitored.name,
            "span": str(span),
            "lowest": float(new.rows.values.min()),
            "highest": float(new.rows.values.max()),
            "new": int((~overlaps).sum()),
            "same": int((twins >= 0).sum()),
            "changed": len(changed),
            "differences": [_difference(new, old, i, zone) for i in changed[:_MOST_SHOWN]],
            "warnings": [*self._blanks(new, old_rows), *self._impossible(new)],
            "doubts": list(plausibility_warnings(new, stored)),
        }

    @staticmethod
    def _blanks(new: Readings, old_rows: SeriesRows) -> list[str]:
        blanks = new.blanks.take(~new.blanks.overlap(old_rows))
        if not len(blanks):
            return []
        cells = "; ".join(new.cell(blanks, i) for i in range(min(len(blanks), 5)))
        return [
            f"Blank cells: {len(blanks):,} ({cells}{'…' if len(blanks) > 5 else ''}). A blank is "
            "never read as zero: a period that needs it stops until the gap is filled or treated."
        ]

    def _impossible(self, new: Readings) -> list[str]:
        """A few bad readings can be corrected after the import. Many mean a wrong unit."""
        field, given = self.monitored.field, unit(self.feed.unit)
        share = field.kind.impossible(new.rows.values, given, self.monitored.is_amount).mean()
        if not share:
            return []
        complaints = Complaints(self.monitored.name, (), new.parts, self.tables)
        problems = complaints.about_range(new.rows, field)
        if share > 0.5:
            raise InputError(*problems[:3])
        return [f"{p.place}: {p.message} Correct it after the import." for p in problems if p.place]


def twins_of(new: SeriesRows, old: SeriesRows) -> np.ndarray:
    """For each new row, the old one with the same time and value, or -1."""
    if not len(old):
        return np.full(len(new), -1)
    at = np.minimum(np.searchsorted(old.starts, new.starts), len(old) - 1)
    is_same = (old.starts[at] == new.starts) & (old.ends[at] == new.ends)
    return np.where(is_same & np.isclose(old.values[at], new.values, rtol=1e-12, atol=0), at, -1)


def _difference(new: Readings, old: Readings, index: int, zone: str) -> dict[str, Any]:
    row = new.rows.axis(zone).row(index)
    met = np.flatnonzero(old.rows.axis(zone).seconds_within(row))
    first = int(met[0])
    return {
        "when": str(row),
        "new": float(new.rows.values[index]),
        "new_cell": new.cell(new.rows, index),
        "old": float(old.rows.values[first]),
        "old_unit": old.parts[old.rows.parts[first]].unit.text,
        "old_cell": old.cell(old.rows, first),
        "old_when": str(old.rows.axis(zone).row(first)),
        "old_rows": len(met),
    }
