"""A boiler on natural gas can reach 111% on net calorific value. A power plant can't."""

import pytest

from calculations.problems import InputError
from tests.calculations.metering import plant as acm0012
from tests.calculations.methodologies.am0018 import plant as am0018
from tests.calculations.methodologies.am0048 import plant as am0048
from tests.support import run, series

WARNING = "efficiency_above_100_without_gas"


def recipient_boiler(efficiency, factor):
    boiler = {"ws": 1, "EF_CO2": f"{factor} tCO2/TJ", "efficiency": efficiency}
    mill = {"HG": series("power", "TJ"), "boilers": {"old": boiler}}
    return acm0012.calculate(acm0012.plant(recipients={"mill": mill})), 600


def flare_boiler(efficiency, factor):
    flare = {
        "method": "steam",
        "Q_WG_Fl_B": "3300 Nm3",
        "Q_st_fl_B": "2 TJ",
        "EF_CO2": f"{factor} tCO2/TJ",
        "efficiency": efficiency,
    }
    return acm0012.calculate(acm0012.plant(flare=flare), acm0012.monthly(power=[0, 0, 0])), 2


def steam_boiler(key):
    def calculate(efficiency, factor):
        fuels = {"fuel": {"H": "100 %", "CEF": f"{factor} tCO2/TJ"}}
        boiler = am0018.BOILER | {key: efficiency}
        result = am0018.run([am0018.NORMAL], boiler=boiler, fuels=fuels)
        return result, 50 * am0018.NET_GJ_PER_T / 1000

    return calculate


def customer_boiler(efficiency, factor):
    fuel = {"generated": "200000 m3", "efficiency": efficiency, "CEF": f"{factor} tCO2/TJ"}
    supply = am0048.with_history(am0048.HOT_WATER, fuels={"fuel": fuel})
    return run(*am0048.case({"hot_water": supply}, {"export": 0})), 10


BASELINE_BOILERS = [
    recipient_boiler,
    flare_boiler,
    steam_boiler("efficiency_baseline"),
    customer_boiler,
]
BOILERS = [*BASELINE_BOILERS, steam_boiler("efficiency_project")]


@pytest.mark.parametrize("boiler", BOILERS)
@pytest.mark.parametrize(("factor", "is_warned"), [(56.1, False), (94.6, True)])
def test_111_per_cent_is_used_and_needs_gas(boiler, factor, is_warned):
    result, heat_tj = boiler("111 %", factor)
    assert result.totals["BE"].value == pytest.approx(heat_tj / 1.11 * factor)
    assert bool(acm0012.remarks_with_code(result, WARNING)) == is_warned


@pytest.mark.parametrize("boiler", BOILERS)
def test_100_per_cent_suits_any_fuel_and_112_none(boiler):
    result, _ = boiler("100 %", 94.6)
    assert not acm0012.remarks_with_code(result, WARNING)
    with pytest.raises(InputError, match=r"at most 1\.11"):
        boiler("112 %", 56.1)


@pytest.mark.parametrize("boiler", BASELINE_BOILERS)
def test_a_manufacturer_may_quote_over_100_per_cent(boiler):
    result, heat_tj = boiler({"manufacturers": ["95 %", "108 %"]}, 94.6)
    assert result.totals["BE"].value == pytest.approx(heat_tj / 1.08 * 94.6)
    assert acm0012.remarks_with_code(result, WARNING)


def test_annex_i_holds_a_condensing_boiler_at_100_per_cent():
    points = [[load, "105 %"] for load in range(1, 11)]
    curve = {"degree": 1, "load_unit": "GJ/h", "points": points}
    boiler = {"ws": 1, "EF_CO2": "56.1 tCO2/TJ", "efficiency": {"curve": curve}}
    mill = {"HG": series("heat", "GJ"), "boilers": {"old": boiler}}
    hours = [f"2012-01-01 {hour:02}:00" for hour in range(24)]
    tables = {"t": ("hour", acm0012.table(hours, gas=[1] * 24, heat=[5] * 24))}
    result = acm0012.calculate(acm0012.plant(recipients={"mill": mill}), tables, end="2012-01-01")
    assert result.totals["BE"].value == pytest.approx(0.12 * 56.1)


def test_a_power_plant_stays_at_100_per_cent():
    source = {"share": 1, "EF_CO2": "56.1 tCO2/TJ", "efficiency": "101 %"}
    mill = {"EG": series("power", "MWh"), "sources": {"captive": source}}
    assert "101 % isn't possible" in acm0012.refused(acm0012.plant(recipients={"mill": mill}))

    fuel = {"generated": "30000 MWh", "efficiency": "101 %", "CEF": "56.1 tCO2/TJ"}
    supply = am0048.with_history(am0048.POWER, fuels={"gas": fuel})
    with pytest.raises(InputError, match="101 % isn't possible"):
        run(*am0048.case({"electricity": supply}))


@pytest.mark.parametrize(("gas_share", "is_warned"), [(100, False), (50, True)])
def test_a_measured_efficiency_above_100_per_cent_needs_gas_on_that_day(gas_share, is_warned):
    fuels = {
        "gas": {"H": series("gas", "%", "d"), "CEF": "56 tCO2/TJ"},
        "coal": {"H": series("coal", "%", "d"), "CEF": "96 tCO2/TJ"},
    }
    direct = {"HG": series("heat", "GJ", "d"), "heat_input": series("fuel", "GJ", "d")}
    days = [(gas_share, 100 - gas_share, 110, 100), (0, 100, 80, 100)]
    result = am0018.run(
        [am0018.NORMAL] * 2,
        tables={"d": am0018.table(days, "gas,coal,heat,fuel")},
        boiler=am0018.BOILER | {"efficiency_project": direct},
        fuels=fuels,
    )
    first_factor = 96 - 0.4 * gas_share
    expected = 50 * am0018.NET_GJ_PER_T / 1000 * (first_factor / 1.1 + 96 / 0.8)
    assert result.totals["BE"].value == pytest.approx(expected)
    assert bool(acm0012.remarks_with_code(result, WARNING)) == is_warned
