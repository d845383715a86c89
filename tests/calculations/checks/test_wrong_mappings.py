"""Readings and mappings that calculate, but to a wrong number. A few rows must be enough."""

import pytest

from tests.calculations.metering.plant import adjusted, calculate, correction, monthly, plant, table
from tests.support import series

STAMPS = ["2012-01-01", "2012-02-01", "2012-03-01", "2012-04-01"]
ROLLING = {"cumulative": True, "rollover": 100000}


def warnings_of(result):
    return {remark.code: remark.text for remark in result.remarks if remark.level == "warning"}


def counted(readings, counter=ROLLING, end="2012-03-31", **more):
    tables = monthly() | {"c": ("month", table(STAMPS[: len(readings)], power=readings))}
    return calculate(plant({"table": "c", "counter": counter} | more), tables, end=end)


def supplied(form, **columns):
    inputs = plant()
    inputs["recipients"]["mill"]["EG"] = form
    return calculate(inputs, monthly(**columns))


@pytest.mark.parametrize(
    "readings",
    [[61000, 61900, 0, 63700], [61000, 61900, 400, 1300], [97000, 97900, 400, 1300]],
    ids=["failed read", "restart", "restart near the top"],
)
def test_a_fall_that_gives_an_unusual_amount_is_not_silently_a_rollover(readings):
    assert "cell B4" in warnings_of(counted(readings))["doubtful_rollover"]


def test_a_true_rollover_passes():
    assert not warnings_of(counted([98600, 99500, 380, 1300]))


def test_the_remedy_for_a_failed_read_works():
    mended = adjusted(correction("1800 MWh", end="2012-04-01"))
    result = counted([61000, 61900, 0, 63700], **mended)
    assert result.totals["ER"].value == pytest.approx(2700)
    assert not warnings_of(result)


def test_a_new_meter_that_starts_higher_is_seen_in_three_readings():
    result = counted([1000, 1900, 52000], {"cumulative": True}, end="2012-02-29")
    assert "enter the replacement" in warnings_of(result)["spike"]


def test_a_slipped_decimal_point_is_seen_in_three_rows():
    assert "cell C3" in warnings_of(supplied(series("power", "MWh"), power=[95, 1010, 99]))["spike"]


def test_one_month_is_compared_with_the_rows_outside_the_period():
    result = calculate(plant(), monthly(power=[950, 101, 99]), end="2012-01-31")
    assert "spike" in warnings_of(result)


@pytest.mark.parametrize(
    ("column", "values"), [("power", [61000, 61900, 62850]), ("Closing", [100, 500, 700])]
)
def test_a_register_that_is_added_up_is_seen_in_three_rows(column, values):
    assert "undeclared_counter" in warnings_of(supplied(series(column, "MWh"), **{column: values}))


def test_a_part_that_hides_another_column_is_a_warning():
    parts = {"parts": [series("power", "MWh"), series("night", "MWh")]}
    assert "hides “power”" in warnings_of(supplied(parts, night=[50, 60, 70]))["hidden_part"]


@pytest.mark.parametrize(("february", "levels"), [(200, []), (210, ["note"])])
def test_a_file_that_repeats_or_corrects_another_is_no_warning(february, levels):
    tables = monthly() | {"later": ("month", table(power=[100, february, 300]))}
    inputs = plant()
    parts = [series("power", "MWh"), series("power", "MWh", table="later")]
    inputs["recipients"]["mill"]["EG"] = {"parts": parts}
    remarks = calculate(inputs, tables).remarks
    assert [remark.level for remark in remarks if remark.code == "hidden_part"] == levels


def test_an_opening_that_is_not_the_last_closing_is_a_warning():
    register = {"table": "t", "opening": "before", "closing": "after", "unit": "MWh"}
    result = supplied(register, before=[0, 100, 190], after=[100, 200, 310])
    assert "opens at 190" in warnings_of(result)["opening_reading"]
    assert not warnings_of(supplied(register, before=[0, 100, 200], after=[100, 200, 310]))


def test_a_small_net_import_is_deducted_and_a_placeholder_is_a_warning():
    result = supplied(series("power", "MWh"), power=[100, -5, 120])
    assert result.totals["ER"].value == pytest.approx(215)
    assert not warnings_of(result)
    assert "net_import" in warnings_of(supplied(series("power", "MWh"), power=[100, -9999, 120]))
