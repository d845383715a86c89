import pytest

from tests.calculations.methodologies.acm0012.plant import calculate, plant, tonnes, yearly
from tests.support import remarks, series

BY_IPCC = {"NCV": {"ipcc": "Gas/Diesel Oil"}, "EF_CO2": {"ipcc": "Gas/Diesel Oil"}}
CAPTIVE = {
    "EC_CP": series("made", "MWh"),
    "fuels": {
        "diesel": BY_IPCC | {"FC": series("diesel", "t")},
        "gas": {"FC": series("gas", "GJ"), "EF_CO2": "0.056 tCO2/GJ"},
    },
}


def test_auxiliary_fuel_takes_the_ipccs_central_values():
    inputs = plant(auxiliary_fuels={"diesel": BY_IPCC | {"FF": series("diesel", "t")}})
    assert tonnes(calculate(inputs, yearly(diesel=10)), "PE") == pytest.approx(10 * 0.043 * 74.1)


@pytest.mark.parametrize(
    ("factor", "taken"),
    [
        ("default", 1.3),
        ({"grid_factor": "Grid"}, 0.8),
        # (2b-1) takes the IPCC's upper limits.
        (CAPTIVE, (100 * 0.0433 * 74.8 + 1000 * 0.056) / 500),
    ],
)
def test_electricity_for_gas_cleaning(factor, taken):
    inputs = plant(gas_cleaning={"EC_PJ": series("cleaning", "kWh"), "EF_CO2_EL": factor})
    grids = {"Grid": {"published": "0.8 tCO2/MWh"}}
    result = calculate(inputs, yearly(cleaning=20_000, diesel=100, made=500), grid_factors=grids)
    assert tonnes(result, "ER") == pytest.approx(1000 - 20 * taken)


def test_gas_cleaning_is_ignored_when_the_baseline_had_it_too():
    result = calculate(plant(gas_cleaning={"in_baseline": True}))
    assert tonnes(result, "PE") == 0
    assert "the gas was cleaned in the baseline too" in remarks(result, "note")
