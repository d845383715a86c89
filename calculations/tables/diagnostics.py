"""Collects the problems that stop a file from being read, and the warnings and notes that don't."""

from collections.abc import Callable

import numpy as np

from calculations.problems import InputError, Problem
from calculations.tables.grid import Bools, Cells
from calculations.tables.table import Ints, TableWarning

MAX_PROBLEMS_OF_A_KIND = 10
MAX_PROBLEMS = 50
_MAX_ROWS_NAMED = 5


def problem(place: str, message: str, remedy: str, option: str | None = None) -> Problem:
    """`option` is the Layout field that would correct the problem, so that a form can mark it."""
    return Problem(place, message, remedy, (option,) if option else ())


def name_rows(rows: Ints) -> str:
    """Rows counted from 0, in words: “row 3”, “rows 3 and 9”."""
    names = [str(row + 1) for row in rows[:_MAX_ROWS_NAMED]]
    if len(rows) > _MAX_ROWS_NAMED:
        names.append(f"{len(rows) - _MAX_ROWS_NAMED:,} more")
    return f"row {names[0]}" if len(names) == 1 else f"rows {', '.join(names[:-1])} and {names[-1]}"


class Diagnostics:
    def __init__(self, file: str) -> None:
        self.file = file
        self.problems: list[Problem] = []
        self.notes: list[str] = []
        self.warnings: list[TableWarning] = []
        self._unlisted = 0

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def warn(self, code: str, text: str, option: str) -> None:
        if (warning := TableWarning(code, text, option)) not in self.warnings:
            self.warnings.append(warning)

    def add(self, place: str, message: str, remedy: str, option: str | None = None) -> None:
        new_problem = problem(place, message, remedy, option)
        if new_problem not in self.problems:
            self.problems.append(new_problem)

    def add_each(self, indexes: Ints, describe: Callable[[int], Problem]) -> None:
        self.problems.extend(describe(int(index)) for index in indexes[:MAX_PROBLEMS_OF_A_KIND])
        self._unlisted += max(0, len(indexes) - MAX_PROBLEMS_OF_A_KIND)

    def reject_each(self, cells: Cells, bad: Bools, message: str, remedy: str) -> None:
        """Adds a problem for each bad cell. `{}` in the message stands for the cell's text."""
        self.add_each(
            np.flatnonzero(bad),
            lambda i: problem(cells.place(i), message.replace("{}", cells.quote(i)), remedy),
        )

    def reject_together(
        self, cells: Cells, affected: Bools, message: str, remedy: str, option: str | None = None
    ) -> None:
        """Adds one problem for all the affected cells, because one remedy corrects them all."""
        count = int(affected.sum())
        if count:
            first = int(affected.argmax())
            others = f" The column has {count - 1:,} more such cells." if count > 1 else ""
            text = message.replace("{}", cells.quote(first)) + others
            self.add(cells.place(first), text, remedy, option)

    def raise_if_any(self) -> None:
        if not self.problems:
            return
        listed = self.problems[:MAX_PROBLEMS]
        if rest := self._unlisted + len(self.problems) - len(listed):
            count = "1 more problem is" if rest == 1 else f"{rest:,} more problems are"
            listed.append(problem(self.file, f"{count} not listed.", "Correct those above first."))
        raise InputError(*listed)
