import pytest

from tests.calculations.methodologies.acm0012.plant import (
    BY_PRODUCTION,
    DIESEL,
    FUEL,
    GRID,
    calculate,
    cogenerating,
    plant,
    refused,
    supplied_by,
    tonnes,
    yearly,
)
from tests.support import remarks, series

CAPTIVE = FUEL | {"share": 1, "efficiency": "default"}


@pytest.mark.parametrize(
    ("efficiency", "taken"),
    [("36 %", 0.36), ("default", 0.6), ({"manufacturers": ["35 %", 0.4, "38 %"]}, 0.4)],
)
def test_a_captive_plants_efficiency(efficiency, taken):
    result = calculate(supplied_by(captive=CAPTIVE | {"efficiency": efficiency}))
    assert tonnes(result) == pytest.approx(1000 * 100 / taken * 3.6e-3)


def test_a_baseline_fuel_takes_the_ipccs_central_value():
    result = calculate(supplied_by(captive=CAPTIVE | {"EF_CO2": {"ipcc": "Natural Gas"}}))
    assert tonnes(result) == pytest.approx(1000 * 56.1 / 0.6 * 3.6e-3)


def test_sources_are_split_by_three_years_history():
    grid = GRID | {"share": {"history": ["10 GWh", "20 GWh", "30 GWh"]}}
    captive = CAPTIVE | {"share": {"history": ["20000 MWh", "0 MWh", "0 MWh"]}}
    result = calculate(supplied_by(grid=grid, captive=captive))
    assert tonnes(result) == pytest.approx(1000 * (60 / 80 * 1 + 20 / 80 * 0.6))


def test_a_grid_factor_may_change_each_year():
    factor = {"by_year": {2011: "0.9 tCO2/MWh", 2012: "0.8 tCO2/MWh"}}
    assert tonnes(calculate(supplied_by(grid=GRID | {"EF_Elec": factor}))) == pytest.approx(800)


def test_ams_i_d_is_only_for_projects_under_60_gwh_a_year():
    inputs = supplied_by(grid=GRID | {"small_scale": True})
    assert tonnes(calculate(inputs, yearly(power=59_999))) == pytest.approx(59_999)
    assert "only under 60 GWh" in refused(inputs, yearly(power=60_000))
    assert "61.0 GWh a year" in refused(inputs, yearly(power=61_000), end="2012-03-31")


def test_an_existing_plant_must_outlast_the_crediting_period():
    # The crediting period ends on 31/12/2020.
    long, short = ([{"method": "expert", "last_day": day}] for day in ("2020-12-31", "2020-12-30"))
    assert tonnes(calculate(supplied_by(old=CAPTIVE | {"lifetime": long}))) == pytest.approx(600)
    assert "outlasts the crediting" in refused(supplied_by(old=CAPTIVE | {"lifetime": short}))
    assert "outlasts the crediting" in refused(cogenerating(lifetime=short), yearly(heat=1))


def test_waste_pressure_has_no_f_wg_and_takes_cap_method_2():
    inputs = plant(waste_energy="pressure", f_wg="", cap=BY_PRODUCTION, auxiliary_fuels=DIESEL)
    result = calculate(inputs, yearly(diesel=1))
    assert tonnes(result) == pytest.approx(1000 * 150 * 4 / 1000)
    assert "pure waste gas" not in remarks(result, "warning")
    assert remarks(result, "note") == ""


@pytest.mark.parametrize(
    ("efficiency", "taken"),
    [("80 %", 0.8), ("default", 0.9), ({"manufacturers": [0.7, 0.75]}, 0.75)],
)
def test_scenario_2_adds_heat_and_electricity(efficiency, taken):
    result = calculate(cogenerating(efficiency), yearly(heat=5000))
    assert tonnes(result) == pytest.approx((5 + 1000 * 3.6e-3) / taken * 100)


def test_in_scenario_2_a_recipient_may_take_one_kind_of_energy_and_end_early():
    inputs = cogenerating()
    inputs["recipients"] = {
        "mill": {"EG": series("power", "MWh")},
        "dryer": {"HG": series("heat", "TJ"), "credited_until": "2012-01-31"},
    }
    assert tonnes(calculate(inputs, yearly(heat=366))) == pytest.approx((3.6 + 31) / 0.9 * 100)
