"""Deliveries and tests: rows that stand at a moment."""

import pytest

from tests.calculations.metering.plant import (
    adjusted,
    calculate,
    diesel,
    gap,
    monthly,
    plant,
    refused,
    remarks_with_code,
    table,
    tonnes,
)
from tests.support import series

TICKETS = ["2012-01-05", "2012-01-05", "2012-03-20"]
# At 75 tCO2/TJ, a gigajoule of diesel gives this many tonnes.
PER_GJ = 0.075


def events(stamps=TICKETS, **columns):
    return {"e": ("event", table(stamps, **columns))}


def project_emissions(tables, **fuel):
    return calculate(plant(auxiliary_fuels=diesel(**fuel)), tables).totals["PE"].value


def test_deliveries_add_up_and_the_time_between_them_is_no_gap():
    tables = monthly() | events([*TICKETS, "2012-04-01"], power=[10, 10, 11, 99])
    assert tonnes(plant({"table": "e"}), tables) == pytest.approx(31)


def test_a_blank_delivery_is_a_gap_at_its_cell():
    tables = monthly() | events(power=[10, None, 11], ticket=[1, 2, 3])
    assert "cell B3" in refused(plant({"table": "e"}), tables)


def test_a_gap_treatment_needs_a_delivery_to_fill():
    inputs = plant({"table": "e"} | adjusted(gap()))
    assert "Add a row for each missing" in refused(inputs, monthly() | events(power=[10, 12, 11]))


def test_deliveries_are_subtracted_from_a_meter_at_their_moments():
    inputs = plant()
    terms = {"add": [series("power", "MWh")], "subtract": [series("sold", "MWh", table="e")]}
    inputs["recipients"]["mill"]["EG"] = terms
    tables = monthly() | events(sold=[10, 12, 50])
    assert tonnes(inputs, tables, end="2012-03-10") == pytest.approx(300 + 3000 / 31 - 22)


def test_each_delivery_keeps_its_own_calorific_value():
    tables = monthly() | events(diesel=[10, 30, 20], NCV=[40, 44, 42])
    fuel = {"FF": series("diesel", "t", table="e"), "NCV": series("NCV", "GJ/t", table="e")}
    assert project_emissions(tables, **fuel) == pytest.approx((400 + 1320 + 840) * PER_GJ)


def test_a_test_holds_for_its_month_and_until_the_next():
    tables = monthly(diesel=[10, 20, 30]) | events(NCV=[40, 44, 41])
    emissions = project_emissions(tables, NCV=series("NCV", "GJ/t", table="e"))
    assert emissions == pytest.approx((10 * 42 + 20 * 42 + 30 * 41) * PER_GJ)


def test_the_months_before_the_first_test_are_a_gap():
    tables = monthly(diesel=[10, 20, 30]) | events(["2012-02-10", "2012-03-10"], NCV=[40, 41])
    inputs = plant(auxiliary_fuels=diesel(NCV=series("NCV", "GJ/t", table="e")))
    assert "has no reading for 01/01/2012 to 31/01/2012" in refused(inputs, tables)


def test_a_counter_may_be_read_at_any_moment():
    stamps = ["2011-12-22", "2012-01-11", "2012-03-22", "2012-04-11"]
    tables = monthly() | events(stamps, power=[0, 200, 910, 1110])
    result = calculate(plant({"table": "e", "counter": {"cumulative": True}}), tables)
    assert result.totals["ER"].value == pytest.approx(910)
    assert not remarks_with_code(result, "bridged_counter")
