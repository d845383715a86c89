"""Which load each kind of baseline plant takes to its Annex I curve."""

import numpy as np
import pytest

from tests.calculations.methodologies.acm0012.curves import DAY, LOADS, curve, hourly, upper_bound
from tests.calculations.methodologies.acm0012.plant import (
    FUEL,
    GRID,
    calculate,
    cogenerating,
    heated,
    plant,
    supplied_by,
    tonnes,
)
from tests.support import series, step


def test_a_boilers_load_is_its_share_of_the_heat():
    inputs = heated(series("heat", "GJ"))
    inputs["recipients"]["mill"]["boilers"] = {
        "a": FUEL | {"ws": 0.6, "efficiency": curve()},
        "b": FUEL | {"ws": 0.4, "efficiency": 0.8},
    }
    fuel = 0.6 * LOADS / upper_bound(0.6 * LOADS) + 0.4 * LOADS / 0.8
    assert tonnes(calculate(inputs, hourly(heat=LOADS), **DAY)) == pytest.approx(fuel.sum() * 0.1)


def test_a_captive_plants_load_is_its_share_of_the_electricity():
    captive = FUEL | {"share": 0.5, "efficiency": curve(2, "MW")}
    inputs = supplied_by(grid=GRID | {"share": 0.5}, captive=captive)
    half = LOADS / 2
    expected = half.sum() + (half / upper_bound(half, 2)).sum() * 3.6e-3 * 100
    assert tonnes(calculate(inputs, hourly(power=LOADS), **DAY)) == pytest.approx(expected)


def test_a_cogeneration_plants_load_is_heat_plus_electricity():
    result = calculate(cogenerating(curve(3)), hourly(heat=LOADS / 2, power=[10] * 24), **DAY)
    load = LOADS / 2 + 36
    assert tonnes(result) == pytest.approx((load / upper_bound(load, 3)).sum() * 0.1)


@pytest.mark.parametrize("first", ["2012-01-01 00:00", "2011-12-31 23:30"])
def test_meters_with_different_rows_lose_no_energy(first):
    inputs = cogenerating(curve())
    inputs["recipients"]["mill"]["EG"] = series("power", "MWh", "fine")
    tables = hourly(first=first, heat=[40] * 25) | {"fine": hourly(15, power=[2.5] * 96)["t"]}
    result = calculate(inputs, tables, **DAY)
    assert tonnes(result) == pytest.approx(24 * 76 / upper_bound([40 + 36])[0] * 0.1)


def test_units_are_combined_from_output_back_to_fuel():
    boilers = {
        "a": {"share": 0.7, "efficiency": curve(1, "MW")},
        "b": {"share": 0.3, "efficiency": 0.8},
    }
    turbine = {"turbine": {"share": 1, "efficiency": 0.4}}
    generator = {"generator": {"share": 1, "efficiency": curve(2, "MW")}}
    stages = [{"units": units} for units in (boilers, turbine, generator)]
    inputs = supplied_by(captive=FUEL | {"share": 1, "efficiency": {"stages": stages}})
    power = LOADS / 2
    steam = power / upper_bound(power, 2) / 0.4
    fuel = 0.7 * steam / upper_bound(0.7 * steam) + 0.3 * steam / 0.8
    result = calculate(inputs, hourly(power=power), **DAY)
    assert tonnes(result) == pytest.approx(fuel.sum() * 3.6e-3 * 100)


def test_the_flares_boiler_takes_the_flares_steam_as_its_load():
    flare = FUEL | {"Q_st_fl_B": "5 GJ", "Q_WG_Fl_B": "10 Nm3", "efficiency": curve()}
    result = calculate(plant(flare=flare), hourly(gas=LOADS, power=[1] * 24), **DAY)
    assert step(result, "BE_flst") == pytest.approx(
        (LOADS / 2 / upper_bound(LOADS / 2)).sum() * 0.1
    )


def test_an_hour_that_counts_in_part_keeps_its_true_load():
    event = {"start": "2012-01-01 00:00", "end": "2012-01-01 01:30", "reason": "Trip"}
    inputs = heated(series("heat", "GJ"), curve()) | {"abnormal_operation": [event]}
    counted = np.array([0, 0.5] + [1] * 22)
    result = calculate(inputs, hourly(heat=LOADS), **DAY)
    assert tonnes(result) == pytest.approx((counted * LOADS / upper_bound(LOADS)).sum() * 0.1)
    assert step(result, "N_t") == 22.5
