import pytest

from calculations.results.trace import read_trace, write_trace
from tests.calculations.metering.plant import (
    FEBRUARY,
    adjusted,
    calculate,
    cleaning,
    diesel,
    exclusion,
    gap,
    monthly,
    plant,
    refused,
    remarks_with_code,
    table,
    tonnes,
)
from tests.calculations.methodologies.am0018 import plant as am0018
from tests.support import series, step

SHUT_IN_FEBRUARY = [FEBRUARY | {"reason": "Overhaul"}]
DAYS = [f"2012-01-{day:02}" for day in range(1, 32)]


def shut(start, end):
    return [{"start": start, "end": end, "reason": "Overhaul"}]


def burning_in_january(daily_ncv, **frame):
    """One tonne of diesel in January, with a calorific value for each day."""
    inputs = plant(auxiliary_fuels=diesel(NCV=series("ncv", "GJ/t", "d")))
    tables = monthly(diesel=[1, 0, 0]) | {"d": ("day", table(DAYS, ncv=daily_ncv))}
    return calculate(inputs, tables, **frame)


def test_a_blank_amount_is_zero_only_inside_a_shutdown():
    tables = monthly(gas=[1000, None, 1200], power=[100, None, 300])
    assert tonnes(plant(), tables, shutdowns=SHUT_IN_FEBRUARY) == 400
    text = refused(plant(), tables, shutdowns=shut("2012-02-01", "2012-02-21"))
    assert "21/02/2012 to 29/02/2012" in text


def test_an_amount_inside_a_shutdown_counts_with_a_warning():
    result = calculate(plant(), monthly(gas=[1000, 0, 1200]), shutdowns=SHUT_IN_FEBRUARY)
    (warning,) = remarks_with_code(result, "amount_in_shutdown")
    assert (warning.level, warning.path[-1]) == ("warning", "EG")
    assert result.totals["ER"].value == 600


def test_a_row_on_the_edge_is_split_by_running_time():
    # February runs for 10 days in the period, and for 9 after it.
    shutdowns = shut("2012-02-11", "2012-02-21")
    assert tonnes(plant(), end="2012-02-15", shutdowns=shutdowns) == pytest.approx(
        100 + 200 * 10 / 19
    )


def test_an_exclusion_takes_a_rows_running_time():
    power = adjusted(exclusion(end="2012-02-11"))
    assert tonnes(plant(power), shutdowns=shut("2012-02-11", "2012-03-01")) == 400


def test_a_gap_is_filled_at_capacity_only_while_the_plant_runs():
    inputs = plant(gas_cleaning=cleaning(**adjusted(gap(capacity="20 kW"))))
    shutdowns = shut("2012-02-11", "2012-03-01")
    expected = 600 - (5 + 6 + 0.02 * 240 * 1.1)
    assert tonnes(inputs, monthly(cleaning=[5, 0, 6]), shutdowns=shutdowns) == pytest.approx(
        expected
    )


def test_zero_readings_leave_a_mean_and_are_listed():
    result = burning_in_january([42] * 21 + [0] * 10)
    assert step(result, "PE") == pytest.approx(42 * 75 / 1000)
    (note,) = remarks_with_code(result, "idle_readings")
    assert "22/01/2012 to 31/01/2012" in note.text


def test_a_zero_for_a_whole_row_that_flows_is_still_impossible():
    inputs = plant(auxiliary_fuels=diesel(NCV=series("ncv", "GJ/t")))
    assert "isn't possible" in refused(inputs, monthly(diesel=[1, 1, 1], ncv=[42, 0, 42]))


def test_a_wide_spread_is_a_warning_until_the_shutdown_is_declared():
    readings = [42] * 21 + [10] * 10
    assert len(remarks_with_code(burning_in_january(readings), "wide_spread")) == 1
    declared = burning_in_january(readings, shutdowns=shut("2012-01-22", "2012-02-01"))
    assert remarks_with_code(declared, "wide_spread") == []
    assert step(declared, "PE") == pytest.approx(42 * 75 / 1000)


def test_an_hour_in_which_no_fuel_has_a_share_leaves_the_days_mix():
    hours = am0018.table([(100, 0)] * 6 + [(0, 100)] * 6 + [(0, 0)] * 12, "coal,gas", hours=1)
    fuels = {
        "coal": {"H": series("coal", "%", "h"), "CEF": "150 tCO2/TJ"},
        "gas": {"H": series("gas", "%", "h"), "CEF": "50 tCO2/TJ"},
    }
    result = am0018.run([am0018.NORMAL], tables={"h": hours}, fuels=fuels)
    assert step(result, "BE") == pytest.approx(50 * am0018.CO2_PER_T)


def test_the_result_and_its_trace_hold_the_periods_shutdowns():
    shutdowns = shut("2012-03-20", "2012-04-10") + shut("2011-05-01", "2011-06-01")
    result = calculate(plant(), shutdowns=shutdowns)
    (shutdown,) = result.shutdowns
    assert (str(shutdown.span), shutdown.reason) == ("20/03/2012 to 09/04/2012", "Overhaul")
    assert read_trace(write_trace(result)).shutdowns == result.shutdowns


def test_a_shutdown_ends_after_it_starts():
    text = refused(plant(), shutdowns=shut("2012-02-01", "2012-01-01"))
    assert text.startswith("shutdowns.1.end")
