import pytest

from tests.calculations.methodologies.am0048.plant import FACILITY, GAS, SOUTH, case
from tests.support import refusal, run, series, step

# 2,500 t of coal, which is 62.5 TJ.
COAL = GAS | {
    "FC": series("fuel", "kg"),
    "NCV": "25 GJ/t",
    "EF_CO2": "95 tCO2/TJ",
    "upstream": "coal_underground",
}
BY_CARBON = {"option": "A", "carbon_fraction": "60 %", "EF_CO2": None}
NATIONAL = {"upstream": "national", "upstream_reason": None, "EF_upstream": "0.1 tCH4/TJ"}


def burning(readings=(), **fuels):
    return case(readings=readings, facilities={"north": FACILITY | {"fuels": fuels}})


def test_the_plain_case():
    baseline = 10_000 * 0.75 + 1000 * 0.9
    assert step(run(*case()), "ER") == pytest.approx(baseline - 100 * 55 - 100 * 0.296 * 21)


def test_each_facility_exports_to_its_own_grid_and_burns_its_own_fuel():
    grid = SOUTH["grid"] | {"EF": {"by_year": {2011: "0.5 tCO2/MWh"}}}
    south = {"fuels": {"coal": COAL, "gas": GAS | {"lng": True}}, "grid": grid}
    result = run(*case(facilities={"north": FACILITY, "south": south}))
    assert step(result, "BE_GR") == pytest.approx(1000 * 0.9 + 1000 * 0.5)
    assert step(result, "PE") == pytest.approx(2 * 100 * 55 + 62.5 * 95)
    assert step(result, "LE") == pytest.approx((2 * 100 * 0.296 + 2.5 * 13.4) * 21 + 100 * 6)


def test_a_grid_factor_can_be_named():
    grid = FACILITY["grid"] | {"EF": {"grid_factor": "west"}}
    arguments = case(facilities={"north": FACILITY | {"grid": grid}})
    result = run(*arguments, grid_factors={"west": {"published": "0.7 tCO2/MWh"}})
    assert step(result, "BE_GR") == pytest.approx(1000 * 0.7)


@pytest.mark.parametrize(
    ("fuel", "co2", "leakage"),
    [
        (COAL | BY_CARBON, 2500 * 0.6 * 44 / 12, 2.5 * 13.4 * 21),
        (COAL | {"upstream": "oil"}, 62.5 * 95, 62.5 * 0.0041 * 21),
        (GAS | {"FC": series("fuel", "MJ"), "NCV": None}, 2.5 * 55, 2.5 * 0.296 * 21),
        (GAS | NATIONAL, 100 * 55, 100 * 0.1 * 21),
        (GAS | NATIONAL | {"lng": True, "EF_LNG": "8 tCO2/TJ"}, 100 * 55, 100 * (0.1 * 21 + 8)),
        (GAS | {"annex_i_share": "25 %"}, 100 * 55, 100 * 0.296 * 0.75 * 21),
    ],
)
def test_each_kind_of_fuel(fuel, co2, leakage):
    result = run(*burning(fuel=fuel))
    assert (step(result, "PE"), step(result, "LE")) == pytest.approx((co2, leakage))


def test_a_standby_fuel_that_was_not_burnt_leaks_nothing():
    assert step(run(*burning({"fuel": 0}, coal=COAL)), "LE") == 0


def test_the_warming_potential_can_be_overridden_with_a_reason():
    result = run(*case(GWP_CH4={"value": "28 tCO2/tCH4", "reason": "The programme's value"}))
    assert step(result, "LE") == pytest.approx(100 * 0.296 * 28)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (burning(coal=COAL | {"lng": True}), "“The gas arrives as LNG” applies only when"),
        (burning(coal=COAL | {"FC": series("fuel", "GJ"), "NCV": None}), "isn't stated by mass"),
        (burning(coal=COAL | BY_CARBON | {"NCV": None}), "calorific value is missing"),
        (burning(), "“Fossil fuels” is missing"),
        (case(GWP_CH4="28 tCO2/tCH4"), "has no reason"),
    ],
)
def test_a_forbidden_combination_is_refused(arguments, message):
    assert message in refusal(*arguments)


def test_a_national_calorific_value_of_gas_serves_both_leakage_and_tool03():
    national = {"NCV": {"value": "0.04 GJ/Nm3", "basis": "national"}}
    by_carbon = {"option": "A", "EF_CO2": None, "carbon_fraction": 0.75, "density": "0.8 kg/Nm3"}
    result = run(*burning(gas=GAS | national | by_carbon))
    assert step(result, "PE") == pytest.approx(2000 * 0.75 * 44 / 12)
    assert step(result, "LE") == pytest.approx(100 * 0.296 * 21)
    by_energy = run(*burning(gas=GAS | national | {"EF_CO2": "56 tCO2/TJ"}))
    assert step(by_energy, "PE") == pytest.approx(100 * 56)


def test_gas_cannot_take_the_upstream_methane_of_oil():
    gas = burning(gas=GAS | {"EF_CO2": {"ipcc": "Natural Gas"}, "upstream": "oil"})
    assert "Table 3 is for oil, but the fuel is “Natural Gas”" in refusal(*gas)
