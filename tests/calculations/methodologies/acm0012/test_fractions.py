import pytest

from tests.calculations.methodologies.acm0012.curves import DAY, hourly
from tests.calculations.methodologies.acm0012.plant import (
    BY_PRODUCTION,
    DIESEL,
    calculate,
    cap_of,
    plant,
    refused,
    tonnes,
    yearly,
)
from tests.support import remarks, series, step

COFIRED = {"method": "fuel_shares", "NCV_WG": "20 MJ/Nm3"}


def boiler(column, **more):
    # IAPWS-IF97 gives 2,631.49 kJ/kg for this steam, and 419.10 for this water.
    state = {"pressure": "30 MPa", "temperature": "700 K", "feedwater_temperature": "100 degC"}
    return {"steam": series(column, "t"), **state, **more}


def header(**boilers):
    return plant(f_wg={"method": "steam_header", "boilers": boilers})


def test_1d_is_the_waste_gas_share_of_fuel_energy_hour_by_hour():
    inputs = plant(f_wg=COFIRED | {"NCV_WG": series("ncv", "MJ/Nm3")}, auxiliary_fuels=DIESEL)
    inputs["Q_WG"] = series("gas", "Nm3/h")
    tables = hourly(gas=[100, 50] * 12, ncv=[20, 10] * 12, diesel=[0.01] * 24, power=[1] * 24)
    result = calculate(inputs, tables, **DAY)
    waste, other = 12 * (100 * 20 + 50 * 10), 0.24 * 40_000
    assert tonnes(result) == pytest.approx(24 * waste / (waste + other))
    assert tonnes(result, "PE") == pytest.approx(0.24 * 0.04 * 75)


def test_a_year_on_fossil_fuel_alone_earns_nothing_and_is_charged():
    result = calculate(plant(f_wg=COFIRED, auxiliary_fuels=DIESEL), yearly(gas=0, diesel=10))
    assert tonnes(result, "ER") == pytest.approx(-10 * 0.04 * 75)


def test_energy_from_no_gas_at_all_gets_a_warning():
    result = calculate(plant(), yearly(gas=0))
    assert tonnes(result) == pytest.approx(1000)
    assert "while the waste gas used reads zero" in remarks(result, "warning")


def test_an_idle_year_gives_zero_with_a_note():
    result = calculate(plant(), yearly(gas=0, power=0))
    assert tonnes(result) == 0
    assert "No waste energy was used" in remarks(result, "note")


def test_a_calorific_value_in_the_wrong_unit_is_refused():
    inputs = plant(f_wg=COFIRED | {"NCV_WG": "20 GJ/Nm3"}, auxiliary_fuels=DIESEL)
    assert "must be at most 0.2 GJ/Nm3" in refused(inputs, yearly(diesel=1))


def test_auxiliary_fuel_with_f_wg_of_one_gets_a_warning():
    result = calculate(plant(auxiliary_fuels=DIESEL), yearly(diesel=1))
    assert "only for pure waste gas" in remarks(result, "warning")


def test_1e_takes_vented_steam_off_the_waste_heat_boiler():
    inputs = header(
        whrb=boiler("a", waste_heat=True, vented=series("vent", "t")),
        coal=boiler("b", pressure="0.0035 MPa", feedwater_temperature="60 degC"),
    )
    waste, other = (800 - 50) * (2631.49 - 419.10), 200 * (3335.68 - 251.15)
    result = calculate(inputs, yearly(a=800, vent=50, b=200))
    assert step(result, "f_wg") == pytest.approx(waste / (waste + other), rel=1e-5)


def test_1e_says_so_when_no_venting_is_metered():
    result = calculate(
        header(whrb=boiler("a", waste_heat=True), coal=boiler("b")), yearly(a=3, b=1)
    )
    assert step(result, "f_wg") == pytest.approx(0.75)
    assert "No vented steam" in remarks(result, "note")


@pytest.mark.parametrize(
    ("changes", "rule"),
    [
        ({"pressure": "1 MPa", "temperature": "179 degC"}, "(1e) needs superheated steam"),
        ({"temperature": "saturated"}, "“saturated” isn't a number"),
        ({"treat_as_saturated": True}, "“treat_as_saturated” isn't known here"),
        ({"waste_heat": False}, "needs a waste-heat recovery boiler"),
        ({"vented": series("power", "t")}, "net steam energy is negative"),
    ],
)
def test_1e_refuses(changes, rule):
    assert rule in refused(header(whrb=boiler("a", waste_heat=True) | changes), yearly(a=800))


@pytest.mark.parametrize(("gas", "f_cap"), [(1000, 0.9), (900, 1), (500, 1)])
def test_method_1_takes_the_largest_of_three_years(gas, f_cap):
    cap = {"method": "history", "Q_WG_history": ["700 Nm3", "0.9 kNm3", "800 Nm3"]}
    assert tonnes(calculate(plant(cap=cap), yearly(gas=gas))) == pytest.approx(1000 * f_cap)


def test_the_cap_is_scaled_to_part_of_a_year():
    tables = {"t": ("month", "start,gas,power\n2012-01,62,10\n")}
    result = calculate(plant(cap=cap_of("366 Nm3")), tables, end="2012-01-31")
    assert step(result, "f_cap") == pytest.approx(31 / 62)


@pytest.mark.parametrize(("reason", "is_noted"), [("", True), ("The gas wasn't metered.", False)])
def test_method_2_takes_mean_production_and_asks_an_existing_plant_why(reason, is_noted):
    result = calculate(plant(cap=BY_PRODUCTION | {"reason": reason}))
    assert step(result, "f_cap") == pytest.approx((100 + 200 + 150) / 3 * 4 / 1000)
    assert ("No reason is given" in remarks(result, "note")) == is_noted


def test_a_new_facility_gives_its_design_output():
    inputs = plant(
        cap=BY_PRODUCTION | {"Q_BL_product": ["200 t"]}, facilities={"kiln": {"new": True}}
    )
    assert step(calculate(inputs), "f_cap") == pytest.approx(200 * 4 / 1000)
