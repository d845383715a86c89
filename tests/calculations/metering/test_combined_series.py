"""Series that are made from several meters, from registers, or with a factor."""

import re
from datetime import date, timedelta

import pytest

from tests.calculations.metering.plant import (
    FEBRUARY_HOURS,
    adjusted,
    calculate,
    correction,
    exclusion,
    gap,
    meter,
    monthly,
    plant,
    problems,
    refused,
    remarks_with_code,
    table,
    tonnes,
)
from tests.support import series

EXPORT = series("power", "MWh")
IMPORT = series("bought", "MWh")
REGISTER = {"table": "t", "opening": "opening", "closing": "closing", "unit": "kWh"}
LATE = {"m": meter("2010-06-01", "2012-06-01", error="2 %")}


def supplying(power):
    inputs = plant()
    inputs["recipients"]["mill"]["EG"] = power
    return inputs


def net(export=None, bought=None, **more):
    terms = {"add": [EXPORT | (export or {})], "subtract": [IMPORT | (bought or {})]}
    return supplying(terms | more)


def daily(first, count, value):
    days = [date.fromisoformat(first) + timedelta(days=n) for n in range(count)]
    return ("day", table(days, power=[value] * count))


def test_import_is_taken_from_export_in_any_unit():
    tables = monthly(bought=[1000, 2000, 3000])
    assert tonnes(net(bought={"unit": "kWh"}), tables) == pytest.approx(600 - 6)


def test_series_nest_freely():
    lower = {"lowest": [EXPORT, series("billed", "MWh")]}
    auxiliaries = {"add": [IMPORT], "subtract": [series("colony", "MWh")], "times": "50 %"}
    tables = monthly(billed=[110, 190, 300], bought=[10, 20, 30], colony=[2, 2, 2])
    inputs = supplying({"add": [lower], "subtract": [auxiliaries]})
    assert tonnes(inputs, tables) == pytest.approx(100 + 190 + 300 - 54 / 2)


def test_the_highest_record_counts_in_each_row():
    inputs = supplying({"highest": [EXPORT, series("billed", "MWh")]})
    assert tonnes(inputs, monthly(billed=[110, 190, 300])) == pytest.approx(110 + 200 + 300)


def test_each_row_is_closing_less_opening_times_its_own_multiplier():
    tables = monthly(opening=[5, 15, 35], closing=[15, 35, 40], MF=[1000, 1000, 4000])
    inputs = supplying(REGISTER | {"multiplier": {"column": "MF"}})
    assert tonnes(inputs, tables) == pytest.approx(10 + 20 + 20)


def test_a_counter_takes_the_multiplier_of_the_row_that_it_runs_through():
    stamps = ["2012-01-01", "2012-02-01", "2012-03-01", "2012-04-01"]
    tables = monthly() | {"c": ("month", table(stamps, power=[0, 1, 3, 6], MF=[10, 10, 20, 99]))}
    options = {"table": "c", "counter": {"cumulative": True}, "multiplier": {"column": "MF"}}
    assert tonnes(plant(options), tables) == pytest.approx(10 + 20 + 60)


@pytest.mark.parametrize(
    ("columns", "expected"),
    [
        ({"closing": [15, 14, 40]}, "cell E3: .* closes at 14, which is below its opening"),
        ({"opening": [5, None, 35]}, "cell D3: .* is blank for 01/02/2012"),
        ({"MF": [1, None, 1]}, "cell F3: .* is blank for 01/02/2012"),
        ({"MF": [1, 0, 1]}, "cell F3: .* has the multiplier 0"),
    ],
)
def test_a_faulty_register_row_is_refused_at_its_cell(columns, expected):
    tables = monthly(**{"opening": [5, 15, 35], "closing": [15, 35, 40], "MF": [1] * 3} | columns)
    (problem,) = problems(supplying(REGISTER | {"multiplier": {"column": "MF"}}), tables)
    assert re.search(expected, str(problem))


def test_a_late_meter_lowers_export_and_raises_import():
    inputs = net({"meter": "m"}, {"meter": "m"})
    result = calculate(inputs, monthly(bought=[10, 20, 30]), meters=LATE)
    assert result.totals["ER"].value == pytest.approx(600 * 0.98 - 60 * 1.02)
    export, bought = (remark.text for remark in remarks_with_code(result, "late_calibration"))
    assert "EG_1 (mill) are lowered" in export
    assert "EG_2 (mill) are raised" in bought


def test_a_gap_names_the_term_that_has_it():
    (problem,) = problems(net(), monthly(bought=[10, None, 30]))
    assert problem.path[-3:] == ("EG", "subtract", "1")


def test_a_gap_in_the_import_is_filled_high():
    tables = monthly(bought=[10, None, 30])
    assert "capacity" in refused(net(bought=adjusted(gap())), tables)
    filled = tonnes(net(bought=adjusted(gap(capacity="0.1 MW"))), tables)
    assert filled == pytest.approx(600 - 40 - 0.1 * 1.1 * FEBRUARY_HOURS)


def test_a_gap_in_the_export_keeps_the_import():
    tables = monthly(power=[100, None, 300], bought=[10, 20, 30])
    assert tonnes(net(adjusted(gap())), tables) == pytest.approx(400 - 60)


def test_the_whole_sum_can_be_excluded_but_only_a_term_corrected():
    tables = monthly(bought=[10, 20, 30])
    assert tonnes(net(**adjusted(exclusion())), tables) == pytest.approx(90 + 270)
    assert tonnes(net(bought=adjusted(correction("5 MWh"))), tables) == pytest.approx(555)
    assert "no readings of its own" in refused(net(**adjusted(correction("5 MWh"))), tables)


def test_an_import_with_a_minus_sign_is_not_added():
    assert "at least zero" in refused(net(), monthly(bought=[-10, -20, -30]))


def test_gas_cannot_come_to_less_than_nothing():
    inputs = plant() | {"Q_WG": {"add": [series("gas", "Nm3")], "subtract": [series("by", "Nm3")]}}
    assert "comes to −100 Nm3 for 01/02/2012" in refused(inputs, monthly(by=[0, 1200, 0]))


def test_a_sum_splits_each_meter_by_its_own_rows():
    tables = monthly(bought=[31, 58, 93]) | {"d": daily("2012-01-01", 91, 10)}
    result = calculate(net({"table": "d"}), tables, end="2012-03-10")
    assert result.totals["ER"].value == pytest.approx(70 * 10 - 31 - 58 - 10 * 3)
    assert remarks_with_code(result, "different_rows")


def test_daily_readings_are_added_up_before_they_are_compared_with_a_bill():
    inputs = supplying({"lowest": [EXPORT | {"table": "d"}, series("billed", "MWh")]})
    tables = monthly(billed=[300, 300, 620]) | {"d": daily("2012-01-01", 91, 10)}
    assert tonnes(inputs, tables, end="2012-03-10") == pytest.approx(300 + 290 + 310 * 10 / 31)


def test_records_whose_rows_cross_are_not_compared():
    bills = table(["2011-12-26", "2012-01-26", "2012-02-26", "2012-03-26"], power=[1, 2, 3, 4])
    stamps = ["2011-12-01", "2012-01-01", "2012-02-01", "2012-03-01", "2012-04-01"]
    tables = {"t": ("month", table(stamps, gas=[1] * 5, power=[1] * 5)), "b": ("month", bills)}
    inputs = supplying({"lowest": [EXPORT, EXPORT | {"table": "b"}]})
    assert "can't be compared row by row" in refused(inputs, tables)


def test_a_factor_turns_readings_into_another_kind_and_corrections_keep_their_unit():
    power = series("hours", "h", times="2 MW") | adjusted(correction("7 h"))
    assert tonnes(supplying(power), monthly(hours=[10, 20, 30])) == pytest.approx(2 * 47)


def test_the_net_series_is_compared_with_the_invoices():
    tables = monthly(bought=[10, 20, 30], billed=[90, 180, 300])
    result = calculate(net(invoices=series("billed", "MWh")), tables)
    (remark,) = remarks_with_code(result, "invoices")
    assert str(remark.span) == "01/03/2012 to 31/03/2012"


@pytest.mark.parametrize(
    ("power", "expected"),
    [
        ({"subtract": [IMPORT]}, "nothing under “add”"),
        (
            {"add": [EXPORT, EXPORT]},
            "EG.add.2: The column “power” of the table “t” is listed twice",
        ),
        ({"add": [EXPORT], "lowest": [IMPORT]}, "both “add” and “lowest”"),
        ({"add": [EXPORT], "meter": "m"}, "The key “meter” isn't known here"),
        ({"add": [EXPORT | {"meter": "n"}]}, "EG.add.1: There is no meter “n”"),
        ({"add": [EXPORT, IMPORT | {"unit": "t"}]}, "EG.add.2: “t” isn't a unit of electricity"),
        ({"add": [5]}, "EG.add.1: “Name: value” lines are expected"),
        ({"lowest": [EXPORT]}, "at least two series"),
        (series("power", "t", times="2 GJ/Nm3"), "a unit such as MWh/t"),
        (EXPORT | {"times": -1}, "must be above zero"),
        (REGISTER | {"closing": None}, "doesn't name its closing"),
        (REGISTER | {"closing": "opening"}, "one column for two purposes"),
        (REGISTER | {"unit": "kW"}, "kW is a rate"),
        (REGISTER | {"counter": {"cumulative": True}}, "Remove “counter”"),
    ],
)
def test_a_form_that_makes_no_sense_is_refused(power, expected):
    tables = monthly(bought=[1, 2, 3], opening=[1, 2, 3], closing=[2, 3, 4])
    assert expected in refused(supplying(power), tables)


def test_a_gap_in_gas_cannot_be_filled_with_a_negative_value():
    inputs = plant(gas=adjusted(gap("value", value="-5 Nm3")))
    assert "isn't possible" in refused(inputs, monthly(gas=[1000, None, 1200]))


@pytest.mark.parametrize("term", ["export", "bought"])
def test_an_exclusion_of_one_term_gives_up_the_credit_of_that_time(term):
    inputs = net(**{term: adjusted(exclusion())})
    assert 90 + 270 - 20 <= tonnes(inputs, monthly(bought=[10, 20, 30])) <= 90 + 270
