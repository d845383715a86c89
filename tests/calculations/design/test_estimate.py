import pytest

from calculations.assessment.adopted_estimate import as_estimate_parts, as_frame_estimate
from calculations.assessment.estimate import ex_ante_case
from calculations.cases.case import load_case, read_case
from calculations.cases.files import MemoryFiles
from calculations.engine import calculate
from calculations.problems import InputError
from calculations.results.trace import read_trace, write_trace
from tests.calculations.design.demo import CODES, EXAMPLES, Demo, assessed
from tests.calculations.methodologies.acm0012.curves import curve, upper_bound
from tests.calculations.methodologies.am0018 import plant
from tests.support import remarks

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


def steam_plant(start="2012-01-01", end="2012-12-31", **inputs):
    """One shift a day, a nameplate of 100 t and a baseline ratio of 2."""
    inputs = {"shifts_per_day": 1, "P": SERIES, "S": SERIES} | inputs
    methodology, inputs, tables, *_ = plant.arguments([], end="-", **inputs)
    every, record = tables["b"]
    layouts = {"b": {"file": "b.csv", "time": "start", "every": every}}
    return case_of(methodology, inputs, start, end, tables=layouts), {"b.csv": record.encode()}


def test_a_dated_change_of_nameplate_and_baseline_is_kept():
    change = {"start": "2012-07-01", "kind": "manufacturer", "P_nameplate": "80 t"}
    document, files = steam_plant(changes=[change | {"SSCR": "1.75 t/t"}])
    # 182 days of 100 t and 184 days of 80 t, at a ratio of 1.5.
    planned = {"operating_days": 366, "P": "32920 t", "S": "49380 t"}
    tonnes, result = by_year(document, planned, files)
    saved = 18_200 * (2 - 1.5) + 14_720 * (1.75 - 1.5)
    assert tonnes[2012] == pytest.approx(saved * plant.CO2_PER_T, rel=1e-6)
    assert remarks(result, "warning") == ""


@pytest.mark.parametrize("output", [18_900, 19_000, 21_000, 12_000])
def test_a_plan_need_not_average_its_nameplate(output):
    document, files = steam_plant()
    planned = {"operating_days": 200, "P": f"{output} t", "S": f"{1.5 * output} t"}
    tonnes, result = by_year(document, planned, files)
    assert tonnes[2012] == pytest.approx(0.5 * output * plant.CO2_PER_T, rel=1e-6)
    assert remarks(result, "warning") == ""


@pytest.mark.parametrize(
    ("start", "end"), [("2012-03-16", "2022-03-15"), ("2014-03-16", "2024-03-15")]
)
def test_ten_years_come_to_ten_times_the_year(start, end):
    document = power_plant({"EF_Elec": "1 tCO2/MWh"}, start=start, end=end)
    _, result = by_year(document, {"Q_WG": "900 Nm3", "recipients_Mill__EG": "44520 MWh"})
    assert result.totals["ER"].value == pytest.approx(445_200, abs=0.01)

    case, made = ex_ante_case(document, {"Q_WG": "900 Nm3", "recipients_Mill__EG": "1 MWh"})
    for estimate in ("44520 tCO2", as_frame_estimate(result)):
        compared = calculate(read_case(case | {"estimate": estimate}, MemoryFiles(made)))
        assert compared.estimate.value == pytest.approx(445_200, abs=0.01)


@pytest.mark.parametrize("MWh", [9_044, 9_000_000])
def test_a_plan_of_whole_tonnes_loses_none_in_rounding(MWh):
    document = power_plant({"EF_Elec": "1 tCO2/MWh"})
    _, result = by_year(document, {"Q_WG": "900 Nm3", "recipients_Mill__EG": f"{MWh} MWh"})
    assert result.claim.value == MWh
    assert "stuck" not in remarks(result, "warning")


def test_idle_days_take_nothing_from_a_whole_number_of_years():
    document, files = steam_plant("2012-03-16", "2014-03-15")
    planned = {"operating_days": 200, "P": "20000 t", "S": "30000 t"}
    tonnes, _ = by_year(document, planned, files)
    assert sum(tonnes.values()) == pytest.approx(20_000 * plant.CO2_PER_T, rel=1e-6)


@pytest.mark.parametrize(
    "limit",
    [
        {"credited_until": "2012-02-19"},
        {"lifetime": [{"method": "years", "commissioned": "2002-02-20", "years": 10}]},
    ],
)
def test_a_period_is_compared_with_the_estimate_of_its_own_days(limit):
    document = power_plant({"EF_Elec": "0.5 tCO2/MWh"})
    document["inputs"]["recipients"]["Mill"] |= limit
    case, made = ex_ante_case(document, {"Q_WG": "900 Nm3", "recipients_Mill__EG": "3660 MWh"})
    result = read_trace(write_trace(calculate(read_case(case, MemoryFiles(made)))))
    case |= {
        "estimate": as_frame_estimate(result),
        "estimate_parts": as_estimate_parts(result, case),
    }

    def estimate_for(start, end):
        period = {"monitoring_period": {"start": start, "end": end}}
        return calculate(read_case(case | period, MemoryFiles(made))).estimate.value

    # Each credited day earns 5 t.
    assert estimate_for("2012-01-01", "2012-01-31") == pytest.approx(155)
    assert estimate_for("2012-02-01", "2012-06-30") == pytest.approx(95)
    assert estimate_for("2012-07-01", "2012-12-31") == 0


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
