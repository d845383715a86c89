"""Choose the real day, or row, on which the equations that run by row are worked through."""

import numpy as np

from calculations.equations import Axis, Node, Span
from calculations.equations.axis import Ints

_MOST_ROWS = 4


class Examples:
    """Ask for the later steps first: the steps that they rest on then take the same day."""

    def __init__(self) -> None:
        self._days: list[Span] = []
        self._listed: dict[str, int] = {}

    def rows_of(self, column: Node) -> Ints:
        axis = column.rows
        if not len(axis):
            return np.zeros(0, np.int64)
        if not axis.is_time:
            return np.array([self._listed.setdefault(axis.key, _typical_row(column))])
        for day in self._days:
            if len(rows := _rows_on(day, axis)):
                return rows
        first_day = axis.row(_typical_row(column)).first_day
        self._days.append(Span.of_days(first_day, first_day, axis.zone))
        return _rows_on(self._days[-1], axis)


def _typical_row(column: Node) -> int:
    """The median of the rows that aren't zero, since an idle day would show nothing."""
    running = np.flatnonzero(column.values)
    if not len(running):
        return 0
    return int(running[np.argsort(column.values[running], kind="stable")[len(running) // 2]])


def _rows_on(day: Span, axis: Axis) -> Ints:
    """The rows that start on the day or, failing those, the row that holds it."""
    starting = np.flatnonzero((axis.starts >= day.start) & (axis.starts < day.end))
    rows = starting if len(starting) else np.flatnonzero(axis.seconds_within(day))
    return rows if len(rows) <= _MOST_ROWS else rows[:1]


def example_name(axis: Axis, rows: Ints) -> str:
    if len(rows) == 1:
        return axis.describe(int(rows[0]))
    return f"{axis.row(int(rows[0])).first_day:%d/%m/%Y}" if len(rows) else "No rows"
