"""Opens a file by what it holds, whatever its name says, and finds the right sheet."""

import io
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from zipfile import ZipFile

from calculations.problems import BadValue, InputError, suggest
from calculations.tables.decoding import find_encoding
from calculations.tables.delimited import read_delimited
from calculations.tables.diagnostics import problem
from calculations.tables.grid import Grid, quote
from calculations.tables.headers import count_names, fold, looks_like_table
from calculations.tables.limits import check_file_size, check_unpacked_size
from calculations.tables.table import Table
from calculations.tables.workbooks.common import Workbook

_ZIP = b"PK\x03\x04"
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_OTHER_FORMATS = (b"%PDF", b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"\x1f\x8b", b"{\\rtf")


class TableFile:
    """An opened file. It caches its cells, so that reading it with other options is quick.

    `names` are the headers that the caller expects, if it knows any.
    """

    def __init__(self, data: bytes | Callable[[], bytes], name: str) -> None:
        """Given a function that loads the bytes, it doesn't keep them beside a text's cells."""
        self._load = data if callable(data) else lambda: data
        self.name = name
        self._texts: dict[object, Grid] = {}
        # For each declared encoding, the one to read by, where that took no guess.
        self._sure_encodings: dict[str | None, str | None] = {}
        self._sheets: dict[str | None, Grid] = {}
        # What was last asked of the file, and the table that it gave.
        self.last_read: tuple[object, Table] | None = None

    @cached_property
    def data(self) -> bytes:
        return self._load()

    @cached_property
    def _book(self) -> Workbook | None:
        with _placed(self.name):
            check_file_size(len(self.data))
            if self.data.startswith(_OTHER_FORMATS):
                raise BadValue("The file is not a table.", "Use a CSV, xlsx, xls or ods file.")
            if not self.data.startswith((_ZIP, _OLD_EXCEL)):
                return None
            with _damage_reported():
                return _open_workbook(self.data, self.name)

    @property
    def sheets(self) -> list[str]:
        return self._book.sheets if self._book else []

    def candidates(
        self, sheet: str | None, encoding: str | None, names: Sequence[str] = ()
    ) -> list[Grid]:
        """The named sheet, or else those that fit best. There is at least one."""
        book = self._book
        if book is None:
            return [self._text(encoding, names)]
        if sheet is not None:
            titles = [self._sheet_called(sheet)]
        else:
            titles = [title for title in book.sheets if title not in book.hidden] or book.sheets
        best: list[Grid] = []
        best_fit = -1
        for title in titles:
            with _placed(f"{self.name}, sheet “{title}”"), _damage_reported():
                grid = self._sheets.get(title) or book.grid(title)
            fit = 2 * count_names(grid, names) or int(looks_like_table(grid))
            if fit > best_fit:
                best, best_fit = [], fit
            if fit == best_fit:
                best.append(grid)
        if not best:
            raise InputError(
                problem(self.name, "The workbook has no sheets.", "Export the workbook again.")
            )
        self._sheets = {best[0].sheet: best[0]}
        return best if best_fit else best[:1]

    def grid(self, sheet: str | None, encoding: str | None, names: Sequence[str] = ()) -> Grid:
        first, *others = self.candidates(sheet, encoding, names)
        if others:
            titles = ", ".join(quote(grid.sheet or "") for grid in (first, *others))
            message = f"Several sheets could hold the table: {titles}."
            raise InputError(
                problem(self.name, message, "Set sheet to the name of the one to read.", "sheet")
            )
        return first

    def release_cells(self) -> None:
        """Free a text file's cells, which take thrice its size. They are parsed again if needed."""
        for grid in self._texts.values():
            # Its entries refer back to the grid, which would keep it until a garbage collection.
            grid.cache.clear()
        self._texts.clear()

    def _text(self, declared: str | None, names: Sequence[str]) -> Grid:
        with _placed(self.name):
            encoding, notes = self._encoding(declared, names)
            if (encoding, notes) not in self._texts:
                self._texts.clear()
                self._texts[encoding, notes] = read_delimited(self.data, self.name, encoding, notes)
                if declared in self._sure_encodings:
                    del self.data
        return self._texts[encoding, notes]

    def _encoding(
        self, declared: str | None, names: Sequence[str]
    ) -> tuple[str | None, tuple[str, ...]]:
        if declared in self._sure_encodings:
            return self._sure_encodings[declared], ()
        encoding, notes = find_encoding(self.data, declared, names)
        if not notes:
            self._sure_encodings[declared] = encoding
        return encoding, notes

    def _sheet_called(self, wanted: str) -> str:
        alike = [name for name in self.sheets if fold(name) == fold(wanted)]
        if wanted in alike or len(alike) == 1:
            return wanted if wanted in alike else alike[0]
        message = f"There is no sheet “{wanted}”."
        raise InputError(problem(self.name, message, suggest(wanted, self.sheets), "sheet"))


def _open_workbook(data: bytes, name: str) -> Workbook:
    # Each library is imported late, so that reading a CSV file doesn't wait for it.
    if data.startswith(_OLD_EXCEL):
        from calculations.tables.workbooks.xls import XlsWorkbook

        return XlsWorkbook(data, name)
    archive = ZipFile(io.BytesIO(data))
    check_unpacked_size(sum(part.file_size for part in archive.infolist()))
    if "content.xml" in archive.namelist():
        from calculations.tables.workbooks.ods import OdsWorkbook

        return OdsWorkbook(archive, name)
    from calculations.tables.workbooks.xlsx import XlsxWorkbook

    return XlsxWorkbook(data, archive, name)


@contextmanager
def _placed(place: str) -> Iterator[None]:
    try:
        yield
    except BadValue as fault:
        raise InputError(problem(place, fault.message, fault.remedy)) from fault


@contextmanager
def _damage_reported() -> Iterator[None]:
    try:
        yield
    except (BadValue, MemoryError):
        raise
    # A damaged workbook makes the zip, XML and Excel libraries raise errors of almost any class.
    except Exception as error:
        raise BadValue(
            "The file is damaged, has a password, or is not an xlsx, xls or ods workbook.",
            "Open the file in a spreadsheet program and save it as xlsx or CSV, with no password.",
        ) from error
