"""What the report says, read from its HTML. test_report_pdf.py has it laid out."""

import csv
import json
import re
import unicodedata
from dataclasses import replace

import pytest

from calculations.results.trace import read_trace, write_trace
from reports.documents.monitoring_report.report import report_html
from reports.documents.prose import as_html
from reports.documents.sections import SECTIONS
from tests.helpers.pdf_text import material_of, picture, sha256, words_of
from tests.support import CASES


def report_of(case, content=None, stored=()):
    return words_of(report_html(material_of(case, content, stored)))


def letters_of(text):
    """Symbols and units are typeset, so "f_cap" and "degC" aren't printed as they are typed."""
    return re.sub(r"[_,]|deg|°", "", unicodedata.normalize("NFKC", text))


@pytest.mark.parametrize(
    "case", ["acm0009-coal", "acm0012-curve", "am0018-turbine", "am0048-hot-water"]
)
def test_a_stored_run_of_each_methodology_gives_its_totals_and_every_numbered_equation(case):
    material = material_of(case)
    stored = replace(material, result=read_trace(write_trace(material.result)))
    text = words_of(report_html(stored))
    expected = json.loads((CASES / case / "expected.json").read_text())
    assert f"Emission reductions claimed {expected['claim']:,} tCO₂e" in text
    totals = " ".join(f"{expected[figure]:,.1f}" for figure in ("BE", "PE", "LE", "ER"))
    assert f"Total {totals}".replace("-", "−") in text
    labels = [node.label for node in material.result.nodes if node.label]
    for label in (label for label in labels if label.equation):
        assert f"({label.equation}). " in text or f"{label.equation}. " in text
    for ruling in material.result.rulings:
        assert letters_of(ruling.text) in letters_of(text)
    for title in list(SECTIONS.values())[1:]:
        assert text.count(title) == 2, "once in the contents, and once as a heading"


def test_reductions_are_split_at_2013():
    expected = json.loads((CASES / "acm0012-cofired" / "expected.json").read_text())["vintages"]
    exact = [sum(v["ER"] for y, v in expected.items() if (y < "2013") is b) for b in (True, False)]
    eras = r"Before 2013: ([0-9,]+) tCO₂e; 2013 to 2020: ([0-9,]+) tCO₂e; From 2021: 0 tCO₂e"
    printed = re.search(eras, report_of("acm0012-cofired")).groups()
    whole = [int(tonnes.replace(",", "")) for tonnes in printed]
    assert whole == pytest.approx(exact, abs=1)
    assert sum(whole) == int(sum(exact))


def test_monthly_values_are_the_files_own():
    with (CASES / "acm0012-power" / "monthly.csv").open() as file:
        rows = [row for row in csv.DictReader(file) if row["start"].startswith("2012")]
    gas = [float(row["waste_gas"]) for row in rows]
    text = report_of("acm0012-power")
    assert f"Jan 2012 {gas[0]:,.0f} " in text
    assert f"Period {sum(gas):,.0f} " in text
    assert f"Value {sum(gas):,.0f} Nm³ in total" in text


def test_equations_have_their_values_put_in_and_conversions_are_left_out():
    html = report_html(material_of("acm0012-options-quality"))
    # January to June 2012 has 31 + 29 + 31 + 30 + 31 + 30 of its 366 days.
    assert f"{182 / 366:.7f} 182 of 366 days" in words_of(html)
    assert 'alt="f_cap = min(1; Q_WG,BL · s_y / Q_WG)"' in html
    assert "EG′ · 0.001" not in html


def test_each_adjustment_is_a_deviation_with_its_reason_evidence_and_effect():
    material = material_of("acm0012-options-quality")
    deviations = words_of(report_html(material)).rpartition("B.3 ")[2].partition("B.4 ")[0]
    assert len(material.result.adjustments) == 6
    for change in material.result.adjustments:
        assert change.reason in deviations
        assert f"Evidence: {change.evidence or 'none'}" in deviations
        assert f"{change.effect:+,.1f}".replace("-", "−") in deviations


def test_a_late_calibration_shows_with_its_answer():
    material = material_of("acm0012-late-calibration")
    late = next(r for r in material.result.remarks if "are lowered" in r.text)
    answered = replace(material, content={"answers": {late.key: "The laboratory was shut."}})
    text = words_of(report_html(answered))
    # Calibrated on 1 March 2011 for 12 months, and next on 12 August 2012.
    assert "01/03/2011 to 29/02/2012" in text
    assert "No valid calibration 01/03/2012 to 11/08/2012" in text
    assert "are lowered by the meter's error. Answer: The laboratory was shut." in text


def test_an_increase_on_the_estimate_wants_an_explanation():
    material = material_of("acm0012-options-quality")
    estimate = material.result.estimate
    low = replace(material.result, estimate=replace(estimate, values=estimate.values * 0 + 100))
    unexplained = replace(material, result=low)
    assert "no explanation has been written" in report_html(unexplained)
    narrative = {"increase": {"text": "A second oven came on line.", "images": []}}
    html = report_html(replace(unexplained, content={"narrative": narrative}))
    assert "A second oven came on line." in html
    assert "no explanation has been written" not in html


def test_an_uploaded_diagram_takes_the_place_of_the_drawn_one():
    assert "Equipment, flows and monitoring points" in report_of("acm0012-power")
    image = {"file_name": "a.png", "caption": "As built", "digest": sha256(picture())}
    content = {"narrative": {"diagram": {"text": "", "images": [image]}}}
    text = report_of("acm0012-power", content, [picture()])
    assert "As built" in text
    assert "Equipment, flows and monitoring points" not in text


def test_only_a_draft_has_a_watermark():
    assert "DRAFT" in report_of("acm0012-power", {"version": None})
    assert "DRAFT" not in report_of("acm0012-power", {"version": 1})


@pytest.mark.parametrize(
    "text",
    [
        "<img src=x> <script>a</script>",
        "![a](b.png) [a](b) <http://127.0.0.1/>",
        "2*3*4 and _EG_j_ and `a` and &amp; and C:\\*",
        "# No heading",
    ],
)
def test_narrative_stays_as_typed(text):
    html = as_html(text)
    assert html.count("<") == 2
    assert words_of(f"<body>{html}") == text


def test_narrative_has_paragraphs_and_lists_and_arabic_reads_from_the_right():
    html = as_html("One\n\n- a\n- b\n\n3. c\n\nمصنع 2").replace("\n", "")
    lists = '<ul><li>a</li><li>b</li></ul><ol start="3"><li>c</li></ol>'
    assert html == f'<p>One</p>{lists}<p dir="rtl">مصنع 2</p>'


def test_the_events_list_the_plants_shutdowns():
    text = report_of("../hard_cases/idle-acm0012-declared-shutdown")

    assert "Shutdown Reason 16/06/2012 to 30/06/2012 Annual overhaul" in text
    assert "No events are reported." not in text
