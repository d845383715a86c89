"""What the reader has to tell about one file: problems that stop it, and notes that don't."""

from collections.abc import Callable

import numpy as np

from calculations.problems import InputError, Problem
from calculations.tables.grid import Bools, Cells
from calculations.tables.table import Ints

MAX_PROBLEMS_OF_A_KIND = 10
MAX_PROBLEMS = 50
_MAX_ROWS_NAMED = 5


def problem(place: str, message: str, remedy: str, option: str | None = None) -> Problem:
    """`option` is the Layout field that would mend it, for a form to mark."""
    return Problem(place, message, remedy, (option,) if option else ())


def name_rows(rows: Ints) -> str:
    """Rows counted from 0, in words: “row 3”, “rows 3 and 9”."""
    names = [str(row + 1) for row in rows[:_MAX_ROWS_NAMED]]
    if len(rows) > _MAX_ROWS_NAMED:
        names.append(f"{len(rows) - _MAX_ROWS_NAMED:,} more")
    return f"row {names[0]}" if len(names) == 1 else f"rows {', '.join(names[:-1])} and {names[-1]}"


class Findings:
    def __init__(self, file: str) -> None:
        self.file = file
        self.problems: list[Problem] = []
        self.notes: list[str] = []
        self._unlisted = 0

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def add(self, place: str, message: str, remedy: str, option: str | None = None) -> None:
        found = problem(place, message, remedy, option)
        if found not in self.problems:
            self.problems.append(found)

    def add_each(self, indexes: Ints, describe: Callable[[int], Problem]) -> None:
        self.problems.extend(describe(int(index)) for index in indexes[:MAX_PROBLEMS_OF_A_KIND])
        self._unlisted += max(0, len(indexes) - MAX_PROBLEMS_OF_A_KIND)

    def reject(self, cells: Cells, bad: Bools, message: str, remedy: str) -> None:
        """A problem for each bad cell. `{}` in the message stands for its text."""
        self.add_each(
            np.flatnonzero(bad),
            lambda i: problem(cells.place(i), message.replace("{}", cells.quote(i)), remedy),
        )

    def ask(
        self, cells: Cells, open_: Bools, message: str, remedy: str, option: str | None = None
    ) -> None:
        """One problem for all the cells that one answer settles."""
        count = int(open_.sum())
        if count:
            first = int(open_.argmax())
            others = f" The column has {count - 1:,} more like it." if count > 1 else ""
            text = message.replace("{}", cells.quote(first)) + others
            self.add(cells.place(first), text, remedy, option)

    def raise_if_any(self) -> None:
        if not self.problems:
            return
        listed = self.problems[:MAX_PROBLEMS]
        if rest := self._unlisted + len(self.problems) - len(listed):
            count = "1 more problem is" if rest == 1 else f"{rest:,} more problems are"
            listed.append(problem(self.file, f"{count} not listed.", "Mend those above first."))
        raise InputError(*listed)
