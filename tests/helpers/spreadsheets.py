"""Read and alter .xlsx files, and have LibreOffice recalculate them."""

import io
import shutil
import subprocess
import zipfile
from functools import cached_property
from typing import NamedTuple
from xml.etree import ElementTree

import pytest

from benchmarks.libreoffice import recalculating_command, replace_in_parts, spoil_cached_values

_MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"


class Cell(NamedTuple):
    value: float | str
    formula: str | None


class Spreadsheet:
    """Reads a sheet only when it is asked for, several times faster than openpyxl."""

    def __init__(self, data):
        self.data = data
        self._archive = zipfile.ZipFile(io.BytesIO(data))
        self._sheets = {}
        book = self._xml("xl/workbook.xml")
        self.parts = {
            sheet.get("name"): f"xl/worksheets/sheet{number}.xml"
            for number, sheet in enumerate(book.iter(f"{_MAIN}sheet"), 1)
        }
        self._names = {name.get("name"): name.text for name in book.iter(f"{_MAIN}definedName")}

    def _xml(self, part):
        return ElementTree.fromstring(self._archive.read(part))

    @cached_property
    def _strings(self):
        return ["".join(item.itertext()) for item in self._xml("xl/sharedStrings.xml")]

    def __getitem__(self, sheet):
        """The filled cells, by address."""
        if sheet not in self._sheets:
            cells = self._xml(self.parts[sheet]).iter(f"{_MAIN}c")
            self._sheets[sheet] = {cell.get("r"): self._cell(cell) for cell in cells if len(cell)}
        return self._sheets[sheet]

    def _cell(self, cell):
        kind, text = cell.get("t", "n"), cell.findtext(f"{_MAIN}v")
        if kind == "inlineStr":
            return Cell("".join(cell.itertext()), None)
        if kind == "s":
            return Cell(self._strings[int(text)], None)
        return Cell(float(text) if kind == "n" else f"{kind}: {text}", cell.findtext(f"{_MAIN}f"))

    def cells(self):
        for sheet in self.parts:
            for address, cell in self[sheet].items():
                yield sheet, address, cell

    def named(self, name):
        sheet, address = self._names[name].replace("$", "").split("!")
        return self[sheet][address].value

    def totals(self):
        return {symbol: self.named(f"{symbol}_total") for symbol in ("BE", "PE", "LE", "ER")}

    def columns(self, sheet):
        """For each column's letter, its cells by row number."""
        found = {}
        for address, cell in self[sheet].items():
            letter = address.rstrip("0123456789")
            found.setdefault(letter, {})[int(address[len(letter) :])] = cell
        return found

    def spoiled(self):
        """With nonsense for every cached value, so that only a recalculation can be right."""
        return Spreadsheet(spoil_cached_values(self.data))

    def with_value(self, sheet, address, value):
        assert self[sheet][address].formula is None
        constant = rf'(<c r="{address}"[^>]*><v>)[^<]*'
        edited = replace_in_parts(self.data, self.parts[sheet], constant, rf"\g<1>{value!r}")
        return Spreadsheet(edited)


def libreoffice(folder):
    if shutil.which("soffice") is None:
        pytest.skip("LibreOffice (soffice) isn't installed")
    return recalculating_command(folder)


def recalculate(spreadsheets, folder):
    """Spoil each one's cached values, and pass them all through one run of LibreOffice."""
    command = [*libreoffice(folder), "--convert-to", "xlsx", "--outdir", folder / "out"]
    paths = {key: folder / f"{number}.xlsx" for number, key in enumerate(spreadsheets)}
    for key, path in paths.items():
        path.write_bytes(spreadsheets[key].spoiled().data)
    subprocess.run([*command, *paths.values()], check=True, capture_output=True, timeout=900)
    return {key: Spreadsheet((folder / "out" / p.name).read_bytes()) for key, p in paths.items()}
