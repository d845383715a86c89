"""The sheets of raw readings. Each reading stands in one cell, however often it is used."""

import re
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from calculations.equations import Axis, Node
from calculations.equations.axis import Floats, Ints
from reports.workbook.columns import FIRST_DATA_ROW, Column, text_column, write_columns
from reports.workbook.naming import told_apart
from reports.workbook.page import Book
from reports.workbook.places import Place, SheetNames, check_size
from reports.workbook.stamps import Clock
from reports.workbook.styles import Look, number_look

# Where time runs across a file, one series lies in many of its columns.
_MOST_LETTERS = 3
_EXTENSION = re.compile(r"[._ ](csv|tsv|txt|xlsx?|ods)$", re.IGNORECASE)
_NOTE = "As in the file, before any correction or conversion. Only the readings in use are listed."


@dataclass(frozen=True, eq=False)
class Use:
    """The rows of a readings node that come from one column of one table."""

    node: Node
    part: dict[str, Any]
    positions: Ints

    @property
    def file_rows(self) -> Ints:
        return self.node.indices["row"][self.positions]

    @property
    def keys(self) -> Ints:
        """What tells a table's rows apart. In a long table, each series has its own file rows."""
        rows = self.node.rows
        return rows.starts[self.positions] if rows.is_time else self.file_rows


@dataclass
class Series:
    """One column of a sheet. A row without a reading holds NaN, and file row 0."""

    values: Floats
    file_rows: Ints
    uses: list[Use] = field(default_factory=list)


class ReadingsSheet:
    """A table, or several with the same columns (such as monthly files) one below the other."""

    def __init__(self, names: SheetNames, tables: list[list[Use]], clock: Clock) -> None:
        first = tables[0][0]
        self.clock = clock
        self.name = names.claim("Readings", _EXTENSION.sub("", first.part["table"]))
        self.is_time, self.zone = first.node.rows.is_time, first.node.rows.zone
        self.rows_of: dict[Use, Ints] = {}
        self.files: list[str] = []
        for uses in tables:
            keys = np.unique(np.concatenate([use.keys for use in uses]))
            self.rows_of |= {u: len(self.files) + np.searchsorted(keys, u.keys) for u in uses}
            part = uses[0].part
            sheet = f", sheet “{part['sheet']}”" if part.get("sheet") else ""
            self.files += [part["file"] + sheet] * len(keys)
        self.series: dict[str, Series] = {}
        check_size(self.name, len(self.files), 2 * len({u.part["column"] for u in self.rows_of}))
        for use, rows in self.rows_of.items():
            self._enter(use, rows)
        self._rows = self._all_rows()
        clock.add_sheet(self.name, self._rows)
        self._file_rows = np.max([series.file_rows for series in self.series.values()], axis=0)
        self._shares_file_rows = all(
            ((s.file_rows == 0) | (s.file_rows == self._file_rows)).all()
            for s in self.series.values()
        )

    def _enter(self, use: Use, rows: Ints) -> None:
        size, name = len(self.files), use.part["column"]
        if name not in self.series:
            self.series[name] = Series(np.full(size, np.nan), np.zeros(size, np.int64))
        series, values = self.series[name], use.node.values[use.positions]
        earlier = series.values[rows]
        series.values[rows], series.file_rows[rows] = values, use.file_rows
        if ((earlier != values) & ~np.isnan(earlier)).any() or (
            series.values[rows] != values
        ).any():
            raise ValueError(f"One cell of “{name}” in {use.part['file']} has two values.")
        series.uses.append(use)

    def place(self, use: Use) -> Place:
        """The top of the column that holds these readings."""
        position = list(self.series).index(use.part["column"])
        before = position + 1 if self._shares_file_rows else 2 * position + 1
        stamps = self.clock.width if self.is_time else 1
        return Place(self.name, stamps + 1 + before, FIRST_DATA_ROW)

    def write(self, book: Book) -> None:
        columns = [*self._row_names(), text_column("File", self.files)]
        if self._shares_file_rows:
            columns.append(_file_row_column("Row", self._file_rows))
        for name, series in self.series.items():
            if not self._shares_file_rows:
                columns.append(_file_row_column(f"Row of {name}", series.file_rows))
            columns.append(_series_column(name, series))
        # A file's own column may be headed "File" or "Row" too.
        whose = [["in the file" if column.look.style == "input" else ""] for column in columns]
        headings = told_apart([column.heading for column in columns], whose)
        columns = [replace(c, heading=h) for c, h in zip(columns, headings, strict=True)]
        write_columns(book, self.name, f"Readings: {self.subject}", _NOTE, columns)

    @property
    def subject(self) -> str:
        first, *others = dict.fromkeys(self.files)
        return f"{first} and {len(others):,} more" if others else first

    def _row_names(self) -> list[Column]:
        if self._rows.labels is None:
            return self.clock.columns(self._rows, self.name)
        return [text_column("Item", self._rows.labels)]

    def _all_rows(self) -> Axis:
        starts, ends = np.zeros((2, len(self.files)), np.int64)
        items: dict[int, str] = {}
        for use, rows in self.rows_of.items():
            axis = use.node.rows.take(use.positions)
            starts[rows], ends[rows] = axis.starts, axis.ends
            items |= zip(rows.tolist(), axis.labels or (), strict=False)
        if self.is_time:
            return Axis(starts, ends, self.zone)
        return Axis.listing([items[row] for row in range(len(self.files))])


def _file_row_column(heading: str, file_rows: Ints) -> Column:
    cells = (int(row) or None for row in file_rows)
    return Column(heading, cells, Look("origin", "0"), "In the file", least_width=9)


def _series_column(name: str, series: Series) -> Column:
    def listed(texts: Iterable[str]) -> str:
        return "; ".join(dict.fromkeys(filter(None, texts)))

    nodes = [use.node for use in series.uses]
    labels = [node.label for node in nodes if node.label]
    letters = list(dict.fromkeys(filter(None, (use.part.get("letter") for use in series.uses))))
    places = [f"File column {letter}" for letter in letters]
    if len(letters) > _MOST_LETTERS:
        letters.sort(key=lambda letter: (len(letter), letter))
        places = [f"File columns {letters[0]} to {letters[-1]}"]
    origin = [
        *places,
        *(f"meter {node.detail['meter']}" for node in nodes if node.detail.get("meter")),
        *(node.detail.get("source", "") for node in nodes),
    ]
    return Column(
        name,
        (None if value != value else value for value in map(float, series.values)),
        number_look("input", series.values),
        name=listed(f"{label}: {label.name.removesuffix(', as read')}" for label in labels),
        equation=listed(origin),
        unit=listed(node.unit.text for node in nodes),
    )


class Readings:
    def __init__(self, nodes: Sequence[Node], names: SheetNames, clock: Clock) -> None:
        self.sheets = [ReadingsSheet(names, tables, clock) for tables in _stacks(nodes)]
        self._uses: dict[Node, list[tuple[ReadingsSheet, Use]]] = {node: [] for node in nodes}
        for sheet in self.sheets:
            for use in sheet.rows_of:
                self._uses[use.node].append((sheet, use))

    def cells(self, node: Node) -> list[tuple[Place, int]]:
        """For each of the node's rows, the top of its column and how far down it stands."""
        found: dict[int, tuple[Place, int]] = {}
        for sheet, use in self._uses[node]:
            top = sheet.place(use)
            rows = zip(use.positions.tolist(), sheet.rows_of[use].tolist(), strict=True)
            found |= {position: (top, row) for position, row in rows}
        return [found[position] for position in range(len(node.rows))]

    def unbroken(self, node: Node) -> Place | None:
        """Where the node's readings start, if they stand in order with nothing between them."""
        tops = set()
        for sheet, use in self._uses[node]:
            top = sheet.place(use)
            shifts = np.unique(sheet.rows_of[use] - use.positions).tolist()
            tops |= {Place(top.sheet, top.column, top.row + shift) for shift in shifts}
        return tops.pop() if len(tops) == 1 else None


def _stacks(nodes: Sequence[Node]) -> Iterator[list[list[Use]]]:
    tables: dict[Hashable, list[Use]] = {}
    for node in nodes:
        for number, part in enumerate(node.detail["parts"]):
            positions = np.flatnonzero(node.indices["part"] == number)
            if positions.size:
                key = (part["table"], part["file"], node.rows.is_time)
                tables.setdefault(key, []).append(Use(node, part, positions))
    stacks: dict[Hashable, list[list[Use]]] = {}
    for uses in tables.values():
        shape = frozenset(
            (u.part["column"], u.node.unit.text, u.node.rows.is_time, *u.node.detail["path"])
            for u in uses
        )
        stacks.setdefault(shape, []).append(uses)
    for stack in stacks.values():
        yield sorted(stack, key=lambda uses: min(int(use.keys[0]) for use in uses))
