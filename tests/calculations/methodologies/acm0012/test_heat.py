"""Saturated water holds 251.15 kJ/kg at 60 °C, 334.95 at 80, 419.10 at 100 and 632.25 at 150."""

import pytest

from tests.calculations.methodologies.acm0012.plant import (
    FUEL,
    calculate,
    cap_of,
    heated,
    tonnes,
    yearly,
)
from tests.support import remarks, series, step

# IAPWS-IF97's Table 15 gives 2,631.49474 kJ/kg.
STEAM = {"steam": series("out", "t"), "pressure": "30 MPa", "temperature": "700 K"}
CONDENSATE = {"condensate": series("back", "t"), "condensate_temperature": "80 degC"}
OTHER_WATER = {
    "make_up": series("fresh", "t"),
    "make_up_temperature": "60 degC",
    "blow_down": series("drained", "t"),
    "blow_down_temperature": "150 degC",
}
LOOP = {"supply_temperature": "100 degC", "return_temperature": "60 degC"}
WATER = {"hot_water": series("out", "t"), **LOOP}
OIL = {"hot_oil": series("out", "t"), "specific_heat": "0.5 kcal/kg/K", **LOOP}
AIR = {"hot_air": series("out", "Nm3"), "density": "1.293 kg/Nm3", "specific_heat": "1.01 kJ/kg/K"}
READINGS = yearly(out=1000, back=600, fresh=420, drained=20)


@pytest.mark.parametrize(
    ("heat", "megajoules"),
    [
        (series("out", "Gcal"), 1000 * 4186.8),
        (STEAM, 1000 * 2631.49474),
        (STEAM | CONDENSATE, 1000 * 2631.49474 - 600 * 334.95),
        (
            STEAM | CONDENSATE | OTHER_WATER,
            1000 * 2631.49474 - 600 * 334.95 - 420 * 251.15 - 20 * 632.25,
        ),
        (WATER, 1000 * (419.10 - 251.15)),
        (WATER | {"returned": series("back", "t")}, 1000 * 419.10 - 600 * 251.15),
        (
            WATER | {"hot_water": series("out", "m3"), "density": "960 kg/m3"},
            960 * (419.10 - 251.15),
        ),
        (OIL, 1000 * 0.5 * 4.1868 * 40),
        (
            OIL | {"supply_temperature": "373.15 K", "return_temperature": "140 degF"},
            1000 * 0.5 * 4.1868 * 40,
        ),
        (AIR | LOOP, 1.293 * 1.01 * 40),
    ],
)
def test_heat_is_net_of_what_returns(heat, megajoules):
    result = calculate(heated(heat), READINGS)
    assert tonnes(result) == pytest.approx(megajoules / 1e6 * 100, rel=4e-5)


def test_more_heat_back_than_out_is_deducted_with_a_warning():
    result = calculate(heated(OIL | {"return_temperature": "110 degC"}), READINGS)
    assert tonnes(result) == pytest.approx(-1000 * 0.5 * 4.1868 * 10 / 1e6 * 100)
    assert "returns more heat than it gets" in remarks(result, "warning")


def test_boilers_are_weighted_by_their_share_of_the_heat():
    inputs = heated(series("out", "TJ"))
    inputs["recipients"]["mill"]["boilers"] = {
        "coal": FUEL | {"ws": {"by_year": {2012: 0.25}}, "efficiency": 0.8},
        "gas": {"ws": "75 %", "EF_CO2": "56 tCO2/TJ", "efficiency": {"manufacturers": [0.9, 0.88]}},
    }
    assert step(calculate(inputs, READINGS), "EF_heat") == pytest.approx(
        0.25 * 100 / 0.8 + 0.75 * 56 / 0.9
    )


def test_waste_heat_used_directly_is_capped_in_units_of_heat():
    heat = series("out", "GJ")
    inputs = heated(heat) | {"waste_energy": "heat", "Q_WG": heat, "cap": cap_of("0.8 TJ")}
    assert tonnes(calculate(inputs, READINGS)) == pytest.approx(0.8 * 100)
