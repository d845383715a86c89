"""Against the verification values printed in IAPWS-IF97 (revised release, 2007)."""

import numpy as np
import pytest

from calculations import steam
from tests.calculations.methodologies.acm0012.curves import DAY, hourly
from tests.calculations.methodologies.acm0012.plant import calculate, heated, refused, yearly
from tests.support import remarks, series, step

TABLE_5_WATER = [(3, 300, 115.331273), (80, 300, 184.142828), (3, 500, 975.542239)]
TABLE_15_STEAM = [(0.0035, 300, 2549.91145), (0.0035, 700, 3335.68375), (30, 700, 2631.49474)]
TABLE_42_HOT_STEAM = [(0.5, 1500, 5219.76855), (30, 1500, 5167.23514)]
TABLE_36_SATURATION = [(0.1, 372.755919), (1, 453.035632), (10, 584.149488)]


def supplied(pressure, temperature, **more):
    return heated(
        {"steam": series("steam", "t"), "pressure": pressure, "temperature": temperature, **more}
    )


@pytest.mark.parametrize(("mpa", "kelvin", "enthalpy"), TABLE_5_WATER)
def test_water(mpa, kelvin, enthalpy):
    found = steam.enthalpy(np.array(float(mpa)), np.array(kelvin - 273.15))
    assert found == pytest.approx(enthalpy, rel=1e-8)


@pytest.mark.parametrize(("mpa", "kelvin", "enthalpy"), TABLE_15_STEAM + TABLE_42_HOT_STEAM)
def test_steam(mpa, kelvin, enthalpy):
    result = calculate(supplied(f"{mpa} MPa", f"{kelvin} K"), yearly(steam=1000))
    assert step(result, "HG") == pytest.approx(enthalpy / 1000, rel=1e-8)


@pytest.mark.parametrize(("mpa", "kelvin"), TABLE_36_SATURATION)
def test_saturation_temperature(mpa, kelvin):
    found = steam.saturation_temperature(np.array(float(mpa)))
    assert found + 273.15 == pytest.approx(kelvin, rel=1e-8)


# Steam tables give 2,777.1 kJ/kg for dry saturated steam at 1 MPa.
@pytest.mark.parametrize("pressure", ["1 MPa", "8.98675 bar(g)", f"{1000 / 98.0665} kg/cm2(a)"])
def test_saturated_steam(pressure):
    result = calculate(supplied(pressure, "saturated"), yearly(steam=1000))
    assert step(result, "h_steam") == pytest.approx(2777.1, abs=0.05)


def test_steam_below_saturation_is_refused_with_its_cell():
    fault = refused(supplied("1 MPa", series("T", "degC")), yearly(steam=1000, T=170))
    assert "t.csv, cell E2" in fault
    assert "saturation temperature, 179.9 °C" in fault


def test_steam_below_saturation_may_be_taken_as_saturated():
    result = calculate(supplied("1 MPa", "170 degC", treat_as_saturated=True), yearly(steam=1000))
    assert step(result, "h_steam") == pytest.approx(2777.1, abs=0.05)
    assert "treated as saturated" in remarks(result, "warning")


def test_a_cold_line_with_no_flow_is_no_fault():
    tables = hourly(steam=[0] * 23 + [1000], T=[290] * 23 + [700])
    result = calculate(supplied("30 MPa", series("T", "K")), tables, **DAY)
    assert step(result, "HG") == pytest.approx(2.63149474)


def test_temperature_is_averaged_before_the_enthalpy_is_looked_up():
    tables = hourly(T=[660, 740] * 12) | {"d": ("day", "start,steam\n2012-01-01,1000\n")}
    inputs = supplied("30 MPa", series("T", "K"), steam=series("steam", "t", "d"))
    assert step(calculate(inputs, tables, **DAY), "HG") == pytest.approx(2.63149474)


def test_conditions_beyond_the_tables_are_refused():
    assert "have no steam" in refused(supplied("90 MPa", "1500 degC"), yearly(steam=1000))
