import io
import zipfile
from datetime import date, time
from pathlib import Path

import openpyxl
import pytest

from calculations.tables import limits
from tests.calculations.tables.samples import ods, read, refusal, refusals, utc, values, xlsx

HEADER = ("start", "gas")
# One sheet, saved by LibreOffice in each format:
#   date        time   gas             share  faulty  text
#   2012-01-31  12:00  0.000123456789  57%    =1/0    "1.234"
#   2012-01-31  24:00  =1+1            85.5%  =NA()   "5"
SAVED = [Path(__file__).parent / "files" / f"log.{kind}" for kind in ("xlsx", "xls", "ods")]
SHIFTS = {"time": "date", "clock": "time", "every": "12 hours", "stamp": "end"}


def daily(*cells):
    return [HEADER, *((f"2012-01-{day:02}", cell) for day, cell in enumerate(cells, 1))]


@pytest.mark.parametrize("path", SAVED, ids=lambda path: path.suffix)
class TestEachFormat:
    def test_dates_times_and_numbers(self, path):
        table = read(path.read_bytes(), **SHIFTS)
        assert utc(table.ends) == ["2012-01-31 12:00", "2012-02-01 00:00"]
        assert values(table) == [0.000123456789, 2]
        assert (table.sheet, table.cell("gas", 1)) == ("Log", "C3")

    def test_a_percentage_is_read_as_shown_or_refused(self, path):
        table = read(path.read_bytes(), ["share"], percent_columns=["share"], **SHIFTS)
        assert values(table, "share") == [57, 85.5]
        assert "unit is not %" in refusal(path.read_bytes(), ["share"], **SHIFTS).message

    def test_error_cells_are_not_blank(self, path):
        found = refusals(path.read_bytes(), ["faulty"], name="book", **SHIFTS)
        assert [(each.place, each.message) for each in found] == [
            ("book, sheet “Log”, cell E2", "“#DIV/0!” is a spreadsheet error."),
            ("book, sheet “Log”, cell E3", "“#N/A” is a spreadsheet error."),
        ]

    def test_text_with_two_meanings_is_asked_about(self, path):
        assert refusal(path.read_bytes(), ["text"], **SHIFTS).path == ("decimal",)

    def test_a_file_cut_short_is_refused(self, path):
        assert "damaged" in refusal(path.read_bytes()[:1500]).message


def test_an_xls_with_a_circular_chain_of_sectors_is_refused():
    data = bytearray(SAVED[1].read_bytes())
    # Bytes 60 to 63 give the sector of the chain table. Make its first entry point to itself.
    table = 512 * (1 + int.from_bytes(data[60:64], "little"))
    data[table : table + 4] = bytes(4)
    assert "damaged" in refusal(bytes(data)).message


def test_stored_numbers_ignore_the_decimal_of_text():
    book = xlsx(daily(1.234, "1.234", "2,5", None))
    assert values(read(book)) == [1.234, 1234, 2.5, None]
    assert values(read(xlsx(daily(1.234)), decimal="comma")) == [1.234]


def test_a_table_away_from_the_corner_keeps_its_addresses():
    assert read(xlsx(daily(1), corner=(3, 27))).cell("gas", 0) == "AC5"


@pytest.mark.parametrize(("from_1904", "serial"), [(False, 40939), (True, 39477)])
def test_both_date_systems(from_1904, serial):
    for day in serial, (date(2012, 1, 31), "dd/mm/yyyy"):
        book = xlsx([("start", "at", "gas"), (day, (time(6), "hh:mm"), 1)], date_1904=from_1904)
        assert utc(read(book, clock="at").starts) == ["2012-01-31 06:00"]


def test_a_per_cent_sign_that_is_only_a_label_does_not_scale():
    assert values(read(xlsx(daily((85, '0"%"'))), percent_columns=["gas"])) == [85]


@pytest.mark.parametrize("cell", [True, (40939, "yyyy-mm-dd"), "inf"])
def test_other_kinds_of_cell_are_no_numbers(cell):
    assert "is not a number" in refusal(xlsx(daily(cell))).message


def test_a_formula_with_no_result_is_not_blank():
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for row in daily(1, "=B2*2"):
        book.active.append(row)
    book.save(stream)
    assert "without its result" in refusal(stream.getvalue()).message


def test_a_stand_in_result_is_not_zero():
    assert "without its result" in refusal(xlsx(daily(1, "=B2*2"))).message
    assert values(read(xlsx(daily(("=1-1", 0), ("=1+1", 2))))) == [0, 2]


def test_errors_in_columns_that_are_not_read_do_no_harm():
    assert values(read(xlsx([(*HEADER, "x"), ("2012-01-01", 1, ("=1/0", "#DIV/0!"))]))) == [1]


def test_the_one_sheet_with_the_columns_is_found():
    sheets = {"Notes": [("start", "here")], "Empty": [], "Log": daily(1), "Old": daily(9)}
    assert values(read(xlsx(sheets, hidden=["Old"]))) == [1]


def test_rival_sheets_are_asked_about():
    book = xlsx({"Draft": daily(1), "Final": daily(2)})
    assert refusal(book).path == ("sheet",)
    assert values(read(book, sheet="final")) == [2]
    assert refusal(book, sheet="Finals").remedy == "Did you mean “Final”?"


def test_a_zip_that_is_no_workbook_is_refused():
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        archive.writestr("log.csv", "start,gas")
    assert "not an xlsx" in refusal(stream.getvalue()).message


def test_the_unpacked_size_is_limited(monkeypatch):
    book = xlsx(daily(*["x" * 30_000 + str(i) for i in range(31)]))
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 100 * 1024)
    assert len(book) < 100 * 1024
    assert "unpacks to more than" in refusal(book).message


def test_a_stray_cell_far_away_is_refused_before_loading():
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.active["A1"] = book.active["XFD1048576"] = 1
    book.save(stream)
    assert "1,048,576 rows and 16,384 columns" in refusal(stream.getvalue()).message


def ods_row(*cells, repeats=1):
    opening = f'<table:table-row table:number-rows-repeated="{repeats}">'
    return opening + "".join(cells) + "</table:table-row>"


def ods_text(text):
    return f"<table:table-cell><text:p>{text}</text:p></table:table-cell>"


ODS_HEADER = ods_row(ods_text("start"), ods_text("oil"), ods_text("gas"))
TWO_SEVENS = (
    '<table:table-cell table:number-columns-repeated="2" office:value-type="float" '
    'office:value="7"/>'
)


def test_ods_repeats_cells_and_rows():
    rows = ods_row(repeats=2) + ods_row(ods_text("2012-01-01"), TWO_SEVENS) + ods_row(repeats=10**6)
    table = read(ods(ODS_HEADER + rows))
    assert (values(table), table.cell("gas", 0)) == ([7], "C4")


def test_ods_repeats_count_towards_the_limit():
    assert "5,000,000 rows" in refusal(ods(ods_row(TWO_SEVENS, repeats=10**9))).message


def test_an_ods_formula_with_no_result_is_not_blank():
    row = ods_row(ods_text("2012-01-01"), ods_text(1), '<table:table-cell table:formula="of:=1"/>')
    assert "without its result" in refusal(ods(ODS_HEADER + row)).message
