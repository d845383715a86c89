import pytest

from tests.calculations.methodologies.acm0009.plant import BOILER, COAL, JANUARY, OIL, case
from tests.support import refusal, remarks, run, step

GAS_PJ, OIL_METHANE = 0.04, 0.036 * 4.1
NATIONAL = {"upstream": "national", "upstream_reason": None}
FIFTH = {"value": "20 %", "source": "List of origins"}


def in_year(year, *args, **top):
    rows = JANUARY.replace("2012", str(year))
    return run(*case(*args, rows=rows, start=f"{year}-01-01", end=f"{year}-01-31", **top))


def modern(stages):
    return {"modern_stages": stages, "modern_evidence": "Built in 2009"}


@pytest.mark.parametrize(
    ("gas", "per_pj"),
    [
        ({"upstream": "gas_usa_canada"}, 160),
        ({"upstream": "gas_eastern_europe"}, 921),
        ({"upstream": "gas_western_europe"}, 105),
        ({"upstream": "gas_rest_of_world"}, 296),
        (modern("production"), 72 + 228),
        (modern("transport"), 68 + 88),
        (modern("both"), 72 + 88),
        (modern("production") | {"upstream": "gas_eastern_europe"}, 72 + 528),
        (modern("transport") | {"upstream": "gas_eastern_europe"}, 393 + 88),
        (NATIONAL | {"EF_upstream": "200 tCH4/PJ"}, 200),
        (NATIONAL | {"EF_upstream": {"methane": "90000 tCH4", "fuel": "600 PJ"}}, 90_000 / 600),
        ({"annex_i_share": FIFTH}, 296 * 0.8),
    ],
)
def test_each_way_to_the_factor_of_the_gas(gas, per_pj):
    result = run(*case(gas))
    assert step(result, "LE") == pytest.approx((GAS_PJ * per_pj - OIL_METHANE) * 21)
    assert remarks(result, "warning") == ""


@pytest.mark.parametrize(
    ("coal", "per_kt"),
    [
        ({}, 13.4),
        ({"upstream": "coal_surface"}, 0.8),
        (NATIONAL | {"EF_upstream": "5 tCH4/kt"}, 5),
        ({"annex_i_share": FIFTH}, 13.4 * 0.8),
    ],
)
def test_the_factor_of_coal_is_by_mass(coal, per_kt):
    result = run(*case(boiler={"baseline_fuels": {"coal": COAL | coal}}))
    assert step(result, "LE") == pytest.approx((GAS_PJ * 296 - 36 / 25 * per_kt) * 21)


def test_one_fuel_type_may_have_other_values_in_each_process():
    poor = COAL | {"NCV": "18 GJ/t", "upstream": "coal_surface"}
    processes = {
        "a": BOILER | {"baseline_fuels": {"coal": COAL}},
        "b": BOILER | {"baseline_fuels": {"coal": poor}},
        "c": BOILER | {"baseline_fuels": {"oil": OIL}},
    }
    third = BOILER["FF_project"] | {"times": 1 / 3}
    processes = {name: process | {"FF_project": third} for name, process in processes.items()}
    result = run(*case(processes=processes))
    assert step(result, "FF_baseline,k", "coal") == pytest.approx((36_000 / 25 + 36_000 / 18) / 3)
    avoided = 36 / 25 * 13.4 + 36 / 18 * 0.8 + OIL_METHANE
    assert step(result, "LE") == pytest.approx((GAS_PJ * 296 - avoided / 3) * 21)


def test_negative_leakage_is_kept_unless_the_stricter_option_is_on():
    deep = {"baseline_fuels": {"coal": COAL}}
    kept = run(*case({"lng": True}, deep))
    assert step(kept, "LE") == pytest.approx((11.84 - 19.296) * 21 + 40 * 6)
    assert "is kept and raises ER" in remarks(kept, "note")
    assert step(run(*case({"lng": True}, deep, floor_leakage=True)), "LE") == pytest.approx(40 * 6)


@pytest.mark.parametrize(
    ("gas", "factor"),
    [
        ({}, 0),
        ({"lng": True}, 6),
        ({"lng": True, "EF_LNG": "9 tCO2/TJ"}, 9),
        ({"lng": True, "lng_annex_i_share": FIFTH}, 6 * 0.8),
    ],
)
def test_lng_adds_upstream_co2(gas, factor):
    assert step(run(*case(gas)), "LE_LNG,CO2") == pytest.approx(40 * factor)


@pytest.mark.parametrize(("year", "share"), [(2007, 1), (2008, 0.8)])
def test_annex_i_countries_are_left_out_from_2008(year, share):
    result = in_year(year, {"annex_i_share": FIFTH})
    assert step(result, "LE") == pytest.approx((GAS_PJ * 296 * share - OIL_METHANE) * 21)


@pytest.mark.parametrize(("year", "gwp"), [(2012, 21), (2013, 25), (2020, 25), (2021, 28)])
def test_the_warming_potential_follows_the_year(year, gwp):
    assert step(in_year(year), "LE") == pytest.approx((GAS_PJ * 296 - OIL_METHANE) * gwp)


def test_the_warming_potential_can_be_overridden_with_a_reason():
    result = in_year(2012, GWP_CH4={"value": "30 tCO2e/tCH4", "reason": "The programme's value"})
    assert step(result, "LE") == pytest.approx((GAS_PJ * 296 - OIL_METHANE) * 30)


@pytest.mark.parametrize(
    ("gas", "warning"),
    [
        ({"upstream_reason": None}, "Say why national data were not available"),
        ({"annex_i_share": "20 %"}, "names no source"),
    ],
)
def test_an_unsupported_choice_gets_a_warning(gas, warning):
    assert warning in remarks(run(*case(gas)), "warning")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (case(GWP_CH4="30 tCO2/tCH4"), "has no reason"),
        (case(NATIONAL), "“National upstream methane factor” is missing"),
        (case({"EF_upstream": "200 tCH4/PJ"}), "only when upstream is national"),
        (case(NATIONAL | {"EF_upstream": "5 tCH4/kt"}), "isn't stated by mass"),
        (case({"modern_stages": "both"}), "are modern” is missing"),
        (case({"EF_LNG": "9 tCO2/TJ"}), "only when lng is true"),
        (case({"upstream": "oil"}), "isn't one of the choices"),
    ],
)
def test_a_forbidden_combination_is_refused(arguments, message):
    assert message in refusal(*arguments)
