"""Excel workbooks. fastexcel reads the values, and `xlsx_marks` finds what it hides."""

import posixpath
from xml.etree.ElementTree import fromstring
from zipfile import ZipFile

import fastexcel
import polars as pl

from calculations.tables.grid import Grid
from calculations.tables.workbooks.common import number_text, percent_scale
from calculations.tables.workbooks.xlsx_marks import (
    Marks,
    check_sheet_extent,
    find_marks,
    has_ambiguous_text,
    may_have_marks,
)

_BUILT_IN_FORMATS = {"9": "0%", "10": "0.00%"}
_YES = ("1", "true")


class XlsxWorkbook:
    def __init__(self, data: bytes, archive: ZipFile, file: str) -> None:
        self._data, self._archive, self._file = data, archive, file
        book = fromstring(self._read("xl/workbook.xml"))
        links = fromstring(self._read("xl/_rels/workbook.xml.rels"))
        targets = {link.get("Id"): link.attrib["Target"] for link in links}
        self._parts: dict[str, str] = {}
        self.hidden: set[str] = set()
        for sheet in book.iterfind("{*}sheets/{*}sheet"):
            target = next(targets[value] for key, value in sheet.items() if key.endswith("}id"))
            if "chartsheets/" not in target:
                self._parts[sheet.attrib["name"]] = posixpath.join("xl", target).lstrip("/")
            if sheet.get("state", "visible") != "visible":
                self.hidden.add(sheet.attrib["name"])
        self.sheets = list(self._parts)
        self._from_1904 = any(each.get("date1904") in _YES for each in book)
        self._awaits_calculation = any(each.get("fullCalcOnLoad") in _YES for each in book)
        self._scales = self._percent_styles()
        self._has_ambiguous_text = has_ambiguous_text(self._read("xl/sharedStrings.xml"))

    def grid(self, sheet: str) -> Grid:
        xml = self._read(self._parts[sheet])
        check_sheet_extent(xml)
        marks = Marks()
        if self._has_ambiguous_text or may_have_marks(xml, self._scales):
            marks = find_marks(xml, self._scales, awaits_calculation=self._awaits_calculation)
        del xml
        # As text, fastexcel cuts numbers to nine decimals, so they are read a second time.
        words, numbers = self._load(sheet, "string"), self._load(sheet, "float")
        height = max([*map(len, words.values()), marks.height])
        texts, stored = [], []
        for column in range(max([*words, *marks.faults], default=-1) + 1):
            text, is_number = self._merge(
                _padded(words.get(column), height, pl.String()),
                _padded(numbers.get(column), height, pl.Float64()),
                marks,
                column,
            )
            texts.append(text.alias(str(column)))
            stored.append(is_number.alias(str(column)))
        return Grid(self._file, sheet, pl.DataFrame(texts), pl.DataFrame(stored), self._from_1904)

    def _merge(
        self, words: pl.Series, numbers: pl.Series, marks: Marks, column: int
    ) -> tuple[pl.Series, pl.Series]:
        # fastexcel also turns TRUE, and text that looks like a number, into numbers.
        stored = (numbers.is_finite() & ~words.is_in(["true", "false"])).fill_null(False)
        if rows := marks.texts.get(column):
            stored.scatter(rows, False)
        exact = numbers.cast(pl.String).str.strip_suffix(".0")
        texts = exact.zip_with(stored, self._tidy_moments(words))
        replaced = {
            row: number_text(numbers[row], scale)
            for row, scale in marks.percents.get(column, {}).items()
            if stored[row]
        }
        if replaced := replaced | marks.faults.get(column, {}):
            texts.scatter(list(replaced), list(replaced.values()))
        return texts, stored

    def _tidy_moments(self, words: pl.Series) -> pl.Series:
        """fastexcel gives a bare time the workbook's day zero, and a bare date a time."""
        zero, one = (
            ("1904-01-01", "1904-01-02") if self._from_1904 else ("1899-12-31", "1900-01-01")
        )
        times = words.str.replace(f"^{one} 00:00:00$", "24:00:00").str.strip_prefix(f"{zero} ")
        return times.str.strip_suffix(" 00:00:00")

    def _load(self, sheet: str, kind: fastexcel.DType) -> dict[int, pl.Series]:
        reader = fastexcel.read_excel(self._data)
        loaded = reader.load_sheet(sheet, header_row=None, skip_rows=0, dtypes=kind)
        columns = (column.absolute_index for column in loaded.selected_columns)
        return dict(zip(columns, loaded.to_polars(), strict=True)) if loaded.width else {}

    def _percent_styles(self) -> dict[str, int]:
        """The scale of each cell style that shows a per cent sign."""
        styles = fromstring(self._read("xl/styles.xml") or "<a/>")
        formats = _BUILT_IN_FORMATS | {
            each.attrib["numFmtId"]: each.get("formatCode", "")
            for each in styles.iterfind("{*}numFmts/{*}numFmt")
        }
        return {
            str(index): scale
            for index, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
            if (scale := percent_scale(formats.get(style.get("numFmtId", ""), "")))
        }

    def _read(self, part: str) -> bytes:
        """Empty if there is no such part. Part names match in any case."""
        names = {name.lower().replace("\\", "/"): name for name in self._archive.namelist()}
        return self._archive.read(names[part.lower()]) if part.lower() in names else b""


def _padded(series: pl.Series | None, height: int, kind: pl.DataType) -> pl.Series:
    series = pl.Series(dtype=kind) if series is None else series
    return series.extend_constant(None, height - len(series))
