"""Excel 97–2003 workbooks. fastexcel would read their error cells as blanks, so xlrd is used."""

import io
from datetime import datetime, timedelta

import xlrd  # type: ignore[import-untyped]

from calculations.tables.grid import Grid
from calculations.tables.workbooks.common import GridBuilder, number_text, percent_scale


class XlsWorkbook:
    def __init__(self, data: bytes, file: str) -> None:
        self._file = file
        _check_sector_chains(data)
        self._book = xlrd.open_workbook(
            file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        )
        self.sheets: list[str] = self._book.sheet_names()
        self.hidden: set[str] = {sheet.name for sheet in self._book.sheets() if sheet.visibility}

    def grid(self, sheet: str) -> Grid:
        formats = {key: each.format_str for key, each in self._book.format_map.items()}
        scales = [percent_scale(formats.get(xf.format_key) or "") for xf in self._book.xf_list]
        builder = GridBuilder()
        for row, cells in enumerate(self._book.sheet_by_name(sheet).get_rows()):
            for column, cell in enumerate(cells):
                if cell.ctype == xlrd.XL_CELL_NUMBER:
                    text = number_text(float(cell.value), scales[cell.xf_index])
                    builder.put(row, column, text, stored=True)
                elif text := self._text(cell.ctype, cell.value):
                    builder.put(row, column, text)
        return builder.grid(self._file, sheet, counts_from_1904=bool(self._book.datemode))

    def _text(self, kind: int, value: float | str) -> str:
        if kind == xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code.get(value, "#VALUE!"))
        if kind == xlrd.XL_CELL_BOOLEAN:
            return "true" if value else "false"
        if kind == xlrd.XL_CELL_DATE:
            return self._moment(float(value))
        return str(value)

    def _moment(self, serial: float) -> str:
        seconds = round(serial * 86400)
        if 0 <= seconds <= 86400:
            return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}"
        epoch = datetime.fromisoformat("1904-01-01" if self._book.datemode else "1899-12-30")
        try:
            return str(epoch + timedelta(seconds=seconds)).removesuffix(" 00:00:00")
        except OverflowError:
            return "########"


def _check_sector_chains(data: bytes) -> None:
    """In a small damaged file, xlrd follows a circular chain until memory runs out."""
    container = xlrd.compdoc.CompDoc(data, logfile=io.StringIO())
    for entry in container.dirlist:
        is_workbook = entry.name.lower() in ("workbook", "book")
        if is_workbook and entry.tot_size < container.min_size_std_stream:
            sector, seen = entry.first_SID, set()
            while sector >= 0:
                if sector in seen:
                    raise ValueError("The chain of sectors is circular.")
                seen.add(sector)
                sector = container.SSAT[sector]
