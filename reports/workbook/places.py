"""Sheet names, cell addresses and the limits on both."""

import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import chain, count

from xlsxwriter.utility import xl_col_to_name

from calculations.problems import InputError, Problem

SUMMARY, PARAMETERS, PERIODS = "Summary", "Parameters", "Periods"
CALCULATIONS, MONTHLY, NOTES = "Calculations", "Monthly", "Notes"
_FIXED_NAMES = (SUMMARY, PARAMETERS, PERIODS, CALCULATIONS, MONTHLY, NOTES)
# Excel has 1,048,576 rows and 16,384 columns. The rest is left for headings and stamps.
ROW_LIMIT = 1_000_000
COLUMN_LIMIT = 16_000
_LONGEST_NAME = 31
# A shortened name doesn't end in one of these.
_LINKING_WORDS = {
    "a",
    "and",
    "as",
    "at",
    "by",
    "each",
    "for",
    "from",
    "in",
    "of",
    "that",
    "the",
    "to",
}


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
        return f"{self.sheet}!" if self.sheet in _FIXED_NAMES else f"'{self.sheet}'!"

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
        # Excel keeps "History" for itself.
        self._taken = {_folded(name) for name in (*_FIXED_NAMES, "History")}

    def claim(self, kind: str, subject: str) -> str:
        return self.claim_first([(f"{kind} {_plain(subject) or 'data'}", "")])

    def claim_first(self, candidates: Iterable[tuple[str, str]]) -> str:
        """Each is a name that may be shortened, and its ending. If all are taken, count up."""
        wanted = [(_plain(start) or "Steps", ending) for start, ending in candidates]
        start, ending = wanted[0]
        numbered = ((start, f"{ending} ({number})".strip()) for number in count(2))
        names = (_fitted(*candidate) for candidate in chain(wanted, numbered))
        name = next(name for name in names if _folded(name) not in self._taken)
        self._taken.add(_folded(name))
        return name


def _plain(text: str) -> str:
    kept = (
        c if unicodedata.category(c)[0] in "LMN" or c in ",-" else " "
        for c in text.replace("'", "")
    )
    return " ".join("".join(kept).split())


def _fitted(start: str, ending: str) -> str:
    """Whole words, as many as fit before the ending."""
    room = _LONGEST_NAME - len(f" {ending}".rstrip())
    cut = _cut(start, room)
    words = cut.split()
    if cut != start:
        if start[len(cut)] != " " and len(cut) - len(words[-1]) > room // 3:
            words.pop()
        while len(words) > 1 and words[-1] in _LINKING_WORDS:
            words.pop()
    return f"{' '.join(words).rstrip(',')} {ending}".strip()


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
