from itertools import pairwise

import pytest

from tests.calculations.methodologies.am0018.plant import (
    BOILER,
    NET_GJ_PER_T,
    NORMAL,
    refusal,
    run,
    saved,
    table,
)
from tests.support import remarks, series

GJ_SAVED = 50 * NET_GJ_PER_T


def daily(column, unit):
    return series(column, unit, "d")


def efficiency_used(tables=None, **boiler):
    result = run([NORMAL], boiler=BOILER | boiler, tables=tables)
    return GJ_SAVED * 0.1 / result.totals["BE"].value


def test_the_higher_efficiency_is_taken_day_by_day():
    boiler = BOILER | {"efficiency_project": daily("eta", "%")}
    result = run([NORMAL] * 2, boiler=boiler, tables={"d": table([[70], [90]], "eta")})
    assert result.totals["BE"].value == pytest.approx((GJ_SAVED / 0.8 + GJ_SAVED / 0.9) * 0.1)


@pytest.mark.parametrize(
    ("option", "expected"), [("default", 1), ({"manufacturers": ["84 %", 0.88, "86 %"]}, 0.88)]
)
def test_constant_baseline_efficiencies(option, expected):
    assert efficiency_used(efficiency_baseline=option) == pytest.approx(expected)


def curve_of(column, at_no_load, unit="GJ"):
    """Its points lie on a line, so the standard error is zero."""
    points = [[load, round(at_no_load + 0.001 * load, 6)] for load in range(10, 101, 10)]
    curve = {"degree": 1, "load_unit": "GJ/h", "points": points}
    return {"HG": series(column, unit, "h"), "curve": curve}


HOURLY = {"h": table([(20, 40)] * 12 + [(60, 0)] * 12, "a,b", hours=1)}


@pytest.mark.parametrize(
    ("boilers", "expected"),
    [
        ({"A": curve_of("a", 0.8)}, (20 * 0.82 + 60 * 0.86) / 80),
        (
            {"A": curve_of("a", 0.8), "B": curve_of("b", 0.7)},
            (20 * 0.82 + 60 * 0.86 + 40 * 0.74) / 120,
        ),
        ({"B": curve_of("b", 0.8, "t/h")}, 0.8 + 0.001 * 40 * NET_GJ_PER_T),
    ],
)
def test_annex_i_weights_each_interval_and_boiler_by_its_load(boilers, expected):
    assert efficiency_used(HOURLY, efficiency_baseline={"boilers": boilers}) == pytest.approx(
        expected
    )


def test_annex_i_wants_intervals_of_one_length():
    boiler = BOILER | {"efficiency_baseline": {"boilers": {"A": curve_of("a", 0.8)}}}
    edges = ["00:00", "00:30", *(f"{hour:02}:00" for hour in range(1, 24))]
    stamps = [*(f"2012-01-01 {edge}" for edge in edges), "2012-01-02 00:00"]
    rows = "start,end,a\n" + "".join(f"{start},{end},20\n" for start, end in pairwise(stamps))
    result = run([NORMAL], boiler=boiler, tables={"h": ({"end": "end"}, rows)})
    assert "intervals of equal length" in remarks(result, "warning")


def test_annex_i_needs_hourly_readings():
    boiler = BOILER | {"efficiency_baseline": {"boilers": {"A": curve_of("a", 0.8)}}}
    assert "at most one hour" in refusal([NORMAL], boiler=boiler, tables={"h": table([[9]], "a")})


@pytest.mark.parametrize(("unit", "expected"), [("t", 400 * NET_GJ_PER_T / 1000), ("MWh", 0.9)])
def test_the_direct_method(unit, expected):
    method = {"HG": daily(unit, unit), "heat_input": daily("fuel", "TJ")}
    tables = {"d": table([(400, 250, 1)], "t,MWh,fuel")}
    assert efficiency_used(tables, efficiency_project=method) == pytest.approx(expected)


def test_the_indirect_method():
    losses = {"Flue gas": {"share": daily("flue", "%")}, "Radiation": {"share": "1.5 %"}}
    used = efficiency_used({"d": table([[9]], "flue")}, efficiency_project={"losses": losses})
    assert used == pytest.approx(1 - 0.09 - 0.015)


def test_each_day_has_its_own_fuel_mix():
    fuels = {
        "coal": {"H": daily("coal", "%"), "CEF": "100 tCO2/TJ"},
        "gas": {"H": daily("gas", "%"), "CEF": {"ipcc": "Natural Gas"}},
    }
    tables = {"d": table([(100, 0), (25, 75)], "coal,gas")}
    result = run([NORMAL, (100, 180)], fuels=fuels, tables=tables)
    assert saved(result) == pytest.approx(50 + 20 * (0.25 * 100 + 0.75 * 56.1) / 100)
    assert "no reason is given" in remarks(result, "warning")


METERED = {
    "fuel_mix": "amounts",
    "fuels": {
        "coal": {"FC": daily("coal", "t"), "NCV": "20 GJ/t", "CEF": "100 tCO2/TJ"},
        "gas": {"FC": daily("gas", "GJ"), "CEF": "50 tCO2/TJ"},
    },
}


def test_metered_fuels_give_the_shares_and_the_direct_methods_input():
    boiler = BOILER | {"efficiency_project": {"HG": daily("heat", "GJ")}}
    tables = {"d": table([(30, 400, 850)], "coal,gas,heat")}
    result = run([NORMAL], boiler=boiler, tables=tables, **METERED)
    # 600 GJ of coal and 400 GJ of gas raise 850 GJ.
    assert result.totals["BE"].value == pytest.approx(GJ_SAVED / 0.85 * (0.6 * 0.1 + 0.4 * 0.05))


LOGGED = {
    "boiler": BOILER | {"temperature": daily("T", "K"), "efficiency_project": daily("eta", "%")},
    "fuels": {"coal": {"H": daily("H", "%"), "CEF": "100 tCO2/TJ"}},
}


@pytest.mark.parametrize("shut", [("", "", ""), (300, 0, 0)])
def test_a_shut_day_needs_no_boiler_readings(shut):
    tables = {"d": table([(700, 75, 100), shut, (700, 75, 100)], "T,eta,H")}
    assert saved(run([NORMAL, (0, 0), NORMAL], tables=tables, **LOGGED)) == pytest.approx(100)
    assert saved(run([(0, 0)], start="2012-01-02", tables=tables, **LOGGED)) == 0


@pytest.mark.parametrize(
    ("inputs", "columns", "row", "fault"),
    [
        (LOGGED, "T,eta,H", (700, "", 100), "d.csv, cell C2"),
        (LOGGED, "T,eta,H", (700, 0.85, 100), "comes to 0.85 %"),
        (LOGGED, "T,eta,H", (700, 85, 90), "add up to 90 % on 01/01/2012"),
        (LOGGED, "T,eta,H", (400, 85, 100), "would be water"),
        (METERED, "coal,gas", (0, 0), "burnt no fuel on 01/01/2012"),
        (
            METERED | {"boiler": BOILER | {"efficiency_project": {"HG": daily("heat", "GJ")}}},
            "coal,gas,heat",
            (0, 100, 112),
            "comes to 112 %",
        ),
        (
            {"boiler": BOILER | {"feedwater_temperature": daily("T", "degC")}},
            "T",
            [383],
            "isn't liquid",
        ),
    ],
)
def test_impossible_readings_on_a_working_day_are_refused(inputs, columns, row, fault):
    assert fault in refusal([NORMAL], tables={"d": table([row], columns)}, **inputs)


def test_annex_i_takes_repeated_loads_if_they_fix_the_curve():
    def boilers(loads):
        boiler = curve_of("a", 0.8)
        boiler["curve"]["points"] = [[load, round(0.8 + 0.001 * load, 6)] for load in loads]
        return {"boilers": {"A": boiler}}

    efficiency = efficiency_used(HOURLY, efficiency_baseline=boilers([20, 60] * 5))
    assert efficiency == pytest.approx((20 * 0.82 + 60 * 0.86) / 80)
    one_load = BOILER | {"efficiency_baseline": boilers([20] * 10)}
    assert "at least 2 different loads" in refusal([NORMAL], boiler=one_load, tables=HOURLY)


@pytest.mark.parametrize(
    ("shares", "warned"),
    [({"coal": "100 %"}, []), ({"coal": "60 %", "oil": "40 %"}, ["coal", "oil"])],
)
def test_a_stated_share_needs_a_daily_log_unless_it_is_the_only_fuels(shares, warned):
    fuels = {name: {"H": share, "CEF": "95 tCO2/TJ"} for name, share in shares.items()}

    result = run([NORMAL] * 2, fuels=fuels)

    paths = [remark.path for remark in result.remarks if remark.code == "frequency"]
    assert [path[-2] for path in paths if path[-1] == "H"] == warned
