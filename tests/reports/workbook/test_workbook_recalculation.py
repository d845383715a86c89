"""LibreOffice, starting from spoiled cached values, must reach the engine's numbers."""

import csv
import math
import os
import re
import shutil
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pytest

from benchmarks.libreoffice import SPOILED
from calculations.results.result import Result
from calculations.results.trace import read_trace, write_trace
from reports.workbook import build_workbook
from tests.helpers.spreadsheets import Spreadsheet, recalculate
from tests.reports.workbook.workbook_cases import CORNERS
from tests.support import CASES, calculate_folder, public_file

pytestmark = pytest.mark.slow

CAMPUS = "acm0012-campus-real"
FOLDERS = sorted(path.parent for path in CASES.glob("*/case.yaml"))
NAMES = [*(folder.name for folder in FOLDERS), CAMPUS]
EXCEL_97 = {"SUM", "AVERAGE", "MIN", "MAX", "IF", "AND", "OR", "NOT", "SQRT", "ABS", "INT"}
EXCEL_97 |= {"ROUND", "ROUNDUP"}
STAMPS = ("From", "Until", "First day", "Last day", "Offset at the start", "Offset at the end")


@dataclass
class Trial:
    result: Result
    written: Spreadsheet
    recalculated: Spreadsheet | None = None


def written(result):
    return Trial(result, Spreadsheet(build_workbook(read_trace(write_trace(result)))))


def with_one_reading_changed(folder, trial, copy):
    """The case and the workbook, each with the same amount raised by a thousandth."""
    result = trial.result
    # Enthalpies are values, so the workbook can't follow a pressure or a temperature.
    fixed = {leaf for node in result.nodes if node.op == "steam" for leaf in node.inputs()}
    for node in reversed(list(result.vintages[0].figures["BE"].inputs())):
        if node.op != "readings" or node in fixed or node.unit.text in ("%", ""):
            continue
        index = int(np.argsort(node.values)[len(node.values) * 3 // 4])
        part, row = node.detail["parts"][node.indices["part"][index]], node.indices["row"][index]
        old = float(node.values[index])
        shutil.copytree(folder, copy, dirs_exist_ok=True, copy_function=shutil.copyfile)
        change_file(copy / part["file"], part["column"], row, old, old * 1.001)
        changed = calculate_folder(copy)
        if abs(changed.totals["ER"].value - result.totals["ER"].value) > 1e-3:
            place = find_reading(trial.written, part["file"], part["column"], row)
            return Trial(changed, trial.written.with_value(*place, old * 1.001))
    raise AssertionError(f"No reading of {folder.name} moves ER.")


def change_file(path, column, row, old, new):
    lines = list(csv.reader(path.read_text().splitlines()))
    position = lines[0].index(column)
    assert float(lines[row - 1][position]) == pytest.approx(old, rel=1e-14)
    lines[row - 1][position] = repr(new)
    path.write_text("".join(",".join(line) + "\n" for line in lines))


def find_reading(book, file, column, file_row):
    """As an auditor would: by the file, row and heading that stand on the sheet."""
    found = []
    for sheet in (name for name in book.parts if name.startswith("Readings")):
        columns = book.columns(sheet)
        letters = {cells[3].value: letter for letter, cells in columns.items()}
        files, rows = columns[letters["File"]], columns[letters["Row"]]
        found += [
            (sheet, f"{letters[column]}{row}")
            for row, cell in rows.items()
            if column in letters and cell.value == file_row and files[row].value == file
        ]
    (place,) = found
    return place


@pytest.fixture(scope="module")
def all_trials(tmp_path_factory):
    folders = list(FOLDERS)
    if os.environ.get("CDMPORTAL_PUBLIC_DATA"):
        folders.append(public_file(Path("cases") / CAMPUS))
    trials = {name: written(make()) for name, make in CORNERS.items()}
    for folder in folders:
        trial = trials[folder.name] = written(calculate_folder(folder))
        copy = tmp_path_factory.mktemp("case") / folder.name
        trials[f"{folder.name} changed"] = with_one_reading_changed(folder, trial, copy)
    books = {name: trial.written for name, trial in trials.items()}
    for name, book in recalculate(books, tmp_path_factory.mktemp("office")).items():
        trials[name].recalculated = book
    return trials


@pytest.fixture
def trial(all_trials, name):
    if name == CAMPUS:
        public_file("cases")
    return all_trials[name]


def totals(result):
    return {symbol: node.value for symbol, node in result.totals.items()}


@pytest.mark.parametrize("name", [*NAMES, *CORNERS])
def test_totals_equal_the_engines(trial):
    assert set(trial.written.spoiled().totals().values()) == {SPOILED}
    assert trial.written.totals() == pytest.approx(totals(trial.result), rel=1e-14)
    assert trial.recalculated.totals() == pytest.approx(totals(trial.result), rel=1e-9)
    assert trial.recalculated.named("ER_claim") == trial.result.claim.value


@pytest.mark.parametrize("name", [*NAMES, *CORNERS])
def test_every_cached_value_is_what_its_formula_gives(trial):
    compared = [
        (sheet, address, cell, trial.recalculated[sheet][address].value)
        for sheet, address, cell in trial.written.cells()
        if cell.formula
    ]
    wrong = [
        (sheet, address, cell, found)
        for sheet, address, cell, found in compared
        if isinstance(found, str) or not math.isclose(found, cell.value, rel_tol=1e-9, abs_tol=1e-9)
    ]
    assert len(compared) > 20
    assert wrong[:5] == []


@pytest.mark.parametrize("name", NAMES)
def test_changing_a_reading_moves_workbook_and_engine_alike(all_trials, trial, name):
    changed = all_trials[f"{name} changed"]
    for symbol, before in totals(trial.result).items():
        by_engine = totals(changed.result)[symbol] - before
        by_workbook = changed.recalculated.totals()[symbol] - trial.recalculated.totals()[symbol]
        assert by_workbook == pytest.approx(by_engine, rel=1e-6, abs=1e-8)


@pytest.mark.parametrize("name", [*NAMES, *CORNERS])
def test_formulas_keep_to_excels_functions_and_limits(trial):
    formulas = {cell.formula for _, _, cell in trial.written.cells() if cell.formula}
    assert max(map(len, formulas)) <= 8192
    for shape in {re.sub(r"'[^']*'|\d+", "", formula) for formula in formulas}:
        assert set(re.findall(r"([A-Za-z_.]+)\(", shape)) <= EXCEL_97
        assert np.cumsum([0, *((c == "(") - (c == ")") for c in shape)]).max() <= 64
        assert shape.count(",") < 255


@pytest.mark.parametrize("name", [*NAMES, *CORNERS])
def test_only_inputs_stamps_and_enthalpies_are_constants(trial):
    book, stray = trial.written, []
    for sheet in book.parts:
        if sheet.startswith("Readings") or sheet == "Parameters":
            continue
        for letter, cells in book.columns(sheet).items():
            heading = " ".join(str(cells[row].value) for row in (3, 5) if row in cells)
            if heading in STAMPS or "IAPWS-IF97" in heading:
                continue
            for row, cell in cells.items():
                if isinstance(cell.value, float) and not cell.formula:
                    equation = book[sheet].get(f"G{row}") if sheet == "Calculations" else None
                    if not equation or "IAPWS-IF97" not in equation.value:
                        stray.append(f"{sheet}!{letter}{row}")
    assert stray[:5] == []


@pytest.mark.parametrize("name", ["clock_change"])
def test_a_day_of_25_hours_counts_as_25(trial):
    # Midnight to 05:00 on that day is six hours.
    assert trial.recalculated.named("BE_total") == pytest.approx((24 + 25 + 24 - 6) * 10 * 0.8)


@pytest.mark.parametrize("name", ["weeks_over_new_year"])
def test_monthly_sums_split_rows_by_time(trial):
    columns = trial.recalculated.columns("Monthly").values()
    (mill,) = (cells for cells in columns if cells[3].value.endswith(": mill"))
    december = 701 * 5 / 7 + 702 * 1 / 7
    january = 702 * 6 / 7 + 703 + 704 + 705 + 706 * 4 / 7
    february = 706 * 2 / 7
    expected = [december, december, january, february, january + february]
    assert [mill[row].value for row in range(7, 12)] == pytest.approx(expected)


@pytest.mark.parametrize("name", ["bills_around_a_shutdown"])
def test_monthly_sums_give_a_shut_month_nothing(trial):
    columns = trial.recalculated.columns("Monthly").values()
    (mill,) = (cells for cells in columns if cells[3].value.endswith(": mill"))
    assert [mill[row].value for row in range(7, 11)] == pytest.approx([310, 0, 310, 620])


@pytest.mark.parametrize("name", ["adjusted"])
def test_monthly_sums_follow_counters_and_adjustments(trial):
    _, _, *columns = trial.recalculated.columns("Monthly").values()
    assert {cells[3].value: cells[7].value for cells in columns} == {
        "Waste gas used": 4 * 1000,
        "Electricity supplied: mill": (1045 - 960) * 2,
        "Electricity supplied: shop": 5 + 6 + 0 + 8,
    }
    assert len(columns) == 3
