"""Puts one series' rows in time order, each with its start and its end."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from calculations.tables.diagnostics import Diagnostics, name_rows
from calculations.tables.grid import Bools, Cells
from calculations.tables.irregular_rows import (
    ends_at_next,
    moments,
    rows_with_ends,
    start_of_first_bill,
)
from calculations.tables.layout import EVENT, SINCE_PREVIOUS, UNTIL_NEXT, Layout
from calculations.tables.overlaps import check_overlaps, identical_repeats
from calculations.tables.table import Ints
from calculations.tables.time_columns import RowTimes
from calculations.tables.timeline import check_range_ends, even_rows


@dataclass(frozen=True)
class Edges:
    starts: Ints
    ends: Ints
    # The position of each row among the rows in file order. Rows that were left out have none.
    order: Ints

    @cached_property
    def is_in_file_order(self) -> bool:
        """Whether the rows that are kept are the file's first, in the file's order."""
        return np.array_equal(self.order, np.arange(len(self.order)))

    def take(self, which: Bools | slice) -> "Edges":
        return Edges(self.starts[which], self.ends[which], self.order[which])


def find_edges(
    times: RowTimes, whole_rows: Cells, layout: Layout, days: Cells | None, diagnostics: Diagnostics
) -> Edges:
    """`whole_rows` are cells of the same rows in the table's grid, and `days` a column of days."""
    problems_before = len(diagnostics.problems)
    starts, ends = _in_file_order(times, layout, diagnostics)
    order = np.argsort(starts, kind="stable")
    edges = Edges(starts[order], ends[order], order)
    # Overlaps that follow from an open question would only bury that question.
    if layout.every == EVENT or len(diagnostics.problems) > problems_before:
        return edges
    repeats = identical_repeats(edges.starts, whole_rows.take(order), diagnostics)
    if repeats.any():
        edges = edges.take(~repeats)
    cells = times.time.cells.take(edges.order)
    check_overlaps(edges.starts, edges.ends, cells, layout, diagnostics)
    if layout.every == UNTIL_NEXT:
        return replace(edges, ends=ends_at_next(edges.starts, cells, diagnostics))
    if layout.every == SINCE_PREVIOUS:
        return _bills(edges, cells, days.take(edges.order) if days else None, diagnostics)
    return edges


def _in_file_order(times: RowTimes, layout: Layout, diagnostics: Diagnostics) -> tuple[Ints, Ints]:
    if every := layout.interval:
        if times.end is None:
            return even_rows(times.time, every, layout, diagnostics)
        # A range states its start, whichever edge the stamps are said to mark.
        starts, ends = even_rows(times.time, every, replace(layout, stamp="start"), diagnostics)
        check_range_ends(times.time, times.end, ends, layout, diagnostics)
        return starts, ends
    if layout.every is None:
        assert times.end is not None
        return rows_with_ends(times.time, times.end, layout, diagnostics)
    if times.end:
        message = "{} is the start of a range, so the row has its own end."
        remedy = "Leave every empty, and set end to the same column as time."
        is_range = times.end.stamps.readable
        diagnostics.reject_together(times.time.cells, is_range, message, remedy, "end")
    starts = moments(times.time, layout, diagnostics)
    return starts, starts + 1


def _bills(read_at: Edges, cells: Cells, days: Cells | None, diagnostics: Diagnostics) -> Edges:
    ends = read_at.starts
    first_start = start_of_first_bill(ends, days)
    bills = Edges(np.append(first_start or 0, ends[:-1]), ends, read_at.order)
    if first_start is not None:
        return bills
    if len(ends) == 1:
        message = "The table has only one read date, so the start of its bill is unknown."
        diagnostics.add(cells.place(0), message, "Add a row with the read date before this one.")
    first_row = name_rows(cells.file_rows[:1])
    diagnostics.note(
        f"Left out the readings of {first_row}: the file has no earlier read date to start them."
    )
    return bills.take(slice(1, None))
