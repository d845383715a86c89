import pytest

from tests.calculations.methodologies.am0048.plant import (
    GENERATOR,
    HOT_WATER,
    OIL,
    POWER,
    SATURATED,
    STEAM,
    case,
    with_history,
)
from tests.support import refusal, remarks, run, step

UNRECORDED = OIL | {"F": None, "NCV": None}
GENERATED_TJ = 30_000 * 0.0036
FUEL_OIL = {"ipcc": "Residual Fuel Oil", "reason": "No invoices were kept"}
NATIONAL = {"value": "76 tCO2/TJ", "basis": "national", "reason": "No invoices were kept"}


def power(supply=POWER, **history):
    return case({"electricity": with_history(supply, **history)})


@pytest.mark.parametrize(
    ("oil", "co2"),
    [
        (OIL, 8000 * 0.04 * 75),
        (OIL | {"F": "320 TJ", "NCV": None}, 320 * 75),
        (OIL | {"F": "9000 m3", "density": "0.9 kg/L"}, 9000 * 0.9 * 0.04 * 75),
        (OIL | {"NCV": FUEL_OIL, "CEF": FUEL_OIL}, 8000 * 0.0398 * 75.5),
        (OIL | {"CEF": NATIONAL, "liquid": True}, 8000 * 0.04 * 76),
        (UNRECORDED | {"efficiency": "100 MWh/TJ"}, 30_000 / 100 * 75),
        (UNRECORDED | {"efficiency": {"measured": ["36 %", "33 %"]}}, GENERATED_TJ / 0.36 * 75),
        (UNRECORDED | {"efficiency": {"manufacturers": [0.38, 0.4]}}, GENERATED_TJ / 0.4 * 75),
        (UNRECORDED | {"efficiency": "default"}, GENERATED_TJ * 75),
    ],
)
def test_each_route_to_the_fuel_for_own_electricity(oil, co2):
    result = run(*power(fuels={"oil": oil}))
    assert step(result, "EEF_BL") == pytest.approx(0.75 * co2 / 30_000 + 0.25 * 0.6)
    assert remarks(result, "warning") == ""


def test_several_fuels_are_weighted_by_what_they_generated():
    gas = {"generated": "10000 MWh", "efficiency": "36 %", "CEF": "56 tCO2/TJ"}
    result = run(*power(fuels={"oil": OIL, "gas": gas}))
    assert step(result, "EEF_BL") == pytest.approx((24_000 + 100 * 56 + 10_000 * 0.6) / 50_000)


@pytest.mark.parametrize(
    ("key", "supply", "amount", "symbol", "energy"),
    [
        ("steam", STEAM, "15000 t", "SEF_BL", 15_000 * SATURATED),
        ("hot_water", HOT_WATER, "200000 m3", "HWEF_BL", 200_000 * 0.0002),
    ],
)
def test_the_factor_of_heat_from_recorded_fuel(key, supply, amount, symbol, energy):
    coal = {"generated": amount, "F": "2000 t", "NCV": "25 GJ/t", "CEF": "96 tCO2/TJ"}
    result = run(*case({key: with_history(supply, fuels={"coal": coal})}))
    assert step(result, symbol) == pytest.approx(2000 * 0.025 * 96 / energy, rel=1e-5)


def test_a_stated_total_consumption_is_used():
    result = run(*power(EL_TC="50000 MWh"))
    assert step(result, "EEF_BL") == pytest.approx(0.6 * 0.8 + 0.2 * 0.6)
    assert remarks(result, "blocker") == ""


def test_shares_above_one_block_submission():
    assert "add up to more than 1" in remarks(run(*power(EL_TC="39000 MWh")), "blocker")


def test_a_customer_off_the_grid_needs_no_grid_factor():
    result = run(*power(POWER | {"off_grid": True, "EF_grid": None}, EL_GR=None))
    assert step(result, "EEF_BL") == pytest.approx(0.8)


def test_a_shorter_history_needs_its_evidence():
    assert step(run(*power(years=1, why_fewer_years="No meters")), "EEF_BL") == pytest.approx(0.75)
    assert "no longer record exists” is missing" in refusal(*power(years=1))


@pytest.mark.parametrize(
    ("key", "supply", "piece", "small", "large"),
    [
        ("electricity", POWER, GENERATOR, "100 kW", "101 kW"),
        # 5 MW is 18 GJ/h: 6.48 t/h of this steam, or 90 m3/h of this water.
        ("steam", STEAM, STEAM["equipment"]["boiler"], "6.4 t/h", "6.5 t/h"),
        ("hot_water", HOT_WATER, HOT_WATER["equipment"]["boiler"], "90 m3/h", "91 m3/h"),
    ],
)
def test_only_a_small_customer_may_estimate_its_history(key, supply, piece, small, large):
    def estimated(capacity):
        own = supply | {"equipment": {"unit": piece | {"GC": capacity}}}
        return case({key: with_history(own, estimated=True)})

    assert "is an estimate" in remarks(run(*estimated(small)), "note")
    assert "accepts an estimated history" in refusal(*estimated(large))


def test_an_unbelievable_history_gets_a_warning():
    # 108 TJ of electricity from 3,200 TJ of oil.
    result = run(*power(fuels={"oil": OIL | {"F": "80000 t"}}))
    assert "implies an efficiency of 3.4%" in remarks(result, "warning")


@pytest.mark.parametrize(
    ("oil", "message"),
    [
        (OIL | {"efficiency": "35 %"}, "applies only when F is not filled in"),
        (UNRECORDED, "“Efficiency of generation” is missing"),
        (UNRECORDED | {"efficiency": {"manufacturers": ["38 %"]}}, "Enter at least 2"),
        (OIL | {"NCV": None}, "calorific value is missing"),
        (OIL | {"CEF": NATIONAL}, "only for liquid fuels"),
    ],
)
def test_a_forbidden_history_is_refused(oil, message):
    assert message in refusal(*power(fuels={"oil": oil}))
