"""Caps over twelve months, seasonal fuels, and the days on which credit starts and ends."""

import numpy as np
import pytest

from tests.calculations.methodologies.acm0012.curves import DAY, LOADS, curve, hourly, upper_bound
from tests.calculations.methodologies.acm0012.plant import (
    GRID,
    calculate,
    cap_of,
    cogenerating,
    heated,
    plant,
    refused,
    supplied_by,
    tonnes,
    yearly,
)
from tests.support import remarks, series

WINTER = {"start": "2012-10-01", "end": "2013-09-30", "cap_year": "monitoring"}
SEASONAL = series("factor", "tCO2/TJ")


def quarters(gas, power, **more):
    columns = {"gas": gas, "power": power, **more}
    starts = ["2012-10", "2013-01", "2013-04", "2013-07", "2013-10"][: len(gas)]
    lines = [["start", *columns], *zip(starts, *columns.values(), strict=True)]
    return {"t": ("3 months", "".join(",".join(map(str, line)) + "\n" for line in lines))}


def test_vintages_in_one_monitoring_year_share_their_capping_factor():
    tables = quarters([1500, 500, 0, 0], [300, 100, 0, 0])
    result = calculate(plant(cap=cap_of("1000 Nm3")), tables, **WINTER)
    assert [vintage.figures["BE"].value for vintage in result.vintages] == pytest.approx([150, 50])


def test_a_corrections_effect_reaches_the_vintages_that_share_its_cap():
    correction = {"kind": "correction", "start": "2013-01-01", "end": "2013-04-01"}
    correction |= {"value": "500 Nm3", "reason": "A typing error", "evidence": "Log book"}
    inputs = plant(cap=cap_of("1000 Nm3"), Q_WG=series("gas", "Nm3", adjustments=[correction]))
    result = calculate(inputs, quarters([1500, 2500, 0, 0], [300, 100, 0, 0]), **WINTER)
    assert result.adjustments[0].effect == pytest.approx(400 * (1000 / 2000 - 1000 / 4000))


def test_a_gap_in_the_next_vintage_lowers_the_shared_capping_factor():
    gap = {"kind": "gap", "method": "conservative", "start": "2013-01-01", "end": "2013-04-01"}
    gap |= {"capacity": "1 Nm3/h", "reason": "The meter failed"}
    inputs = plant(cap=cap_of("1000 Nm3"), Q_WG=series("gas", "Nm3", adjustments=[gap]))
    result = calculate(inputs, quarters([1500, "", 0, 0], [300, 100, 0, 0]), **WINTER)
    assert tonnes(result) == pytest.approx(400 * 1000 / (1500 + 90 * 24))


def test_a_period_under_twelve_months_has_its_cap_scaled():
    period = WINTER | {"end": "2013-03-31"}
    result = calculate(plant(cap=cap_of("1000 Nm3")), quarters([1500, 500], [300, 100]), **period)
    assert tonnes(result) == pytest.approx(400 * 1000 * 182 / 365 / 2000)


def test_the_limit_of_ams_i_d_holds_for_the_last_twelve_months_too():
    inputs = supplied_by(grid=GRID | {"small_scale": True})
    period = {"start": "2012-10-01", "end": "2013-12-31"}
    under = quarters([1] * 5, [10_000, 10_000, 10_000, 10_000, 29_000])
    assert tonnes(calculate(inputs, under, **period)) == pytest.approx(69_000)
    over = quarters([1] * 5, [10_000, 10_000, 10_000, 10_000, 31_000])
    assert "61.0 GWh a year over 01/01/2013 to 31/12/2013" in refused(inputs, over, **period)


def test_a_season_on_biomass_earns_nothing():
    inputs = supplied_by(old={"share": 1, "EF_CO2": series("factor", "tCO2/TJ", "fuel")})
    inputs["recipients"]["mill"]["sources"]["old"]["efficiency"] = "36 %"
    fuel = {"fuel": ("6 months", "start,factor\n2012-01,100\n2012-07,0\n")}
    assert tonnes(calculate(inputs, yearly() | fuel)) == pytest.approx(1000 * 182 / 366)


def test_a_seasonal_fuel_meets_a_load_curve_interval_by_interval():
    factors = np.array([100] * 12 + [50] * 12)
    expected = (LOADS / upper_bound(LOADS) * factors).sum() / 1000
    tables = hourly(heat=LOADS, power=[0] * 24, factor=factors)
    boiler = heated(series("heat", "GJ"), curve())
    boiler["recipients"]["mill"]["boilers"]["boiler"]["EF_CO2"] = SEASONAL
    assert tonnes(calculate(boiler, tables, **DAY)) == pytest.approx(expected)
    cogeneration = cogenerating(curve(), EF_CO2=SEASONAL)
    assert tonnes(calculate(cogeneration, tables, **DAY)) == pytest.approx(expected)


def test_a_gap_in_a_fuels_factor_never_hides_an_import():
    gap = {"kind": "gap", "method": "conservative", "start": "2013-01-01", "end": "2013-04-01"}
    factor = SEASONAL | {"adjustments": [gap | {"reason": "No invoice"}]}
    inputs = supplied_by(old={"share": 1, "EF_CO2": factor, "efficiency": "36 %"})
    period = WINTER | {"end": "2013-03-31"}
    supplying = quarters([1, 1], [300, 100], factor=[100, ""])
    assert tonnes(calculate(inputs, supplying, **period)) == pytest.approx(300)
    importing = quarters([1, 1], [300, -100], factor=[100, ""])
    assert "gap during a net import" in refused(inputs, importing, **period)


def test_the_cap_never_shrinks_a_net_import():
    assert tonnes(calculate(plant(cap=cap_of("500 Nm3")), yearly(power=-80))) == pytest.approx(-80)


def test_a_recipient_that_joins_after_the_period_needs_no_readings():
    inputs = plant()
    foundry = {"EG": series("foundry", "MWh"), "credited_from": "2013-03-01"}
    inputs["recipients"]["foundry"] = inputs["recipients"]["mill"] | foundry
    result = calculate(inputs, yearly(foundry=""))
    assert tonnes(result) == pytest.approx(1000)
    assert "“foundry” earns no credit before 01/03/2013" in remarks(result, "note")


def test_credit_must_not_end_before_it_starts():
    inputs = plant()
    inputs["recipients"]["mill"] |= {"credited_from": "2012-06-01", "credited_until": "2012-05-31"}
    assert "Credit starts on 01/06/2012, but ends on 31/05/2012" in refused(inputs)


@pytest.mark.parametrize(("abnormal", "is_refused"), [(1000, False), (1001, True)])
def test_gas_meters_are_compared_as_read_under_a_late_calibration(abnormal, is_refused):
    calibrations = [{"date": "2011-04-01"}, {"date": "2012-07-01"}]
    meter = {"max_error": "2 %", "calibration_interval": "12 months", "calibrations": calibrations}
    inputs = plant(Q_WG=series("gas", "Nm3", meter="m"), Q_WG_abnormal=series("odd", "Nm3"))
    arguments = {"tables": yearly(odd=abnormal), "meters": {"m": meter}}
    if is_refused:
        assert "more than all the waste gas" in refused(inputs, **arguments)
    else:
        assert tonnes(calculate(inputs, **arguments)) == 0


def test_one_stated_baseline_fuel_serves_a_period_of_any_length():
    inputs = supplied_by(old={"share": 1, "EF_CO2": "100 tCO2/TJ", "efficiency": "36 %"})
    result = calculate(inputs, quarters([1] * 5, [1] * 5), start="2012-10-01", end="2013-12-31")
    assert [remark for remark in result.remarks if "EF_CO2" in remark.path] == []
