"""Each item that section 8 of A6.4-STAN-AC-002 (version 03.0) requires has its place.

Paragraphs 125, 127, 128 and 134 are duties and not content. 129, 132 and 158 are about removals,
149 to 151 about standardized baselines, and 140, 142 and 155 require nothing.
"""

import pytest

from calculations.cases.case import load_case, read_case
from calculations.engine import calculate
from reports.documents.content import Material
from reports.documents.sections import NARRATIVE
from reports.documents.unwritten import unwritten_in
from tests.helpers.report_reader import section, stored_report, text_in
from tests.support import ROOT

pytestmark = pytest.mark.slow

CHANGE = {"number": 1, "day": "2017-03-01", "reason": "A larger turbine.", "rows": []}
CONTENT = {
    "period_number": 3,
    "previous_end": "2017-11-30",
    "details": {
        "reference_number": "Ref-1",
        "pdd_version": "04",
        "host_party": "India",
        "participants": "The coke works",
    },
    "narrative": {key: {"text": f"Text of {key}.", "images": []} for key in NARRATIVE},
    "changes": [CHANGE | {"approval": "Approved on 02/05/2017"}],
    "parameter_texts": [
        {"name": "Gas", "paths": ["Q_WG"], "measurement": "Read hourly.", "quality": "Balanced."}
    ],
}
# The paragraph, the section, and words that the section holds.
PLACES = [
    ("126", "compliance", "Text of compliance."),
    ("130 (a)", "crediting", "Text of crediting."),
    ("130 (b)", "crediting", "This report covers 01/01/2018 to 31/12/2018."),
    ("130 (c)", "reductions", "ER Emission reductions tCO₂ Result"),
    ("130 (d)", "reductions", "By vintage"),
    ("130 (e)", "impacts", "Text of impacts."),
    ("130 (f)", "impacts", "Text of impacts."),
    ("130 (g)", "crediting", "No monitoring period covers 01/12/2017 to 31/12/2017"),
    ("130 (h)", "crediting", "The crediting period runs from"),
    ("131", "impacts", "Text of impacts."),
    ("133", "methodology", "no global warming potential is applied"),
    ("135 (a)", "cover", "reference number Ref-1"),
    ("135 (b)", "participants", "The coke works"),
    ("135 (c)", "location", "Plot 14, Eastbank Industrial Estate"),
    ("135 (d)", "methodology", "waste heat or waste pressure”, version 02"),
    ("135 (e)", "crediting", "years."),
    ("135 (f)", "cover", "Number 3, 01/01/2018 to 31/12/2018"),
    ("135 (g)", "cover", "Version of the PDD 04"),
    *((number, "double_counting", "Text of double_counting.") for number in ("136", "137")),
    *((number, "double_counting", "Text of double_counting.") for number in ("138", "139", "141")),
    ("143 (a)", "description", "Text of description."),
    ("143 (b)", "implementation", "Text of implementation."),
    ("144", "deviations", "No gap treatment, correction or exclusion"),
    ("144", "changes", "Approved on 02/05/2017."),
    ("145", "monitoring", "Text of monitoring."),
    ("145", "diagram", "Waste gas used Gas meter FT-101"),
    ("146", "fixed", "Steam used for flaring Flaring in the baseline 71.4 TJ"),
    ("147 (a)", "monitored", "Value 97,674,147 Nm³ in total"),
    ("147 (b)", "monitored", "Gas meter FT-101, ±1.5 %"),
    ("147 (b)", "meters", "14/11/2017 to 13/11/2018"),
    ("147 (c)", "monitored", "Measurement Read hourly."),
    ("147 (c)", "monitored", "A reading every day"),
    ("147 (d)", "monitored", "boiler-house-daily.csv, column “Coke oven gas”"),
    ("147 (e)", "baseline", "Net heat supplied"),
    ("147 (f)", "monitored", "QA/QC Balanced."),
    ("147 (g)", "monitored", "2006 IPCC Guidelines"),
    ("148", "sampling", "Text of sampling."),
    ("152", "compliance", "Text of compliance."),
    ("153", "impacts", "Text of impacts."),
    ("154", "impacts", "Text of impacts."),
    ("156 (a)", "baseline", "Equation (1). Baseline emissions"),
    ("156 (b)", "project", "Equation (2). Project emissions"),
    ("156 (c)", "leakage", "Leakage in the monitoring period: 0.0"),
    ("156 (d)", "reductions", "Equation (3). Emission reductions"),
    ("157", "adjustment", "Text of adjustment."),
    ("159", "estimate", "Estimated ex ante Achieved"),
    ("160", "increase", "Text of increase."),
]


@pytest.fixture(scope="module")
def report():
    example = load_case(ROOT / "cdmportal/examples/acm0012/case.yaml")
    case = read_case(example.document | {"estimate": "130000 tCO2"}, example.files)
    return stored_report(Material(calculate(case), case.document, case.files, CONTENT))


@pytest.mark.parametrize(("paragraph", "key", "words"), PLACES)
def test_the_item_has_its_place(report, paragraph, key, words):
    cover = report.partition("<body>")[2].partition("<h2")[0]
    assert words in text_in(cover if key == "cover" else section(report, key)), paragraph


def test_every_paragraph_is_placed_or_accounted_for():
    accounted_for = {125, 127, 128, 134, 129, 132, 158, 149, 150, 151, 140, 142, 155}
    placed = {int(paragraph[:3]) for paragraph, _, _ in PLACES}
    assert placed == set(range(125, 161)) - accounted_for


def test_a_report_with_all_its_text_has_nothing_unwritten():
    assert unwritten_in(CONTENT, has_estimate=True) == []
    assert unwritten_in(CONTENT, has_estimate=False) == ["The ex ante estimate for the period"]
