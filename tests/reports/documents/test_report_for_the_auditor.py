"""Bills, deviations, remarks, whole tonnes and the diagram, as the report prints them."""

import cProfile
import pstats

import pytest

from calculations.cases.case import read_case, read_declared
from calculations.cases.files import FolderFiles
from calculations.engine import calculate
from calculations.equations.notation import number
from calculations.inputs.flows import Flow
from calculations.problems import Problems
from calculations.results.result import Remark
from calculations.results.whole_tonnes import short_of_next_tonne
from reports.documents.content import Material
from reports.documents.drawings.plant import Point, plant_diagram
from reports.documents.monitoring_report.diagram import diagram_of
from reports.documents.monitoring_report.parameters import parameters_of
from reports.documents.monitoring_report.remarks import finding_of
from reports.documents.monitoring_report.report import report_html
from tests.helpers.pdf_text import material_of
from tests.helpers.report_reader import section, stored_report, tables_in
from tests.support import ROOT


@pytest.fixture(scope="module")
def quality():
    change = {"number": 1, "day": "2012-02-01", "reason": "A new meter.", "rows": []}
    none = {key: {"text": "None.", "images": []} for key in ("changes", "deviations", "events")}
    content = {"narrative": none, "changes": [change]}
    return stored_report(material_of("acm0012-options-quality", content))


@pytest.mark.slow
def test_a_counter_stands_beside_its_invoices_and_a_meter_beside_its_check_meter(quality):
    tables = tables_in(section(quality, "monitored"))
    (counter,) = (table for table in tables if "Invoices, MWh" in table[0])
    (checked,) = (table for table in tables if "Check meter, kWh" in table[0])
    assert counter[1][1:] == ["8,000", "9,000", "1,000", "1,000,000", "1,000", "0.00"]
    assert checked[1] == ["01/01/2012 to 31/01/2012", "500", "501,000", "0.20"]


@pytest.mark.slow
def test_a_deviation_has_its_tonnes_and_their_share(quality):
    (correction,) = (r for r in tables_in(section(quality, "deviations"))[0] if "520" in r[1])
    # 4,680 MWh less, at 0.8 t/MWh and under a cap of 0.8853432, of 6,566 t in all.
    assert correction[2:] == ["−3,314.7", "−50.48 %"]


@pytest.mark.slow
def test_abnormal_operation_is_an_event():
    case = ROOT / "tests" / "hard_cases" / "exclusion-acm0012-beside-abnormal"
    html = stored_report(material_of(case))
    assert "01/06/2012 to 15/06/2012: emergency" in section(html, "events")
    assert "No events" not in html
    assert "against the result without this adjustment" in section(html, "deviations")


@pytest.mark.slow
def test_none_is_printed_only_where_nothing_is_listed(quality):
    assert "None." in section(quality, "events")
    assert "None." not in section(quality, "changes") + section(quality, "deviations")


@pytest.mark.parametrize(
    ("text", "printed"),
    [
        ("It jumps. Check the log. If a meter was fitted, enter it.", "It jumps."),
        ("Option 2 applies: record a nameplate before you submit.", "Option 2 applies."),
        ("It is flat for “No. Set 2” in May.", "It is flat for “No. Set 2” in May."),
        ("It gives back 5 t. Reason: Lost. Check sheets differ.", None),
    ],
)
def test_a_remark_loses_its_instructions_and_keeps_the_users_words(text, printed):
    assert finding_of(Remark("warning", text)) == (printed or text)


def test_a_small_number_is_written_out():
    assert number(2.464619e-07) == "0.0000002464619"


@pytest.mark.parametrize(
    ("tonnes", "printed"),
    [
        (256_217.6, "256,217.6"),
        (256_217.96, "256,217.96"),
        (9.9999999999, "10.0"),
        (-0.5, "−0.5"),
        (9_043.999996, "9,043.999996"),
    ],
)
def test_a_total_never_shows_a_tonne_that_is_not_claimed(tonnes, printed):
    assert short_of_next_tonne(tonnes) == printed


def places_in(example):
    """Where the diagram puts each meter or, for a point that has none, its name."""
    material = material_of(ROOT / "cdmportal" / "examples" / example)
    methodology, frame, inputs = read_declared(material.case, Problems())
    monitored = parameters_of(material.result, frame, inputs)[1]
    places = []
    for panel in diagram_of(methodology, inputs, monitored):
        places += [
            (m.point, f"{a.flow.name}: {a.flow.other}") for a in panel.arrows for m in a.markers
        ]
        places += [
            (m.point, " ".join(t.words for t in b.texts)) for b in panel.boxes for m in b.markers
        ]
    assert sorted(point.number for point, _ in places) == [p.point for p in monitored if p.point]
    return {(point.meters or [point.name])[0]: place for point, place in places}


@pytest.mark.parametrize(
    ("example", "expected"),
    [
        (
            "acm0012",
            {
                "Gas meter FT-101": "Waste gas: Industrial process",
                "Steam meter FT-204": "Steam: Riverside Chemicals",
                "Condensate meter FT-205": "Condensate: Riverside Chemicals",
                "Power meter EM-3": "Electricity for gas cleaning: Power supply",
            },
        ),
        ("acm0009", {"Net calorific value": "Natural gas: Gas supplier"}),
        ("acm0009", {"Efficiency on gas: Low fire": "Steam Boiler 2"}),
        ("am0018", {"Reboiler Steam FT-302": "Steam: Steam header"}),
        (
            "am0048",
            {"Power meter E-5": "Longshore Textile Mill", "Export meter E-2": "Electricity: Grid"},
        ),
    ],
)
def test_each_meter_sits_on_its_flow(example, expected):
    assert expected.items() <= places_in(example).items()


def test_a_plant_with_many_recipients_continues_in_panels_that_fit_a_page():
    paths = [("inputs", "recipients", str(n)) for n in range(60)]
    flows = [Flow("Plant", path[-1], "Power", "electricity", "delivery", (path,)) for path in paths]
    points = [Point(n, (*path, "EG"), "Supplied", ("M",)) for n, path in enumerate(paths, 1)]

    panels = plant_diagram(flows, points)

    assert max(panel.height for panel in panels) < 800
    assert [
        marker.point for p in panels for arrow in p.arrows for marker in arrow.markers
    ] == points


def plant_with(count, folder):
    """Each recipient has a meter and a column of its own."""
    names = [f"Mill {n}" for n in range(count)]
    lines = [",".join(["month", "gas", *names])]
    for month in range(1, 13):
        supplied = (str(100 + 7 * n + month) for n in range(count))
        lines.append(",".join([f"2012-{month:02}", str(9_000_000 + month), *supplied]))
    (folder / "monthly.csv").write_text("\n".join(lines))
    meter = {"max_error": "0.2 %", "calibration_interval": "2 years"}
    document = {
        "format": 1,
        "methodology": "ACM0012 v02",
        "timezone": "UTC",
        "crediting_period": {"start": "2010-01-01", "end": "2019-12-31"},
        "monitoring_period": {"start": "2012-01-01", "end": "2012-12-31"},
        "tables": {"monthly": {"file": "monthly.csv", "time": "month", "every": "month"}},
        "meters": {name: meter | {"calibrations": [{"date": "2011-12-01"}]} for name in names},
        "inputs": {
            "scenario": 1,
            "Q_WG": {"table": "monthly", "column": "gas", "unit": "Nm3"},
            "f_wg": {"method": "waste_only"},
            "cap": {"method": "history", "Q_WG_history": ["200000000 Nm3"] * 3},
            "recipients": {
                name: {
                    "EG": {"table": "monthly", "column": name, "unit": "MWh", "meter": name},
                    "sources": {"grid": {"share": 1, "EF_Elec": "0.9 tCO2/MWh"}},
                }
                for name in names
            },
        },
    }
    case = read_case(document, FolderFiles(folder))
    return Material(calculate(case), case.document, case.files, {})


@pytest.mark.slow
def test_the_work_grows_no_faster_than_the_recipients(tmp_path):
    def calls(count):
        material = plant_with(count, tmp_path)
        profile = cProfile.Profile()
        profile.runcall(report_html, material)
        return pstats.Stats(profile).total_calls

    calls(2)  # The equations' images are drawn once, and kept.
    few, some, many = map(calls, (10, 20, 60))
    assert (many - some) / 40 < 1.05 * (some - few) / 10


@pytest.mark.slow
def test_a_tiny_energy_for_each_unit_of_gas_is_given_in_kilojoules():
    html = stored_report(material_of(ROOT / "cdmportal" / "examples" / "acm0012"))

    # 71.4 TJ of steam for 289,700,000 Nm3 of flared gas.
    assert "246.4619" in html
    assert "0.0000002" not in html
