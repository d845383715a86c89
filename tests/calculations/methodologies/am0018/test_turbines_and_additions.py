import pytest

from tests.calculations.methodologies.am0018.plant import (
    CO2_PER_T,
    NORMAL,
    log,
    record,
    refusal,
    run,
    saved,
    table,
)
from tests.support import remarks, series, step

METERS = "P,S,S_inlet,S_other"
BEFORE = {"b": record([(100, 200, 700, 400)] * 30, METERS)}
EFFICIENT = {
    "supply": "efficient_turbine",
    "turbine_drives": "equipment",
    "baseline": log("b", *METERS.split(",")),
    **log("t", "S_inlet", "S_other"),
}
IN_PROJECT = EFFICIENT | {
    "supply": "turbine_in_project",
    "baseline": log("b", "P", "S_inlet", "S_other"),
    "S": None,
    "turbine_output": series("W", "MWh"),
}
CAPTIVE = {"EF_EL": {"captive": "1 tCO2/MWh"}}


def metered(value, key, unit):
    return {key: series("x", unit, "x")}, {"x": table([[value]], "x")}


def test_an_electric_drive_is_charged_for_its_electricity():
    used, tables = metered(3000, "EC_PJ", "kWh")
    electricity = used | CAPTIVE
    result = run(
        [NORMAL], supply="electric_drive", additional_electricity=electricity, tables=tables
    )
    assert result.totals["ER"].value == pytest.approx(50 * CO2_PER_T - 3)


# The baseline's inlet gave this process 700 − 400 = 300 t, and the process now saves 50 t.
@pytest.mark.parametrize(
    ("inlet", "others", "margin"), [(640, 400, 10), (750.1, 500.1, 0), (600, 340, -10)]
)
def test_a_more_efficient_turbine_must_save_what_the_process_does(inlet, others, margin):
    result = run(table([(100, 150, inlet, others)], METERS), tables=BEFORE, **EFFICIENT)
    assert saved(result) == pytest.approx(50)
    assert step(result, "ΔS_margin") == pytest.approx(margin, abs=1e-9)
    assert ("doesn't apply" in remarks(result, "blocker")) == (margin < 0)


@pytest.mark.parametrize(("second_day", "warned"), [(21, False), (21.1, True)])
def test_a_turbine_in_the_project_takes_meter_2_less_meter_3(second_day, warned):
    rows = table([(100, 620, 380, 19), (100, 620, 390, second_day)], "P,S_inlet,S_other,W")
    result = run(rows, end="2012-01-02", tables=BEFORE, **IN_PROJECT)
    assert saved(result) == pytest.approx((300 - 240) + (300 - 230))
    assert ("fairly constant" in remarks(result, "warning")) == warned


def test_a_turbines_own_electricity_can_be_the_output():
    inputs = IN_PROJECT | {
        "turbine_drives": "generator",
        "P_nameplate": "100 MWh",
        "P": series("W", "MWh"),
        "baseline": IN_PROJECT["baseline"] | {"P": series("P", "MWh", "b")},
    }
    result = run(table([(620, 380, 100)], "S_inlet,S_other,W"), tables=BEFORE, **inputs)
    assert saved(result) == pytest.approx((3 - 2.4) * 100)


def test_other_processes_cant_take_more_than_the_turbine():
    rows = table([(100, 300, 380, 20)], "P,S_inlet,S_other,W")
    assert "more than the turbine took in" in refusal(rows, tables=BEFORE, **IN_PROJECT)


@pytest.mark.parametrize(
    ("inputs", "fault"),
    [
        ({"saved_steam": "vented"}, "is vented"),
        ({"saved_steam": "replaces_fuel"}, "only fuel served"),
        (EFFICIENT | {"saved_steam": "used"}, "go to other processes"),
        ({"supply": "electric_drive"}, "electric drive's consumption"),
        (EFFICIENT | {"turbine_drives": "generator"}, "equation (8)"),
        (IN_PROJECT | log("t", "S"), "applies only when supply is not turbine_in_project"),
        ({"additional_electricity": CAPTIVE}, "Neither additional electricity"),
        ({"has_leakage": True}, "isn't eligible"),
        ({"P_nameplate": "100 m3"}, "units don't fit"),
    ],
)
def test_a_forbidden_combination_is_refused_with_its_rule(inputs, fault):
    assert fault in refusal([NORMAL], **inputs)


def test_steam_from_the_boiler_may_be_used_elsewhere():
    assert saved(run([NORMAL], saved_steam="used")) == pytest.approx(50)


# The baseline turbine made 0.1 MWh a tonne, and 3,660 / 366 = 10 MWh a day.
@pytest.mark.parametrize(
    ("output", "generated", "lost"),
    [(104, 9, 10.4 - 9), (96, 9, 10 - 9), (96, 9.6, 0), (96, 9.8, 0)],
)
def test_generation_lost_at_the_turbine(output, generated, lost):
    now, tables = metered(generated, "EG_Tur_PR", "MWh")
    turbine = {"EG_Tur_BL": "3660 MWh", "P_act_BL": "36600 t", **now}
    electricity = CAPTIVE | {"turbine": turbine, "EC_PJ": series("x", "kWh", "x")}
    result = run([(output, 150)], additional_electricity=electricity, tables=tables)
    assert result.totals["PE"].value == pytest.approx(lost + generated / 1000)


def test_additional_steam_is_charged_on_shut_days_too():
    tables = {"m": ("month", "start,steam\n2012-01,62")}
    result = run([NORMAL, (0, 0)], additional_steam=series("steam", "t", "m"), tables=tables)
    assert step(result, "PE_FC") == pytest.approx(62 * 2 / 31 * CO2_PER_T)


def test_additional_fuel_follows_tool03():
    burnt, tables = metered(2, "FC", "t")
    fuels = {"diesel": burnt | {"NCV": "43 GJ/t", "EF_CO2": "74 tCO2/TJ"}}
    result = run([NORMAL], additional_fuels=fuels, tables=tables)
    assert result.totals["ER"].value == pytest.approx(50 * CO2_PER_T - 2 * 43 * 0.074)
