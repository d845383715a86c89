"""Finds the header among titles and export details, and the units that go with it."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from calculations.problems import InputError
from calculations.tables.diagnostics import problem
from calculations.tables.grid import Grid
from calculations.tables.table import column_letter

_NUMBER_OR_DATE = re.compile(r"[-+−]?[.,]?\d[\d\s.,:/'’%eETZ+-]*")
# A pressure's unit has brackets of its own: "Steam (bar(g))".
_BRACKETED = re.compile(r"[(\[]([^()\[\]]+(?:\((?:g|a|abs)\))?)[)\]]$")
_UNIT = re.compile(
    r"[(\[].*[)\]]|units?|uom|%|°\s?[cf]|deg\s?[cf]|"
    r"([kmgt]?(wh?|j|cal|pa|va|g|l)|[ns]?m3|scm|k?t|tonnes?|tons?|tph|tco2e?|bar[ag]?|psi[ag]?|"
    r"mmbtu|therms?|[mk]*scf|litres?|liters?|hours?)(\s?/\s?\w+)?"
)
_ENOUGH_ROWS = 3
# A column may be named by its letter: $A, $B and so on.
COLUMN_LETTER = re.compile(r"\$[A-Z]{1,3}")


@dataclass(frozen=True)
class Header:
    # None if the grid has no header row.
    row: int | None
    # One for each column of the grid, empty where the column has no name.
    names: list[str]
    # The row of units under it, if there is one.
    unit_row: list[str] | None = None

    @property
    def first_data_row(self) -> int:
        if self.row is None:
            return 0
        return self.row + (1 if self.unit_row is None else 2)

    @cached_property
    def _columns_by_name(self) -> dict[str, list[int]]:
        columns: dict[str, list[int]] = {}
        for column, name in enumerate(self.names):
            if name:
                columns.setdefault(fold(name), []).append(column)
        return columns

    @cached_property
    def _columns_by_letter(self) -> dict[str, list[int]]:
        return {f"${column_letter(column)}": [column] for column in range(len(self.names))}

    def columns_called(self, name: str) -> list[int]:
        """An exact match wins, so that “mW” and “MW” can both be asked for."""
        alike = self._columns_by_name.get(fold(name))
        if alike is None:
            return self._columns_by_letter.get(name, [])
        return [column for column in alike if self.names[column] == name] or alike

    @cached_property
    def labels(self) -> list[str]:
        """How to ask for each column: by its name, or by its letter if that name is repeated."""
        counts = Counter(self.names)
        return [
            f"${column_letter(column)}" if name and counts[name] > 1 else name
            for column, name in enumerate(self.names)
        ]

    def unit_under(self, column: int) -> str:
        below = self.unit_row[column] if self.unit_row else ""
        bracketed = _BRACKETED.match(below)
        return bracketed[1].strip() if bracketed else below

    @property
    def units(self) -> dict[str, str]:
        units = {}
        for name, below in zip(self.names, self.unit_row or [""] * len(self.names), strict=True):
            bracketed = _BRACKETED.match(below) if below else _BRACKETED.search(name)
            unit = bracketed[1].strip() if bracketed else below
            if name and fold(unit) not in ("", "-", "unit", "units", "uom"):
                units[name] = unit
        return units


def fold(name: str) -> str:
    """A name without what people vary freely: case, spacing and underscores."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().replace("_", " ").split())


def find_header(grid: Grid, wanted: Sequence[str] = ()) -> Header:
    rows = _top_rows(grid)
    wanted = [name for name in wanted if not COLUMN_LETTER.fullmatch(name)]
    row, match_count = _row_with_most(rows, wanted)
    # One match may be a label in the export details, such as “Date”.
    if match_count < min(2, len(wanted)) or not wanted:
        row = _likeliest_row(rows)
    return header_at(grid, row)


def header_of_letters(grid: Grid) -> Header:
    """The header of a file that has none."""
    width = len(_top_rows(grid)[0])
    return Header(None, [f"${column_letter(column)}" for column in range(width)])


def _top_rows(grid: Grid) -> list[list[str]]:
    if not any(map(any, grid.top)):
        raise InputError(problem(grid.place, "There is no table here.", "Export the data again."))
    return grid.top


def header_at(grid: Grid, row: int) -> Header:
    rows = grid.top
    below = rows[row + 1] if row + 1 < len(rows) else []
    return Header(row, _names(rows, row), below if _is_unit_row(below) else None)


def count_names(grid: Grid, wanted: Sequence[str]) -> int:
    return _row_with_most(grid.top, wanted)[1]


def looks_like_table(grid: Grid) -> bool:
    return any(_filled(row) > 1 and _has_figures(row) for row in grid.top[1:])


def _row_with_most(rows: list[list[str]], wanted: Sequence[str]) -> tuple[int, int]:
    """The first row that has most of the wanted names, and how many it has."""
    names = set(map(fold, wanted))
    best, most = 0, 0
    for row in range(len(rows)):
        if most == len(names):
            break
        match_count = len(names & set(map(fold, _names(rows, row)))) if any(rows[row]) else 0
        if match_count > most:
            best, most = row, match_count
    return best, most


def _likeliest_row(rows: list[list[str]]) -> int:
    """The first wide row of words that has figures under it."""
    widest = max(map(_filled, rows))
    wide = [row for row, cells in enumerate(rows) if 2 * _filled(cells) >= max(widest, 3)]
    runs = {row: _figure_rows_under(rows, row) for row in wide if _is_all_words(rows[row])}
    if not any(runs.values()):
        return next(row for row, cells in enumerate(rows) if _filled(cells) == widest)
    return max(runs, key=lambda row: (runs[row] > 0, _filled(rows[row]), runs[row]))


def _figure_rows_under(rows: list[list[str]], header: int) -> int:
    count = 0
    for cells in rows[header + 1 :]:
        if count == _ENOUGH_ROWS or _is_all_words(cells):
            return count
        count += any(cells) and not _is_unit_row(cells)
    return _ENOUGH_ROWS if count else 0


def _names(rows: list[list[str]], row: int) -> list[str]:
    names = [" ".join(text.split()) for text in rows[row]]
    counts = Counter(map(fold, names))
    if all(names) and len(counts) == len(names):
        return names
    above = rows[row - 1] if row else [""] * len(names)
    is_title = _filled(above) < 2
    has_names_above = not is_title and not _has_figures(above)
    last = max((column for column, name in enumerate(names) if name), default=0)
    group = ""
    for column, name in enumerate(names):
        # A merged cell's text is only in its first column and row.
        group = above[column] or group
        if name and group and not is_title and counts[fold(name)] > 1:
            names[column] = " ".join(f"{group} {name}".split())
        elif not name and any(cells[column] for cells in rows[row + 1 : row + 10]):
            if above[column] and has_names_above:
                names[column] = " ".join(above[column].split())
            elif column < last:
                names[column] = f"Column {column_letter(column)}"
    return names


def _filled(cells: list[str]) -> int:
    return sum(map(bool, cells))


def _has_figures(cells: list[str]) -> bool:
    return any(_NUMBER_OR_DATE.fullmatch(text) for text in cells)


def _is_all_words(cells: list[str]) -> bool:
    return any(cells) and not _has_figures(cells) and not _is_unit_row(cells)


def _is_unit_row(cells: list[str]) -> bool:
    texts = [fold(text) for text in cells if text not in ("", "-")]
    units = sum(_UNIT.fullmatch(text) is not None for text in texts)
    return 2 * units > len(texts) and not _has_figures(cells)
