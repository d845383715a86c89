"""The readings of one series in two versions: which differ, and a mixture of both."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from calculations.analysis.stated import as_part, parts_of
from calculations.analysis.workspace import WhatIfWorkspace
from calculations.equations import Axis, Span
from calculations.equations.axis import Ints
from calculations.metering.rows import (
    Complaints,
    Mask,
    SeriesRows,
    cells_beside,
    gather,
    merged,
    row_times,
    table_indices,
)
from calculations.tables import Table

# With more changed readings than this in a series, their effect is calculated month by month.
MAX_READINGS_COMPARED_SEPARATELY = 40


@dataclass(frozen=True)
class ComparedReading:
    # None for a blank cell.
    value: float | None
    unit: str
    cell: str


@dataclass(frozen=True)
class ReadingChange:
    time: str
    old: ComparedReading | None
    new: ComparedReading | None


class SeriesReadings:
    """The rows that count, blank ones too, once later files have replaced earlier ones."""

    def __init__(self, series: Mapping[str, Any], workspace: WhatIfWorkspace) -> None:
        self.listed = parts_of(series)
        self.parts = [as_part(part) for part in self.listed]
        rows = merged(gather(self.parts, workspace.tables, None))
        multipliers = cells_beside(rows, "multiplier", self.parts, workspace.tables).values
        # A row's own multiplier is part of its reading.
        self.rows = replace(rows, values=rows.values * np.nan_to_num(multipliers, nan=1))
        self.openings = cells_beside(rows, "opening", self.parts, workspace.tables).values
        self.places = Complaints("", (), self.parts, workspace.tables)

    def at(self, index: int) -> ComparedReading:
        value = float(self.rows.values[index])
        part = self.listed[self.rows.parts[index]]
        cell = self.places.cell(self.rows, index)
        return ComparedReading(None if np.isnan(value) else value, part["unit"], cell)

    def parts_with_rows(self, chosen: Mask, workspace: WhatIfWorkspace) -> Iterator[dict[str, Any]]:
        """New parts in the workspace that hold only the chosen rows."""
        for position, part in enumerate(self.listed):
            rows = self.rows.take(chosen & (self.rows.parts == position))
            if len(rows):
                whole = workspace.tables[part["table"]]
                table = _with_rows(whole, table_indices(whole, rows.starts))
                yield part | {"table": workspace.add_table(table, workspace.specs[part["table"]])}


def _with_rows(table: Table, indices: Ints) -> Table:
    def taken(array: Any) -> Any:
        return None if array is None else array[indices]

    columns = {
        name: replace(
            column,
            values=column.values[indices],
            rows=taken(column.rows),
            file_columns=taken(column.file_columns),
            blank_reasons=taken(column.blank_reasons),
        )
        for name, column in table.columns.items()
    }
    starts, ends = row_times(table)
    return replace(
        table, starts=starts[indices], ends=ends[indices], rows=table.rows[indices], columns=columns
    )


@dataclass(frozen=True)
class ReadingGroup:
    """Changed readings whose effect is calculated together, as positions in each version."""

    name: str
    old: Ints
    new: Ints


class ReadingDifferences:
    def __init__(self, old: SeriesReadings, new: SeriesReadings, zone: str) -> None:
        self.old = old
        self.new = new
        self.zone = zone
        self.removed, self.added = _unmatched(old, new)

    def batches(self, reach: Span | None) -> list[ReadingGroup]:
        """`reach` is the time that can bear on the result, if that is limited."""
        changed = merged([self.old.rows.take(self.removed), self.new.rows.take(self.added)])
        if not len(changed):
            return []
        starts, ends = _time_spans(changed)
        inside = np.ones(len(starts), np.bool_)
        if reach is not None:
            inside = (ends > reach.start) & (starts < reach.end)
        numbers, names = self._grouped(starts, ends, inside)
        old, new = (
            numbers[np.searchsorted(starts, side.rows.starts[positions], side="right") - 1]
            for side, positions in ((self.old, self.removed), (self.new, self.added))
        )
        return [
            ReadingGroup(name, self.removed[old == n], self.added[new == n])
            for n, name in names.items()
        ]

    def _grouped(self, starts: Ints, ends: Ints, inside: Mask) -> tuple[Ints, dict[int, str]]:
        time_spans = Axis(starts[inside], ends[inside], self.zone)
        if len(time_spans) > MAX_READINGS_COMPARED_SEPARATELY:
            time_spans = time_spans.span.months()
        numbers = np.where(inside, np.searchsorted(time_spans.starts, starts, side="right"), 0)
        names = {
            n: f"Readings for {time_spans.row(n - 1)}" if n else "Readings outside the period"
            for n in np.unique(numbers).tolist()
        }
        return numbers.astype(np.int64), names

    def listed(self, batch: ReadingGroup) -> list[ReadingChange]:
        old, new = (
            {(int(side.rows.starts[i]), int(side.rows.ends[i])): side.at(i) for i in rows.tolist()}
            for side, rows in ((self.old, batch.old), (self.new, batch.new))
        )
        return [
            ReadingChange(str(Span(*times, self.zone)), old.get(times), new.get(times))
            for times in sorted(old | new)
        ]

    def mixed(
        self, batches: Sequence[ReadingGroup], workspace: WhatIfWorkspace
    ) -> list[dict[str, Any]]:
        """The parts of a series that has the old readings, but for these batches."""
        keep_old = np.ones(len(self.old.rows), np.bool_)
        take_new = np.zeros(len(self.new.rows), np.bool_)
        for batch in batches:
            keep_old[batch.old] = False
            take_new[batch.new] = True
        return [
            *self.old.parts_with_rows(keep_old, workspace),
            *self.new.parts_with_rows(take_new, workspace),
        ]


def _time_spans(rows: SeriesRows) -> tuple[Ints, Ints]:
    """Rows that overlap, as a month and the days that replace it do, make one time span."""
    order = np.argsort(rows.starts, kind="stable")
    starts = rows.starts[order]
    reached = np.maximum.accumulate(rows.ends[order])
    breaks = starts[1:] >= reached[:-1]
    return starts[np.append(True, breaks)], reached[np.append(breaks, True)]


def _unmatched(old: SeriesReadings, new: SeriesReadings) -> tuple[Ints, Ints]:
    """The rows of each that the other doesn't have with the same time and quantity."""
    _, left, right = np.intersect1d(old.rows.starts, new.rows.starts, return_indices=True)
    before, after = old.rows.take(left), new.rows.take(right)
    is_same = np.isnan(before.values) & np.isnan(after.values)
    for i, j in np.unique(np.column_stack([before.parts, after.parts]), axis=0).tolist():
        old_unit, new_unit = old.parts[i].unit, new.parts[j].unit
        if old_unit.is_like(new_unit):
            factor, addend = old_unit.conversion_to(new_unit)
            rows = (before.parts == i) & (after.parts == j)
            # Only the rounding error of a unit conversion is ignored.
            margin = 0 if (factor, addend) == (1, 0) else 1e-13
            converted = before.values[rows] * factor + addend
            is_same[rows] |= np.isclose(converted, after.values[rows], rtol=margin, atol=0)
    is_same &= before.ends == after.ends
    # Both readings of a register may change while its amount stays.
    is_same &= ~(np.abs(old.openings[left] - new.openings[right]) > 0)
    return (
        np.setdiff1d(np.arange(len(old.rows)), left[is_same]).astype(np.int64),
        np.setdiff1d(np.arange(len(new.rows)), right[is_same]).astype(np.int64),
    )
