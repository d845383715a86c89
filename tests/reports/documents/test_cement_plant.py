"""A cement plant whose joint meter readings run from the 26th to the 25th, read as they are."""

import json
from copy import deepcopy
from dataclasses import replace

import pytest

from calculations.cases.case import load_case, read_case
from calculations.engine import calculate
from calculations.results.trace import read_trace, write_trace
from cdmportal.cli import main
from reports.documents.build import build_documents
from reports.documents.monitoring_report.report import report_html
from reports.documents.package.trace_inputs import ReadingCheck, parameter_differences
from tests.helpers.pdf_text import material_of, words_of
from tests.helpers.report_reader import figure, section, stored_report, tables_in
from tests.support import CEMENT_PLANT

pytestmark = pytest.mark.slow

EXPORT = {"table": "jmr", "unit": "kWh"}
REGISTER = EXPORT | {"opening": "Export Opening", "closing": "Export Closing"}
IMPORT = EXPORT | {"opening": "Import Opening", "closing": "Import Closing"}
MULTIPLIED = {"multiplier": {"column": "Export MF"}}


@pytest.fixture(scope="module")
def material():
    return material_of(CEMENT_PLANT)


def test_the_reductions_are_those_of_the_bills(material):
    expected = json.loads((CEMENT_PLANT / "expected.json").read_text())
    assert material.result.totals["ER"].value == pytest.approx(expected["ER"], abs=0.01)
    warnings = {remark.code for remark in material.result.remarks if remark.level != "note"}
    assert warnings == {"late_calibration"}


def test_the_report_shows_each_register_and_never_calls_the_heat_measured(material):
    text = words_of(report_html(material))
    assert "26/02/2018 to 25/03/2018 505.78 878.52 12,000 4,472,880" in text
    assert "26/08/2018 to 25/09/2018 11.59 21.56 12,000 119,640" in text
    assert "before corrections 68,358,000" in text
    assert "xlsx, columns “Export Closing”, “Export Opening”, “Export MF”" in text
    assert "EG = EG1 − EG2" in text
    assert "Origin Calculated, not measured Source QWG = QWG,base × kcalc (0.62 GJ/t)" in text
    assert "This is a deviation from the methodology" in text


def variations_with(material, change):
    """The tonnes that section B.3 gives for a lower and a higher factor."""
    case = load_case(CEMENT_PLANT / "case.yaml")
    document = deepcopy(case.document)
    change(document["inputs"])
    case = read_case(document, case.files)
    html = stored_report(replace(material, result=calculate(case), case=case.document))
    tables = tables_in(section(html, "deviations"))
    return [[figure(row[1]) for row in t[1:]] for t in tables if "If the factor were" in t[0]]


def test_the_calculated_heat_moves_tonnes_only_where_it_reaches_its_cap(material):
    def lower_the_cap(inputs):
        inputs["cap"]["q_wg_product"] = "0.55 GJ/t"

    # By vintage: the reductions with no cap, the days and the tonnes of clinker.
    vintages = [(30_893.04, 294, 1_208_478.8), (25_911.32, 214, 910_314)]
    lost = sum(
        tonnes * (1 - 1_765_000 * 0.55 * days / 365 / (clinker * 0.62 * 1.1))
        for tonnes, days, clinker in vintages
    )
    assert variations_with(material, lambda inputs: None) == [[0, 0]]
    assert variations_with(material, lower_the_cap) == [pytest.approx([0, -lost], abs=0.06)]


def test_a_calculated_term_of_a_sum_has_its_own_tonnes(material):
    def deduct_auxiliaries(inputs):
        clinker = {key: inputs["Q_WG"][key] for key in ("table", "column", "unit")}
        auxiliaries = clinker | {"times": {"value": "1 kWh/t", "source": "An energy audit"}}
        supplied = {"add": [REGISTER | MULTIPLIED], "subtract": [auxiliaries]}
        inputs["recipients"]["cement works"]["EG"] = supplied

    tenth = 2_118_792.8 / 1000 * 0.9033 / 10
    assert pytest.approx([tenth, -tenth], abs=0.06) in variations_with(material, deduct_auxiliaries)


def test_a_stored_trace_names_the_cells_that_hold_its_readings(material):
    stored = read_trace(write_trace(material.result))
    check = ReadingCheck(stored, material.case, material.files)
    assert list(check.differences()) == []
    assert not check.unread_files
    assert list(parameter_differences(stored, material.case)) == []


def test_the_package_verifies(material, tmp_path):
    package = tmp_path / "package.zip"
    package.write_bytes(build_documents(material)["package"].data)
    assert main(["verify", str(package)]) == 0


@pytest.mark.parametrize(
    ("supplied", "code"),
    [
        (EXPORT | {"column": "Export Closing", "multiplier": 12000}, "undeclared_counter"),
        (EXPORT | {"column": "Export Closing", "counter": {"cumulative": "true"}}, "column_name"),
        (EXPORT | {"column": "Export Units (kWh)"} | MULTIPLIED, "column_name"),
        (REGISTER | {"opening": "Import Opening"} | MULTIPLIED, "opening_reading"),
        ({"add": [REGISTER, IMPORT]}, "column_name"),
        ({"add": [REGISTER | MULTIPLIED], "subtract": [IMPORT]}, "column_name"),
        ({"parts": [REGISTER, IMPORT]}, "hidden_part"),
    ],
    ids=[
        "closing readings added up",
        "closing register at the cycle's start",
        "billed units multiplied again",
        "columns of two registers",
        "import added",
        "import not multiplied",
        "import as a part",
    ],
)
def test_a_natural_but_wrong_mapping_is_a_warning(supplied, code):
    case = load_case(CEMENT_PLANT / "case.yaml")
    document = deepcopy(case.document)
    document["monitoring_period"] = {"start": "2018-03-26", "end": "2018-06-25"}
    document["inputs"]["recipients"]["cement works"]["EG"] = supplied
    result = calculate(read_case(document, case.files))
    assert code in {remark.code for remark in result.remarks if remark.level == "warning"}


def test_the_readings_that_a_factor_multiplies_have_their_series_source(material):
    card = words_of(report_html(material)).partition("is calculated Value")[2]
    assert "Source Clinker produced, times the kiln" in card.partition("Purpose")[0]


def test_the_days_over_which_a_years_estimate_is_spread_are_explained(material):
    case = load_case(CEMENT_PLANT / "case.yaml")
    case = read_case(case.document | {"estimate": "40000 tCO2"}, case.files)
    html = stored_report(replace(material, result=calculate(case), case=case.document))
    text = words_of(html)
    assert "294 of 366 days" in text
    assert (
        "first 294 days (13/03/2018 to 31/12/2018) and its last 72 (01/01/2028 to 12/03/2028) "
        "share one year's estimate, so their shares are out of 366 days."
    ) in text
