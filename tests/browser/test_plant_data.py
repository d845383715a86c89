"""A messy workbook, a gap and its treatment, in a real browser through a real worker."""

import csv
import shutil
from datetime import datetime

import openpyxl
import pytest
from playwright.sync_api import expect

from tests.browser.steps import calculate, field, follow, import_case, open_tab, press, upload
from tests.support import CASES

pytestmark = pytest.mark.slow

CASE = CASES / "acm0012-power"
ROWS = list(csv.DictReader((CASE / "monthly.csv").read_text().splitlines()))
# The case's result with all its readings, and its factor for gas-cleaning electricity.
ER, TONNES_PER_MWH = 134_955.44624461, 1.3
OCTOBER_MWH = float(ROWS[9]["cleaning"]) / 1000


def first_half_year(tmp_path):
    folder = shutil.copytree(CASE, tmp_path / "case")
    lines = (CASE / "monthly.csv").read_text().splitlines()
    (folder / "monthly.csv").write_text("\n".join(lines[:7]))
    return folder


def messy_second_half_year(tmp_path):
    """A notes sheet, titles, units, text numbers, an empty row, a total, newest first, a blank."""
    book = openpyxl.Workbook()
    book.active.append(["Readings for the CDM consultant"])
    sheet = book.create_sheet("Energía 2012")
    sheet.append(["Power house log"])
    sheet.append([])
    sheet.append([" Month ", "COKE GAS", "Mill", "Export ", "Diesel", "Scrubber"])
    sheet.append([None, "Nm3", "GWh", "kWh", "t", "kWh"])
    for row in reversed(ROWS[6:]):
        month = datetime.fromisoformat(f"{row['start']}-01")
        stamp = month if month.month % 2 else f"{month:%b %Y}"
        cleaning = None if month.month == 10 else float(row["cleaning"])
        numbers = [float(row[key]) for key in ("mill_power", "export", "diesel")]
        sheet.append([stamp, f"{int(row['waste_gas']):,}", *numbers, cleaning])
        if month.month == 11:
            sheet.append([])
    sheet.append(["Total", sum(int(row["waste_gas"]) for row in ROWS[6:])])
    book.save(tmp_path / "log.xlsx")
    return tmp_path / "log.xlsx"


def test_a_messy_workbook_is_imported_and_treating_its_gap_changes_the_tonnes(sign_in, tmp_path):
    page = sign_in("owner@proponent.example")
    import_case(page, first_half_year(tmp_path))
    period = page.url
    open_tab(page, "Period", "Data")
    columns = {
        "COKE GAS": ("Waste gas used, Q_WG", "Nm3"),
        "Mill": ("steel_mill: Electricity supplied, EG", "GWh"),
        "Export": ("grid_export: Electricity supplied, EG", "kWh"),
        "Diesel": ("diesel: Fuel burnt, FF", "t"),
        "Scrubber": ("Electricity for gas cleaning, EC_PJ", "kWh"),
    }
    upload(page, messy_second_half_year(tmp_path), columns)
    expect(page.get_by_text("Blank cells: 1")).to_contain_text("cell F8")
    press(page, "Import")
    expect(page.locator(".completeness td.empty")).to_have_count(1)

    open_tab(page, "Period", "Result")
    press(page, "Calculate")
    expect(page.locator(".problems")).to_contain_text("cell F8")
    follow(page, "Treat this gap")
    field(page, "Full capacity or worst case").fill("250 kW")
    field(page, "Reason").fill("The scrubber's meter was away for repair.")
    press(page, "Record adjustment")
    expect(page.locator("[data-chart] canvas")).to_be_visible()
    series = page.url
    page.goto(period)
    # 250 kW for October's 744 hours, plus 10%.
    calculate(page, f"{int(ER - (0.25 * 744 * 1.1 - OCTOBER_MWH) * TONNES_PER_MWH):,} t")

    page.goto(series)
    follow(page, "Treat the gap")
    field(page, "How the gap is filled").select_option("value")
    field(page, "Value").fill(f"{OCTOBER_MWH} MWh")
    field(page, "Full capacity or worst case").fill("250 kW")
    field(page, "Reason").fill("The utility's invoice shows it.")
    field(page, "Evidence").set_input_files(
        {"name": "invoice.txt", "mimeType": "text/plain", "buffer": b"1"}
    )
    press(page, "Record adjustment")
    page.goto(period)
    expect(page.get_by_text("The result below is out of date")).to_be_visible()
    calculate(page, "134,955 t")
    effect = (0.25 * 744 * 1.1 - OCTOBER_MWH) * TONNES_PER_MWH
    rows = page.get_by_role("row", name="invoice shows it")
    expect(rows.last).to_contain_text(f"+{effect:,.1f}")
    expect(rows.filter(has_text="A gap was filled")).to_contain_text(f"+{effect:,.1f}")


def test_a_block_pasted_from_a_spreadsheet_fills_the_grid(sign_in, tmp_path):
    page = sign_in("owner@proponent.example")
    import_case(page, first_half_year(tmp_path))
    period = page.url
    open_tab(page, "Period", "Data")
    follow(page, "type or paste monthly values")
    block = "".join("\t".join(list(row.values())[1:]) + "\r\n" for row in ROWS[6:])

    field(page, "Waste gas used, QWG, July 2012").evaluate(
        """(cell, text) => {
            const clipboardData = new DataTransfer();
            clipboardData.setData("text", text);
            cell.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true}));
        }""",
        block,
    )
    press(page, "Check the values")
    press(page, "Import")

    page.goto(period)
    calculate(page, "134,955 t")
