"""Sheet names, cell addresses and the limits on both."""

import unicodedata
from dataclasses import dataclass

from xlsxwriter.utility import xl_col_to_name

from calculations.problems import InputError, Problem

SUMMARY, PARAMETERS, PERIODS = "Summary", "Parameters", "Periods"
CALCULATIONS, MONTHLY, NOTES = "Calculations", "Monthly", "Notes"
# Excel has 1,048,576 rows and 16,384 columns. The rest is left for headings and stamps.
ROW_LIMIT = 1_000_000
COLUMN_LIMIT = 16_000
_LONGEST_NAME = 31


@dataclass(frozen=True)
class Place:
    """A cell, or the top cell of a column of values. Rows and columns count from zero."""

    sheet: str
    column: int
    row: int

    @property
    def letter(self) -> str:
        return str(xl_col_to_name(self.column))

    def prefix(self, seen_from: str) -> str:
        if self.sheet == seen_from:
            return ""
        return f"{self.sheet}!" if self.sheet.isalpha() else f"'{self.sheet}'!"

    def column_from(self, seen_from: str) -> str:
        """An address that only lacks its row number."""
        return self.prefix(seen_from) + self.letter

    def cell(self, seen_from: str, index: int = 0) -> str:
        return f"{self.column_from(seen_from)}{self.row + index + 1}"

    def fixed(self, seen_from: str) -> str:
        return f"{self.prefix(seen_from)}${self.letter}${self.row + 1}"

    def cells(self, seen_from: str, first: int, stop: int) -> str:
        return f"{self.cell(seen_from, first)}:{self.letter}{self.row + stop}"


class SheetNames:
    """Makes names that every spreadsheet program takes, each once."""

    def __init__(self) -> None:
        self._taken: set[str] = set()

    def claim(self, kind: str, subject: str) -> str:
        plain = "".join(c if unicodedata.category(c)[0] in "LMN" else " " for c in subject)
        wanted = " ".join([kind, *(plain.split() or ["data"])])
        name, count = _cut(wanted, _LONGEST_NAME), 1
        while _folded(name) in self._taken:
            count += 1
            name = f"{_cut(wanted, _LONGEST_NAME - len(f' {count}'))} {count}"
        self._taken.add(_folded(name))
        return name


def _folded(name: str) -> str:
    return unicodedata.normalize("NFKC", name).upper().casefold()


def _cut(name: str, length: int) -> str:
    # Excel counts UTF-16 units, and some Chinese characters take two.
    return name.encode("utf-16-le")[: 2 * length].decode("utf-16-le", "ignore").rstrip()


def check_size(sheet: str, rows: int, columns: int = 0) -> None:
    if rows > ROW_LIMIT:
        message = f"It would need {rows:,} rows, and a sheet holds at most {ROW_LIMIT:,}."
        remedy = "Split the monitoring period, or load the readings at a longer interval."
    elif columns > COLUMN_LIMIT:
        message = f"It would need {columns:,} columns, and a sheet holds at most {COLUMN_LIMIT:,}."
        remedy = "Split the monitoring period."
    else:
        return
    raise InputError(Problem(f"Workbook, sheet “{sheet}”", message, remedy))
