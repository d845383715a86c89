"""Which readings make up each month of a series, by the rules that the equations follow.

The workbook, the report's table of months and the plant's diagram all add up these pieces.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from calculations.equations import Axis, Node, Span
from calculations.metering.rows import united
from calculations.metering.running_time import without
from calculations.methodologies import all_methodologies
from calculations.problems import KeyPath
from calculations.results.result import Result
from reports.workbook.amounts import Amounts


@dataclass(frozen=True)
class Piece:
    """Whole rows of a column, or a part of one row."""

    column: Node
    rows: slice
    # The time that the piece is cut to.
    within: Span
    # For a part of a row: the seconds of running time in the part, and in the whole row.
    split: tuple[int, int] | None = None

    @property
    def amount(self) -> float:
        share = self.split[0] / self.split[1] if self.split else 1
        return float(self.column.values[self.rows].sum()) * share

    @property
    def seconds(self) -> np.typing.NDArray[np.int64]:
        """For each row, its time by the clock."""
        rows = self.column.rows
        return Axis(rows.starts[self.rows], rows.ends[self.rows]).seconds_within(self.within)


class MonthSplitter:
    def __init__(self, result: Result, amounts: Amounts) -> None:
        methodology = all_methodologies().get(result.methodology)
        self._shift_log = [("inputs", key) for key in methodology.shift_log] if methodology else []
        self._shifts = [
            column.rows
            for (owner, _unit), columns in amounts.items()
            if owner.path in self._shift_log[:1]
            for column in columns
        ]
        stops = united(
            [*(shutdown.span for shutdown in result.shutdowns), *result.shutdowns_outside]
        )
        self._shutdowns = Axis.of_spans(stops, result.span.zone)

    @property
    def has_shifts(self) -> bool:
        return bool(self._shifts)

    def months(self, path: KeyPath, columns: list[Node], vintage: Span) -> list[list[Piece]]:
        """For each month of the vintage, the pieces of the input at `path`."""
        edges = [*vintage.months().starts.tolist(), vintage.end]
        if path[:2] in self._shift_log:
            edges = [self._end_of_shift_at(edge) for edge in edges]
        sources = sources_of(columns, Span(edges[0], edges[-1], vintage.zone))
        return [
            [
                piece
                for column, time in sources
                for piece in self._pieces(column, time & Span(start, end, vintage.zone))
            ]
            for start, end in pairwise(edges)
        ]

    def _end_of_shift_at(self, moment: int) -> int:
        """A shift or batch belongs wholly to the day on which it starts."""
        for shifts in self._shifts:
            last_begun = int(np.searchsorted(shifts.starts, moment)) - 1
            if last_begun >= 0 and shifts.ends[last_begun] > moment:
                return int(shifts.ends[last_begun])
        return moment

    def _pieces(self, column: Node, span: Span) -> Iterator[Piece]:
        rows = column.rows
        first = int(np.searchsorted(rows.ends, span.start, side="right"))
        stop = int(np.searchsorted(rows.starts, span.end))
        if span.is_empty or first >= stop:
            return
        cut = sorted(index for index in {first, stop - 1} if _is_cut(rows, index, span))
        whole = slice(first + (first in cut), stop - (stop - 1 in cut))
        if whole.start < whole.stop:
            yield Piece(column, whole, span)
        for index in cut:
            yield Piece(column, slice(index, index + 1), span, self._split(rows.row(index), span))

    def _split(self, row: Span, span: Span) -> tuple[int, int]:
        """A row with no running time is split by the clock."""
        inside = row & span
        part, whole = (
            each.end - each.start - int(self._shutdowns.seconds_within(each).sum())
            for each in (inside, row)
        )
        return (part, whole) if whole else (inside.end - inside.start, row.end - row.start)


def _is_cut(rows: Axis, index: int, span: Span) -> bool:
    return bool(rows.starts[index] < span.start or rows.ends[index] > span.end)


def sources_of(columns: list[Node], vintage: Span) -> list[tuple[Node, Span]]:
    """The column that covers most of the vintage, and others for the time that it doesn't reach."""
    sources: list[tuple[Node, Span]] = []
    for column in sorted(columns, key=lambda each: -int(each.rows.seconds_within(vintage).sum())):
        reach = replace(column.rows.span, zone=vintage.zone) & vintage
        if not reach.is_empty:
            sources += [(column, time) for time in without([reach], [t for _, t in sources])]
    return sources
