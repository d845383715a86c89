"""Gather a series' rows from its tables, and find what is blank, absent or impossible."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from calculations.equations import Axis, Span
from calculations.equations.axis import Floats, Ints
from calculations.equations.axis import united as united
from calculations.inputs.fields import Number, Role
from calculations.inputs.values import Part
from calculations.problems import BadValue, KeyPath, Problem
from calculations.tables import Table

_MOST_LISTED = 10

Mask = np.typing.NDArray[np.bool_]


@dataclass(frozen=True)
class SeriesRows:
    starts: Ints
    ends: Ints
    values: Floats
    # Which part of the series each row comes from, and its row number in that file.
    parts: Ints
    file_rows: Ints

    def __len__(self) -> int:
        return len(self.starts)

    def take(self, chosen: Mask | Ints) -> "SeriesRows":
        if chosen.dtype == bool and len(chosen) == len(self) and chosen.all():
            return self
        return SeriesRows(
            starts=self.starts[chosen],
            ends=self.ends[chosen],
            values=self.values[chosen],
            parts=self.parts[chosen],
            file_rows=self.file_rows[chosen],
        )

    def axis(self, zone: str) -> Axis:
        return Axis(self.starts, self.ends, zone)

    def overlap(self, other: "SeriesRows") -> Mask:
        return overlapping(self, other)


def overlapping(rows: SeriesRows | Axis, others: SeriesRows | Axis) -> Mask:
    """Which rows share time with one of the others."""
    if not len(rows.starts) or not len(others.starts):
        return np.zeros(len(rows.starts), bool)
    if len(others.starts) == 1:
        return np.asarray((rows.ends > others.starts[0]) & (rows.starts < others.ends[0]))
    begun = np.searchsorted(others.starts, rows.ends)
    reached = np.maximum.accumulate(others.ends)
    return np.asarray(begun > np.searchsorted(reached, rows.starts, side="right"))


def one_for_all(number: int, count: int) -> Ints:
    """A read-only column of one number, which takes no memory."""
    return np.broadcast_to(np.int64(number), count)


def merged(pieces: Sequence[SeriesRows]) -> SeriesRows:
    pieces = [piece for piece in pieces if len(piece)] or pieces[:1]
    if len(pieces) == 1:
        # The rows share the table's own columns, to save memory.
        return pieces[0]
    rows = SeriesRows(
        starts=np.concatenate([piece.starts for piece in pieces]),
        ends=np.concatenate([piece.ends for piece in pieces]),
        values=np.concatenate([piece.values for piece in pieces]),
        parts=np.concatenate([piece.parts for piece in pieces]),
        file_rows=np.concatenate([piece.file_rows for piece in pieces]),
    )
    is_in_order = (rows.starts[1:] >= rows.starts[:-1]).all()
    return rows if is_in_order else rows.take(np.argsort(rows.starts, kind="stable"))


def gather(
    parts: Sequence[Part], tables: Mapping[str, Table], within: Span | None
) -> tuple[SeriesRows, SeriesRows]:
    """The rows that have a value, and the blank ones. A later part replaces an earlier one."""
    pieces = [_rows_of(n, part, tables[part.table], within) for n, part in enumerate(parts)]
    with_blanks = [(piece, np.isnan(piece.values)) for piece in pieces]
    filled = [piece.take(~is_blank) for piece, is_blank in with_blanks]
    rows = merged(filled)
    if (rows.starts[1:] < rows.ends[:-1]).any():
        rows = filled[0]
        for later in filled[1:]:
            rows = merged([rows.take(~rows.overlap(later)), later])
    blanks = merged([piece.take(np.flatnonzero(is_blank)) for piece, is_blank in with_blanks])
    return rows, blanks.take(~blanks.overlap(rows))


def row_times(table: Table) -> tuple[Ints, Ints]:
    """The rows' starts and ends. Events that share a moment take the seconds that follow it."""
    if not table.is_events:
        return table.starts, table.ends
    positions = np.arange(len(table.starts))
    starts = np.maximum.accumulate(table.starts - positions) + positions
    return starts, starts + 1


def table_indices(table: Table, times: Ints) -> Ints:
    """The table's row that holds each of the times, or else the last row before it."""
    starts, _ = row_times(table)
    return np.maximum(np.searchsorted(starts, times, side="right") - 1, 0)


def _rows_of(position: int, part: Part, table: Table, within: Span | None) -> SeriesRows:
    all_starts, all_ends = row_times(table)
    chosen = slice(None)
    if within is not None:
        first = int(np.searchsorted(all_ends, within.start, side="right"))
        stop = first if within.is_empty else int(np.searchsorted(all_starts, within.end))
        chosen = slice(first, stop)
    starts = all_starts[chosen]
    column = table.columns[part.column]
    file_rows = table.rows if column.rows is None else column.rows
    parts = one_for_all(position, len(starts))
    values = column.values[chosen]
    if part.opening:
        values = values - table.columns[part.opening].values[chosen]
    if part.multiplier:
        values = np.where(np.isnan(table.columns[part.multiplier].values[chosen]), np.nan, values)
    return SeriesRows(starts, all_ends[chosen], values, parts, file_rows[chosen])


def cells_beside(
    rows: SeriesRows, role: str, parts: Sequence[Part], tables: Mapping[str, Table]
) -> SeriesRows:
    """The same rows with the cells of one of `Part.columns`. A part that lacks it gives NaN."""
    values = np.full(len(rows), np.nan)
    file_rows = rows.file_rows.copy()
    for position, part in enumerate(parts):
        if role in part.columns:
            table = tables[part.table]
            column = table.columns[part.columns[role]]
            is_own = rows.parts == position
            indices = table_indices(table, rows.starts[is_own])
            values[is_own] = column.values[indices]
            file_rows[is_own] = (table.rows if column.rows is None else column.rows)[indices]
    return replace(rows, values=values, file_rows=file_rows)


def gaps(rows: Axis, span: Span) -> list[Span]:
    """The parts of the span that no row covers."""
    breaks = np.flatnonzero(rows.starts[1:] > rows.ends[:-1])
    starts = np.concatenate([[span.start], rows.ends[breaks], rows.ends[-1:]])
    ends = np.concatenate([rows.starts[:1], rows.starts[breaks + 1], [span.end]])
    starts = np.clip(starts, span.start, span.end)
    ends = np.clip(ends, span.start, span.end)
    return [Span(int(starts[i]), int(ends[i]), span.zone) for i in np.flatnonzero(ends > starts)]


def covered(rows: Axis) -> list[Span]:
    """The time spans that the rows cover without a break."""
    return gaps(Axis.of_spans(gaps(rows, rows.span), rows.zone), rows.span)


@dataclass(frozen=True)
class Complaints:
    """Writes the problems of one series, each with its file and cell."""

    name: str
    path: KeyPath
    parts: Sequence[Part]
    tables: Mapping[str, Table]
    is_counter: bool = False
    # The tables whose stamps mark the end of each row.
    end_stamped: frozenset[str] = frozenset()

    def cell(self, rows: SeriesRows, index: int) -> str:
        part = self.parts[rows.parts[index]]
        table = self.tables[part.table]
        address = table.address(part.column, self._stamp(rows, index), int(rows.file_rows[index]))
        return f"{table.place}, cell {address}"

    def _stamp(self, rows: SeriesRows, index: int) -> int:
        """The start of the table's row that has the cell. A counter's rise has the later cell."""
        part = self.parts[rows.parts[index]]
        table = self.tables[part.table]
        time = rows.starts[index]
        if self.is_counter and not np.isnan(rows.values[index]):
            time = rows.ends[index] - (part.table in self.end_stamped)
        return int(table.starts[table_indices(table, np.array([time]))[0]])

    def cell_beside(self, rows: SeriesRows, index: int, role: str) -> str:
        """The place of a row's opening reading, closing reading or multiplier."""
        part = self.parts[rows.parts[index]]
        table = self.tables[part.table]
        table_row = int(table_indices(table, rows.starts[[index]])[0])
        return f"{table.place}, cell {table.cell(part.columns[role], table_row)}"

    def _blank_cell(self, blanks: SeriesRows, index: int) -> str:
        row = blanks.take(np.array([index]))
        columns = self.parts[blanks.parts[index]].columns
        for role in columns if len(columns) > 1 else ():
            if np.isnan(cells_beside(row, role, self.parts, self.tables).values[0]):
                return self.cell_beside(blanks, index, role)
        return self.cell(blanks, index)

    def _blank_fault(self, blanks: SeriesRows, index: int) -> str:
        part = self.parts[blanks.parts[index]]
        stamp = self._stamp(blanks, index)
        table = self.tables[part.table]
        return table.blank_reason(part.column, stamp, int(blanks.file_rows[index])) or "is blank"

    def about_gaps(self, missing: list[Span], blanks: SeriesRows) -> list[Problem]:
        remedy = (
            "Add the missing readings, or add a gap treatment. A missing reading is never taken "
            "as zero."
        )
        if self.is_counter:
            remedy += " A counter needs a reading at each end of the period."
        problems = []
        for gap in missing[:_MOST_LISTED]:
            inside = np.flatnonzero(blanks.axis(gap.zone).seconds_within(gap))
            place = (
                self._blank_cell(blanks, int(inside[0])) if inside.size else self._nearest_file(gap)
            )
            fault = self._blank_fault(blanks, int(inside[0])) if inside.size else "has no reading"
            message = f"{self.name} {fault} for {gap}."
            place = place or ".".join(self.path)
            span = (gap.start, gap.end)
            problems.append(Problem(place, message, remedy, self.path, span=span))
        return problems + self._more(len(missing), "gaps")

    def about_range(self, rows: SeriesRows, field: Number) -> list[Problem]:
        problems: list[Problem] = []
        count = 0
        for position, part in enumerate(self.parts):
            own = np.flatnonzero(rows.parts == position)
            is_amount = field.role is Role.AMOUNT
            # A closing reading below its opening has a problem of its own.
            own = own[rows.values[own] >= 0] if part.opening else own
            faulty = own[field.kind.impossible(rows.values[own], part.unit, is_amount)]
            count += len(faulty)
            for index in faulty[: _MOST_LISTED - len(problems)]:
                try:
                    field.kind.check(float(rows.values[index]), part.unit, is_amount)
                except BadValue as fault:
                    message = f"{self.name}: {fault.message}"
                    remedy = fault.remedy
                    if field.kind.is_fraction:
                        remedy = "Check the reading, and whether the column is in % or a fraction."
                    problems.append(Problem(self.cell(rows, index), message, remedy, self.path))
        return problems + self._more(count, "impossible readings")

    def about_closings(self, rows: SeriesRows) -> list[Problem]:
        """The rows whose closing reading is below their opening reading."""
        has_opening = np.array([bool(part.opening) for part in self.parts])[rows.parts]
        falling = rows.take(has_opening & (rows.values < 0))
        closings = cells_beside(falling, "closing", self.parts, self.tables).values
        openings = cells_beside(falling, "opening", self.parts, self.tables).values
        remedy = (
            "Check that the opening and closing columns aren't swapped. If the register returned "
            "to zero or the meter was replaced, enter the row's true amount as a correction."
        )
        problems = []
        for index in range(min(len(falling), _MOST_LISTED)):
            message = (
                f"{self.name} closes at {closings[index]:,.12g}, which is below its opening "
                f"reading, {openings[index]:,.12g}."
            )
            problems.append(Problem(self.cell(falling, index), message, remedy, self.path))
        return problems + self._more(len(falling), "closing readings below their opening")

    def about_multipliers(self, rows: SeriesRows) -> list[Problem]:
        multipliers = cells_beside(rows, "multiplier", self.parts, self.tables).values
        faulty = np.flatnonzero(multipliers <= 0)
        problems = []
        for index in faulty[:_MOST_LISTED]:
            place = self.cell_beside(rows, int(index), "multiplier")
            message = f"{self.name} has the multiplier {multipliers[index]:g}."
            remedy = "A multiplier must be above zero. Check the cell, and which column is named."
            problems.append(Problem(place, message, remedy, self.path))
        return problems + self._more(len(faulty), "impossible multipliers")

    def about_falls(self, rows: SeriesRows) -> list[Problem]:
        remedy = (
            "Check this reading and the one before it. If the register returned to zero or the "
            "meter was replaced, enter the rollover value or the replacement. If the read failed, "
            "enter the true amount before and after it as a correction."
        )
        problems = []
        for index in range(min(len(rows), _MOST_LISTED)):
            message = f"{self.name} is a counter, but can't have reached {rows.values[index]:,.12g}"
            message += " by counting up."
            problems.append(Problem(self.cell(rows, index), message, remedy, self.path))
        return problems + self._more(len(rows), "readings that fall")

    def about_clashes(self, pairs: SeriesRows) -> list[Problem]:
        remedy = (
            "If the meter was replaced, enter the replacement. Otherwise correct the wrong file."
        )
        problems = []
        for index in range(0, min(len(pairs), 2 * _MOST_LISTED), 2):
            message = (
                f"{self.name} reads {pairs.values[index + 1]:,.12g} here, but "
                f"{pairs.values[index]:,.12g} at the same moment in {self.cell(pairs, index)}."
            )
            problems.append(Problem(self.cell(pairs, index + 1), message, remedy, self.path))
        return problems

    def _nearest_file(self, gap: Span) -> str:
        tables = (self.tables[part.table] for part in self.parts)
        distances = {
            table.place: max(gap.start - table.ends[-1], table.starts[0] - gap.end, 0)
            for table in tables
            if len(table.starts)
        }
        return min(distances, key=distances.__getitem__, default="")

    def _more(self, count: int, plural_noun: str) -> list[Problem]:
        if count <= _MOST_LISTED:
            return []
        message = f"{self.name} has {count - _MOST_LISTED:,} more {plural_noun}."
        return [Problem.at(self.path, message, "Correct the problems above to see the rest.")]
