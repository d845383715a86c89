"""Gaps whose safe side takes more than one fill, and what a failed meter logs."""

import pytest

from calculations.inputs import fields as f
from calculations.methodologies import all_methodologies
from tests.calculations.metering.plant import (
    FEBRUARY_HOURS,
    MONTHS,
    adjusted,
    calculate,
    cleaning,
    gap,
    monthly,
    plant,
    table,
    tonnes,
)
from tests.calculations.methodologies.am0018 import plant as am0018
from tests.support import series, step

AT_CAPACITY = 0.02 * 1.1
SECOND_DAY = {"start": "2012-01-02", "end": "2012-01-03"}


def series_fields(field):
    if isinstance(field, f.Number) and field.takes_series:
        yield field
    members = [*getattr(field, "fields", ()), *getattr(field, "variants", ())]
    members += [getattr(field, name) for name in ("entry", "item") if hasattr(field, name)]
    for member in members:
        yield from series_fields(member)


@pytest.mark.parametrize("key", all_methodologies())
def test_every_series_declares_its_effect(key):
    fields = list(series_fields(all_methodologies()[key].inputs))
    assert fields
    assert [field.label for field in fields if field.effect is None] == []


@pytest.mark.parametrize(
    ("register", "hours"),
    [([10, 15, 15, 21], FEBRUARY_HOURS), ([10, 15, None, 21], FEBRUARY_HOURS + 31 * 24)],
    ids=["standing", "bridged"],
)
def test_a_failed_counter_counts_as_missing_inside_a_declared_gap(register, hours):
    options = {"table": "c", "counter": {"cumulative": True}, **adjusted(gap(capacity="20 kW"))}
    tables = monthly() | {"c": ("month", table([*MONTHS, "2012-04-01"], cleaning=register))}
    as_read = 5 if None in register else 5 + 6
    result = calculate(plant(gas_cleaning=cleaning(**options)), tables)
    assert step(result, "PE") == pytest.approx(as_read + AT_CAPACITY * hours)


def test_a_long_gap_in_a_fine_log_is_filled_hour_by_hour():
    stamps = [f"2012-01-01 00:{minute:02}" for minute in range(3)]
    tables = monthly() | {"m": ("1 minutes", table(stamps, cleaning=[0.0001] * 3))}
    outage = gap(start="2012-01-01 00:03", end="2012-04-01", capacity="20 kW")
    result = calculate(plant(gas_cleaning=cleaning(table="m", **adjusted(outage))), tables)
    assert step(result, "PE") == pytest.approx(0.0003 + AT_CAPACITY * (91 * 24 - 0.05))
    assert max(len(node.axis) for node in result.nodes if node.axis is not None) == 91 * 24 + 3


def test_a_subtracted_series_has_the_opposite_safe_side():
    imported = series("imported", "MWh", **adjusted(gap(capacity="20 kW")))
    inputs = plant()
    inputs["recipients"]["mill"]["EG"] = {"add": [series("power", "MWh")], "subtract": [imported]}
    expected = 600 - (5 + 6 + AT_CAPACITY * FEBRUARY_HOURS)
    assert tonnes(inputs, monthly(imported=[5, None, 6])) == pytest.approx(expected)


def test_a_day_whose_output_is_lost_earns_nothing_and_lends_its_highest_ratio():
    days = [am0018.NORMAL, ("", 171), (50, 60)]
    result = am0018.run(days, P=series("P", "t", **adjusted(gap(**SECOND_DAY))))
    # The third day is out of range. The second day's ratio can have been 171 / 95 = 1.8.
    assert step(result, "BE") == pytest.approx((50 + 0 + 50 * 0.2) * am0018.CO2_PER_T)


def test_a_day_whose_output_is_lost_is_charged_its_largest_loss():
    days = [am0018.NORMAL, ("", 209)]
    result = am0018.run(days, P=series("P", "t", **adjusted(gap(**SECOND_DAY))))
    assert step(result, "BE") == pytest.approx((50 - 105 * (209 / 95 - 2)) * am0018.CO2_PER_T)


def test_a_baseline_day_whose_output_is_lost_takes_the_lowest_ratio():
    record = am0018.record([(100, 200), ("", 189), *[(100, 200)] * 28])
    outage = adjusted(gap(start="2009-01-02", end="2009-01-03"))
    baseline = am0018.log("b") | {"P": series("P", "t", "b", **outage)}
    result = am0018.run([am0018.NORMAL], tables={"b": record}, baseline=baseline)
    assert step(result, "SSCR_avg,BL") == pytest.approx((189 / 105 + 29 * 2) / 30)
