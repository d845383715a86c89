"""A reading that counts twice, in two credited inputs or within one sum, is refused."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from calculations.checks.inspection import InspectedSeries, Inspection
from calculations.equations import Span
from calculations.inputs.shares import REMEDY, SUM_REMEDY, Recipe, counts_twice
from calculations.inputs.values import Quantity, Series
from calculations.metering.missing_rows import touching
from calculations.metering.rows import SeriesRows, table_indices
from calculations.problems import InputError, KeyPath, Problem
from calculations.results.result import Remark
from calculations.tables.table import Table, column_letter

# A cell's number holds its file, sheet and column above these bits, and its row below them.
_ROW_BITS = 32


@dataclass(frozen=True)
class MeteredTerm:
    """A series that has readings of its own, and the input that it is, or is a term of."""

    readings: InspectedSeries
    whole: InspectedSeries

    @property
    def path(self) -> KeyPath:
        return self.readings.source.path

    @property
    def name(self) -> str:
        return self.readings.source.name


def terms_added_together(inspection: Inspection) -> list[list[MeteredTerm]]:
    """Each list holds the series among which a reading may count only once."""
    used = {each.source.path: each for each in inspection.all_series if each.source.is_amount}
    groups: dict[Hashable, list[MeteredTerm]] = defaultdict(list)
    for path in ((*group.path, key) for group in inspection.inputs.walk() for key in group.items):
        if whole := used.get(path):
            groups[whole.source.field.credited_as or path] += [
                MeteredTerm(used[inner], whole)
                for inner, series in whole.source.series.walk(path)
                if inner in used and not series.terms
            ]
    return [terms for terms in groups.values() if len(terms) > 1]


def recipes_of(terms: list[MeteredTerm]) -> list[Recipe]:
    wholes = {term.whole.source.path: term.whole.source.series for term in terms}
    return [_recipe(series, path) for path, series in wholes.items()]


def _recipe(series: Series, path: KeyPath, sign: int = 1) -> Recipe:
    multiplier = series.options.items.get("multiplier")
    return Recipe(
        path,
        tuple(factor for factor in (series.times, multiplier) if isinstance(factor, Quantity)),
        sign,
        tuple(_recipe(term.series, (*path, *term.keys), term.sign) for term in series.terms),
        is_comparison=series.operation != "sum",
    )


@dataclass(frozen=True)
class SharedReadings:
    """Cells that these series, and no others, all read on the same days."""

    terms: list[MeteredTerm]
    # The row of the first series that has the first of the cells.
    row: int

    @property
    def place(self) -> str:
        return self.terms[0].readings.cell(self.row)

    @property
    def span(self) -> Span:
        return self.terms[0].readings.axis.row(self.row)

    @property
    def has_shares(self) -> bool:
        """A small factor is no share if it only makes up for a larger unit."""
        return len({term.readings.source.series.parts[-1].unit for term in self.terms}) == 1


class _CellNumbers:
    """Numbers the cells of files by their content, whichever table or name leads to them."""

    def __init__(self, digests: Mapping[str, str]) -> None:
        self.digests = digests
        self.columns: dict[Hashable, int] = {}

    def of(self, readings: InspectedSeries) -> list[np.ndarray]:
        """For each row, the cell at which its amount ends, and the cell at which it begins.

        A plain amount has no beginning, which is -1.
        """
        register = readings.measured.logged.register
        if register is None:
            return [self._cells(readings, readings.rows, role) for role in ("column", "opening")]
        closing = register.readings.take(register.openings + 1)
        opening = register.readings.take(register.openings)
        # A register's reading ends one amount and begins another, so it has a number for each.
        return [self._cells(readings, closing, "column"), self._cells(readings, opening, "earlier")]

    def _cells(self, readings: InspectedSeries, rows: SeriesRows, role: str) -> np.ndarray:
        cells = np.full(len(rows), -1, np.int64)
        for position, part in enumerate(readings.source.series.parts):
            if name := part.opening if role == "opening" else part.column:
                table = readings.source.context.tables[part.table]
                is_own = rows.parts == position
                file = (self.digests[part.table], table.sheet, role == "column")
                cells[is_own] = self._in_table(table, name, rows.starts[is_own], file)
        return cells

    def _in_table(self, table: Table, name: str, starts: np.ndarray, file: Hashable) -> np.ndarray:
        column = table.columns[name]
        indices = table_indices(table, starts)
        file_rows = (table.rows if column.rows is None else column.rows)[indices].astype(np.int64)
        if column.file_columns is None:
            return np.asarray(file_rows + self._first_cell(file, column.letter))
        places, of_row = np.unique(column.file_columns[indices], return_inverse=True)
        firsts = [self._first_cell(file, column_letter(place)) for place in places.tolist()]
        return np.asarray(file_rows + np.array(firsts, np.int64)[of_row])

    def _first_cell(self, file: Hashable, letter: str) -> int:
        return self.columns.setdefault((file, letter), len(self.columns)) << _ROW_BITS


def shared_readings(inspection: Inspection, terms: list[MeteredTerm]) -> Iterator[SharedReadings]:
    numbers = _CellNumbers(inspection.table_digests)
    cells = {term.path: numbers.of(term.readings) for term in terms}
    terms = _that_share_a_column(terms, cells)
    zone = inspection.context.period.zone
    edges = {edge for term in terms for span in term.whole.spans for edge in (span.start, span.end)}
    reported = set()
    for start, end in pairwise(sorted(edges)):
        days = Span(start, end, zone)
        counted = [t for t in terms if any(not (span & days).is_empty for span in t.whole.spans)]
        for shared in _shared_on(days, counted, cells) if len(counted) > 1 else ():
            paths = tuple(term.path for term in shared.terms)
            if paths not in reported:
                reported.add(paths)
                yield shared


def _that_share_a_column(
    terms: list[MeteredTerm], cells: Mapping[KeyPath, list[np.ndarray]]
) -> list[MeteredTerm]:
    readers: dict[int, set[KeyPath]] = defaultdict(set)
    for term in terms:
        own = np.concatenate(cells[term.path])
        for column in np.flatnonzero(np.bincount(own[own >= 0] >> _ROW_BITS)).tolist():
            readers[column].add(term.path)
    sharing = {path for paths in readers.values() if len(paths) > 1 for path in paths}
    return [term for term in terms if term.path in sharing]


def _shared_on(
    days: Span, terms: list[MeteredTerm], cells: Mapping[KeyPath, list[np.ndarray]]
) -> Iterator[SharedReadings]:
    rows = [
        np.flatnonzero(touching(term.readings.axis, [days]) & (term.readings.column.values != 0))
        for term in terms
    ]
    for end_or_beginning in (0, 1):
        own = [cells[t.path][end_or_beginning][at] for t, at in zip(terms, rows, strict=True)]
        every, counts = np.unique(np.concatenate(own), return_counts=True)
        repeated = every[(counts > 1) & (every >= 0)]
        if not repeated.size:
            continue
        is_read = np.array([np.isin(repeated, each) for each in own])
        patterns, firsts = np.unique(is_read, axis=1, return_index=True)
        for pattern, cell in zip(patterns.T, repeated[firsts], strict=True):
            readers = np.flatnonzero(pattern).tolist()
            row = rows[readers[0]][np.argmax(own[readers[0]] == cell)]
            yield SharedReadings([terms[reader] for reader in readers], int(row))


def check(inspection: Inspection) -> Iterator[Remark]:
    """Raises InputError. Shares that leave a part of a reading unused get a warning."""
    problems = []
    for terms in terms_added_together(inspection):
        for shared in shared_readings(inspection, terms):
            recipes = recipes_of(shared.terms)
            paths = {term.path for term in shared.terms}
            if counts_twice(recipes, paths, shared.has_shares):
                problems.append(_problem(shared, is_one_input=len(recipes) == 1))
            elif len(recipes) > 1:
                yield from _remark_on_shares(shared, recipes)
    if problems:
        raise InputError(*problems)


def _names(shared: SharedReadings) -> str:
    return " and ".join(f"“{term.name}”" for term in shared.terms)


def _problem(shared: SharedReadings, is_one_input: bool) -> Problem:
    message = (
        f"The same readings would count twice, in {_names(shared)}. The first is {shared.place}, "
        f"for {shared.span}."
    )
    path = shared.terms[-1].whole.source.path
    return Problem.at(path, message, SUM_REMEDY if is_one_input else REMEDY)


def _remark_on_shares(shared: SharedReadings, recipes: list[Recipe]) -> Iterator[Remark]:
    paths = {term.path for term in shared.terms}
    if counts_twice(recipes, paths, has_shares=False):
        share = sum(recipe.times_counted(paths) for recipe in recipes)
        text = (
            f"{_names(shared)} share one meter's readings, and together take {share:.1%} of them."
        )
        remark = Remark("note", text, shared.terms[0].path, "shared_meter")
        if not np.isclose(share, 1, atol=1e-3):
            remark = replace(remark, level="warning", text=f"{text} Say where the rest goes.")
        yield remark
