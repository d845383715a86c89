"""The investment workbook's formulas, as LibreOffice calculates them."""

import pytest

from reports.investment import build_investment_workbook
from tests.calculations.design.demo import assessed, listed
from tests.helpers.spreadsheets import Spreadsheet, recalculate

pytestmark = pytest.mark.slow

HOSTILE = '=HYPERLINK("x")'
CAPM = {"kind": "capm", "risk_free": "6 %", "beta": 1.2, "market_return": "11 %"}
SHEET = "1 Investment and barriers"


def small():
    terms = {"currency": "USD", "first_year": 2015, "years": 2, "lifetime": 2, "rate": "10 %"}
    terms |= {"tax": None, "benchmark": None}
    project = listed(investment=[1000, 0, 0], revenue=[0, 550, 605], energy=[0, 11, 12.1])
    others = {
        HOSTILE: listed(cost=[100, 0, 132], revenue=[0, 230, 0]),
        "Costs alone": listed(cost=[1, 2, 3]),
    }
    changes = terms | {"project": project, "alternatives": others}
    return assessed("acm0012", {f"additionality/investment/{k}": v for k, v in changes.items()})


def financed(benchmark, losses):
    """Two years of building, a loan that outlasts the analysis, and a residual value."""
    project = listed(
        investment=[600, 400, 0, 0, 0],
        revenue=[0, 0, 100, 700, 500],
        residual=[0, 0, 0, 0, 200],
        energy=[0, 0, 5, 9, 9],
    )
    changes = {"years": 4, "lifetime": 3, "project": project, "return_on": "equity"}
    changes["loan"] = {"share": "60 %", "interest": "10 %", "years": 4}
    changes["tax"] = {"rate": "30 %", "depreciation_years": 2, "losses": losses}
    changes |= {"benchmark": benchmark, "rate": "10 %"}
    return assessed("acm0012", {f"additionality/investment/{k}": v for k, v in changes.items()})


def row(book, label):
    """NPV, IRR and levelised cost."""
    cells = book[SHEET]
    number = next(address[1:] for address, cell in cells.items() if cell.value == label)
    return [cell.value if (cell := cells.get(f"{letter}{number}")) else None for letter in "CDE"]


@pytest.fixture(scope="module")
def books(tmp_path_factory):
    assessments = {code: assessed(code) for code in ("acm0009", "acm0012", "am0048")}
    assessments["capm"] = financed(CAPM, "carried")
    assessments["real"] = financed({"kind": "equity", "inflation": "4 %"}, "offset")
    written = {
        key: Spreadsheet(build_investment_workbook(assessment))
        for key, assessment in (assessments | {"small": small()}).items()
    }
    changed = written["small"].with_value(SHEET, "B4", 0.0)
    # The tax rate follows the three parts of CAPM and the three terms of the loan.
    untaxed = written["capm"].with_value(SHEET, "B11", 0.0)
    edited = {"changed": changed, "untaxed": untaxed}
    return written, recalculate(written | edited, tmp_path_factory.mktemp("office"))


@pytest.mark.parametrize("key", ["acm0009", "acm0012", "am0048", "small", "capm", "real"])
def test_every_formula_recalculates_to_our_figure(books, key):
    written, recalculated = (each[key] for each in books)
    formulas = [found for found in written.cells() if found[2].formula]
    assert any("NPV(" in cell.formula for *_, cell in formulas)
    assert key == "acm0009" or any("IRR(" in cell.formula for *_, cell in formulas)
    for sheet, address, cell in formulas:
        theirs = recalculated[sheet][address].value
        assert theirs == pytest.approx(cell.value, rel=1e-9, abs=1e-6), (sheet, address)


def test_the_indicators_are_right_and_follow_the_rate(books):
    label = "Net cash flow: The project"
    # 550 / 1.1 + 605 / 1.21 repays the 1,000, and 11 / 1.1 + 12.1 / 1.21 is 20 MWh.
    assert row(books[1]["small"], label) == pytest.approx([0, 0.1, 1000 / 20], abs=1e-7)
    assert row(books[1]["changed"], label) == pytest.approx([155, 0.1, 1000 / 23.1])


def test_the_equity_npv_follows_the_tax_rate(books):
    # 360 and 240 are borrowed. Years 2 and 3 repay 150 each, and year 4 the other 300.
    flows = [-240, -160 - 36, 100 - 150 - 60, 700 - 150 - 45, 700 - 300 - 30]
    untaxed = sum(flow / 1.12**year for year, flow in enumerate(flows))
    # Profits are −36, −460, 155 and 670, so year 4 pays 30% of 329.
    taxed = untaxed - 98.7 / 1.12**4
    npvs = [row(books[1][key], "Net cash flow: The project")[0] for key in ("untaxed", "capm")]
    assert npvs == pytest.approx([untaxed, taxed])


def test_no_irr_or_several_are_words_and_names_stay_text(books):
    book = books[1]["small"]
    assert row(book, f"Net cash flow: {HOSTILE}")[1] == "Several: 10.00%, 20.00%"
    assert row(book, "Net cash flow: Costs alone")[1] == "No IRR"
    assert (HOSTILE, None) in book[SHEET].values()


def test_a_design_with_no_analysis():
    book = Spreadsheet(build_investment_workbook(assessed("am0018")))
    assert "no finished investment analysis" in book["Summary"]["A4"].value
