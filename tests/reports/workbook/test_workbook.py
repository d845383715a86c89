"""What the workbook holds, and how it is laid out."""

import io
import re
from dataclasses import replace
from datetime import date, datetime

import numpy as np
import openpyxl
import pytest

from calculations.equations import Axis, Span, named, pick
from calculations.problems import InputError
from calculations.results.trace import read_trace, write_trace
from reports.workbook import build_workbook
from reports.workbook.operations import KNOWN_OPS
from tests.helpers.spreadsheets import Spreadsheet
from tests.reports.workbook import workbook_cases as invented
from tests.support import CASES, calculate_folder


def opened(result):
    return openpyxl.load_workbook(io.BytesIO(build_workbook(result)))


def rows_of(sheet):
    return list(sheet.iter_rows(values_only=True))


def columns_of(sheet):
    """From the headings down."""
    return list(sheet.iter_cols(min_row=3, values_only=True))


@pytest.fixture(scope="module")
def power():
    result = calculate_folder(CASES / "acm0012-late-calibration")
    return result, opened(result)


def test_a_stored_run_gives_the_same_bytes_as_a_fresh_one():
    result = invented.every_op()
    assert build_workbook(read_trace(write_trace(result))) == build_workbook(result)


def test_sheets_come_in_an_auditors_order(power):
    _, book = power
    assert book.sheetnames == [
        "Summary",
        "Parameters",
        "Periods",
        "Readings monthly",
        "Calculations",
        "Steps by month 2012",
        "Monthly",
        "Notes",
    ]
    assert all(sheet.freeze_panes for sheet in book.worksheets[1:-1])


@pytest.mark.slow
@pytest.mark.parametrize(
    "case",
    [
        "acm0009-options-modes",
        "acm0012-options-grid",
        "acm0012-header",
        "am0018-direct",
        "am0018-options-batches",
        "am0048-options-routes",
    ],
)
def test_sheets_have_names_and_no_two_columns_are_headed_alike(case):
    book = opened(calculate_folder(CASES / case))

    assert [name for name in book.sheetnames if re.search(r"^Calc |\([0-9]+\)$", name)] == []
    for sheet in book.worksheets[1:-1]:
        headings = [cell.value for cell in sheet[3]]
        assert len(set(headings)) == len(headings), sheet.title


def test_a_column_says_whose_quantity_it_is(power):
    headings = [column[:2] for column in columns_of(power[1]["Monthly"])]

    assert ("Electricity supplied: steel_mill", "EG (steel_mill)") in headings
    assert ("Electricity supplied: grid_export", "EG (grid_export)") in headings


def test_a_bill_shows_its_last_day_and_a_shift_its_moments():
    bill = Span.of_days(date(2012, 2, 26), date(2012, 3, 25), "UTC")
    shift = Span(bill.start, bill.start + 8 * 3600, "UTC")
    shown = []
    for span in (bill, shift):
        reading = invented.read("a", [1], Axis.of_spans([span], "UTC"))
        sheet = opened(invented.result_of([reading]))["Readings t"]
        shown.append((sheet["B3"].value, str(sheet["B7"].value), sheet["B7"].number_format))

    assert shown == [
        ("Last day", "2012-03-25 00:00:00", "dd/mm/yyyy"),
        ("Until", "2012-02-26 08:00:00", "dd/mm/yyyy hh:mm"),
    ]


def test_summary_names_the_run(power):
    result, book = power
    facts = {row[0]: row[1] for row in rows_of(book["Summary"])}
    assert facts["Run hash (SHA-256 of the inputs)"] == result.input_hash
    assert facts["Engine version"] == result.engine_version
    assert facts["Warnings"] == f"{len(result.summary()['warnings'])}. See the sheet Notes."


def test_parameters_stand_as_typed_with_unit_and_source(power):
    rows = rows_of(power[1]["Parameters"])
    assert ("e_max", "Permissible error", "mill_meter", 0.2, "%") in [row[:5] for row in rows]
    (coal,) = (row for row in rows if row[3] == 94.6)
    assert "IPCC" in coal[5]


def test_steps_show_symbol_number_and_equation(power):
    (row,) = (row for row in rows_of(power[1]["Calculations"]) if row[0] == "ER")
    assert row[3].startswith("=")
    assert row[4:7] == ("tCO2", "3", "ER = BE − PE")


def test_inputs_look_different_from_formulas(power):
    _, book = power
    reading, parameter = book["Readings monthly"]["E7"], book["Parameters"]["D4"]
    formula = book["Steps by month 2012"]["C7"]
    assert (reading.data_type, parameter.data_type, formula.data_type) == ("n", "n", "f")
    assert reading.fill.fgColor == parameter.fill.fgColor != formula.fill.fgColor


def test_a_reading_that_two_inputs_use_stands_once():
    first = invented.read("a", range(701, 713), invented.YEAR.months())
    second = replace(first, label=replace(first.label, symbol="b"))
    book = opened(invented.result_of([first + second]))
    assert sum(row.count(702) for sheet in book for row in rows_of(sheet)) == 1


def test_a_reading_that_two_vintages_use_stands_once():
    book = opened(invented.weeks_over_new_year())
    rows = [row for sheet in book for row in rows_of(sheet) if 702 in row]
    assert rows == [(datetime(2012, 12, 31), datetime(2013, 1, 6), "t.csv", 3, 1000, 702)]  # noqa: DTZ001


def test_files_with_the_same_columns_share_a_sheet_without_replaced_readings():
    rows = rows_of(opened(invented.several_files())["Readings early"])[6:]
    assert [row[2:] for row in rows] == [
        ("early.csv", 2, 11),
        ("early.csv", 5, 14),
        ("mended.csv", 2, 22),
        ("mended.csv", 3, 23),
    ]


def test_series_on_different_file_rows_each_show_their_own():
    a, b = (invented.read(name, range(12), invented.YEAR.months()) for name in "ab")
    b = replace(b, indices=b.indices | {"row": b.indices["row"] + 12})
    rows = rows_of(opened(invented.result_of([a + b]))["Readings t"])
    assert rows[2][2:] == ("File", "Row of a", "a", "Row of b", "b")
    assert rows[7][2:] == ("t.csv", 3, 1, 15, 1)


def test_stamps_show_local_time_with_its_offset_where_clocks_change():
    start, until, *offsets = rows_of(opened(invented.clock_change())["Readings t"])[7][:4]
    assert (str(start), str(until)) == ("2012-10-28 00:00:00", "2012-10-28 00:00:00")
    assert offsets == [2, 1]


def test_enthalpies_are_marked_values_beside_pressure_and_temperature():
    book = opened(calculate_folder(CASES / "acm0012-header"))
    columns = columns_of(book["Steps by month 2012"])
    positions = [n for n, column in enumerate(columns) if column[1].startswith("h_steam")]
    assert len(positions) == 2
    for position in positions:
        pressure, temperature, enthalpy = columns[position - 2 : position + 1]
        assert (pressure[3], temperature[3], enthalpy[3]) == ("MPa", "degC", "kJ/kg")
        assert "IAPWS-IF97" in enthalpy[2]
        assert all(3000 < value < 3600 for value in enthalpy[4:])


def test_monthly_sums_hold_amounts_but_no_properties():
    book = opened(calculate_folder(CASES / "acm0012-header"))
    symbols = {column[1].split()[0] for column in columns_of(book["Monthly"])[2:]}
    assert symbols == {"Q_WG", "m_steam", "m_vent", "EG", "HG"}


def test_monthly_sums_hold_the_rows_that_a_step_leaves_out():
    gas = invented.read("gas", range(1, 13), invented.YEAR.months(), "Nm3")
    some = named(replace(gas.label, name="Invented, some rows"), pick(gas, np.array([0, 5])))
    monthly = Spreadsheet(build_workbook(invented.result_of([some]))).columns("Monthly")
    assert monthly["C"][7 + 12].value == sum(range(1, 13))


def test_odd_names_stay_text_and_make_valid_sheet_names():
    book = opened(invented.odd_names())
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    texts = {cell.value.strip() for cell in cells if cell.data_type == "s"}
    assert {"=2+2", *invented.ODD_NAMES} <= texts
    assert not [c for c in cells if c.data_type == "f" and c.value in ("=1+1", "=2+2")]
    names = book.sheetnames
    assert sum(name.startswith("Readings") for name in names) == len(invented.ODD_NAMES) + 1
    assert len({name.casefold() for name in names}) == len(names)
    for name in names:
        assert len(name.encode("utf-16-le")) <= 2 * 31
        assert not set(name) & set("[]:*?/\\'")


def test_text_that_no_cell_can_hold_is_mended():
    result = replace(invented.clock_change(), title="a\x00b\ud800" + "𠀀" * 40_000)
    title = Spreadsheet(build_workbook(result))["Summary"]["B3"].value
    assert title.startswith("a\ufffdb\ufffd𠀀")
    assert title.endswith("…")
    assert len(title.encode("utf-16-le")) <= 2 * 32_767


def test_the_corner_cases_use_every_op_but_steam():
    assert {node.op for node in invented.every_op().nodes} == KNOWN_OPS - {"steam"}


def test_an_unknown_op_is_refused():
    number = invented.stated("k", 2)
    with pytest.raises(NotImplementedError, match="logarithm"):
        build_workbook(invented.result_of([replace(number + 1, op="logarithm")]))


def test_two_values_for_one_cell_are_refused():
    first, second = (invented.read("a", [n] * 12, invented.YEAR.months()) for n in (1, 2))
    with pytest.raises(ValueError, match="two values"):
        build_workbook(invented.result_of([first + second]))


def test_too_many_rows_are_refused_with_a_remedy():
    starts = invented.YEAR.start + 30 * np.arange(1_000_001)
    column = invented.read("a", np.ones(len(starts)), Axis(starts, starts + 30))
    with pytest.raises(InputError, match=r"Readings t.*1,000,001 rows.*Split the monitoring"):
        build_workbook(invented.result_of([column]))
