import pytest

from calculations.assessment.estimate import as_frame_estimate, ex_ante_case
from calculations.cases.case import load_case, read_case
from calculations.cases.files import MemoryFiles
from calculations.engine import calculate
from calculations.problems import InputError
from tests.engine.acm0012.curves import curve, upper_bound
from tests.engine.am0018 import plant
from tests.engine.design.demo import CODES, EXAMPLES, Demo, assessed

SERIES = {"series": "1"}


def calculate_estimate(document, planned, files):
    case, made = ex_ante_case(document, planned)
    return calculate(read_case(case, MemoryFiles(files | made)))


@pytest.mark.parametrize("code", CODES)
def test_planning_the_means_gives_about_the_monitored_year(code):
    demo = Demo(code)
    files = {path.name: path.read_bytes() for path in (EXAMPLES / code).glob("*.*")}
    summary = calculate_estimate(demo.case, demo.design["planned"], files).summary()
    monitored = calculate(load_case(EXAMPLES / code / "case.yaml")).totals["ER"].value
    assert list(summary["vintages"]) == [str(year) for year in range(2016, 2026)]
    assert summary["vintages"]["2018"]["ER"] == pytest.approx(monitored, rel=0.01)
    assert summary["warnings"] == []


def case_of(methodology, inputs, start="2012-01-01", end="2012-12-31", **frame):
    period = {"start": start, "end": end}
    document = {"format": 1, "methodology": methodology, "crediting_period": period}
    return document | {"timezone": "Europe/Berlin", "inputs": inputs, **frame}


def power_plant(source, **frame):
    inputs = {
        "scenario": 1,
        "Q_WG": SERIES,
        "f_wg": {"method": "waste_only"},
        "cap": {"method": "history", "Q_WG_history": ["1000 Nm3"] * 3},
        "recipients": {"Mill": {"EG": SERIES, "sources": {"Old": source | {"share": 1}}}},
    }
    return case_of("ACM0012 v02", inputs, **frame)


def by_year(document, planned, files=None):
    result = calculate_estimate(document, planned, files or {})
    return {vintage.year: vintage.figures["ER"].value for vintage in result.vintages}, result


def test_part_years_and_values_by_year():
    factor = {"EF_Elec": {"by_year": {2012: "0.9 tCO2/MWh"}}}
    document = power_plant(factor, start="2012-07-01", end="2013-12-31")
    planned = {
        "Q_WG": "900 Nm3",
        "recipients_Mill__EG": {"by_year": {2012: "3660 MWh", 2013: "5 GWh"}},
        "recipients_Mill__sources_Old__EF_Elec": "0.5 tCO2/MWh",
    }
    tonnes, result = by_year(document, planned)
    # July to December are 184 days of 10 MWh.
    assert tonnes == pytest.approx({2012: 1840 * 0.5, 2013: 5000 * 0.5})
    assert as_frame_estimate(result)["by_year"] == {
        "2012": "1830.000 tCO2",
        "2013": "2500.000 tCO2",
    }


def test_a_year_in_which_credit_ends_is_estimated_for_its_credited_days():
    document = power_plant({"EF_Elec": "0.5 tCO2/MWh"}, end="2013-12-31")
    document["inputs"]["recipients"]["Mill"]["credited_until"] = "2012-02-19"
    tonnes, _ = by_year(document, {"Q_WG": "900 Nm3", "recipients_Mill__EG": "3660 MWh"})
    # 50 days of 10 MWh.
    assert tonnes == pytest.approx({2012: 500 * 0.5, 2013: 0})


def test_an_efficiency_curve_gets_hours_at_the_planned_load():
    document = power_plant({"EF_CO2": "100 tCO2/TJ", "efficiency": curve(unit="MW")})
    # 50 MW on 300 days.
    planned = {"operating_days": 300, "Q_WG": "900 Nm3", "recipients_Mill__EG": "360000 MWh"}
    tonnes, result = by_year(document, planned)
    assert tonnes[2012] == pytest.approx(360_000 * 3.6e-3 * 100 / upper_bound([50])[0], rel=1e-4)
    assert result.summary()["warnings"] == []


@pytest.mark.parametrize(
    ("operation", "pace"),
    [
        ({"shifts_per_day": 1}, {"operating_days": 200}),
        ({"shifts_per_day": None, "operation": "single_batches"}, {"batches": 200}),
    ],
)
def test_shifts_and_batches_against_a_real_baseline(operation, pace):
    methodology, inputs, tables, *_ = plant.arguments([], end="-", P=SERIES, S=SERIES, **operation)
    every, record = tables["b"]
    layouts = {name: {"file": f"{name}.csv", "time": "start", "every": every} for name in "bt"}
    planned = pace | {"P": "20000 t", "S": "30000 t"}
    document = case_of(methodology, inputs, tables=layouts)
    tonnes, _ = by_year(document, planned, {"b.csv": record.encode()})
    # The baseline ratio is 2, so 20,000 t of output would have taken 40,000 t of steam.
    assert tonnes[2012] == pytest.approx(10_000 * plant.CO2_PER_T, rel=1e-6)


@pytest.mark.parametrize(
    ("planned", "words"),
    [
        ({"Q_WG": "900 Nm3"}, "planned.recipients_Mill__EG: “Mill: "),
        ({"Q_WG": "9 MW", "recipients_Mill__EG": "1 MWh"}, "isn't a unit of"),
        (
            {"Q_WG": {"by_year": {2011: "9 Nm3"}}, "recipients_Mill__EG": "1 MWh"},
            "no value for 2012",
        ),
        ({"basis": "typed"}, "nothing to calculate"),
    ],
)
def test_a_faulty_plan_is_refused(planned, words):
    with pytest.raises(InputError, match=words):
        ex_ante_case(power_plant({"EF_Elec": "1 tCO2/MWh"}), planned)


def test_a_typed_estimate_replaces_the_planned_values():
    typed = {"planned": {"basis": "typed"}}
    assert assessed("am0018", typed, {"estimate": "20000 tCO2"}).qualifies
    one_year = {"estimate": {"by_year": {2016: "20000 tCO2"}}}
    assert [p.path for p in assessed("am0018", typed, one_year).missing] == [("planned", "basis")]
