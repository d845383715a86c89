import pytest

from calculations.results.exhibits import Plot
from tests.calculations.methodologies.am0018.plant import (
    NORMAL,
    log,
    record,
    refusal,
    run,
    saved,
    shown,
    table,
)
from tests.support import remarks, series

THREE_SHIFTS = {"shifts_per_day": 3, "tables": {"b": record([(100, 200)] * 90, hours=8)}}


def test_a_days_ratio_comes_from_its_normal_shifts_but_all_output_counts():
    result = run(table([(100, 150), (104, 176.4), (50, 500)], hours=8), **THREE_SHIFTS)
    # (150 + 176.4) / (100 + 104) = 1.6
    assert saved(result) == pytest.approx((2 - 1.6) * (100 + 104 + 50))


@pytest.mark.parametrize(
    ("nameplate", "unit", "low", "high"),
    [
        ("100 t", "t", 95, 105),
        ("0.7 t", "kg", 665, 735),
        ("1100 kg", "t", 1.045, 1.155),
        ("0.33 kt", "t", 313.5, 346.5),
        ("3 t", "kg/h", 118.75, 131.25),
        ("7 klb", "lb", 6650, 7350),
    ],
)
def test_the_edges_of_the_range_are_normal_in_any_unit(nameplate, unit, low, high):
    result = run(
        [(low, 1), (high, 1), (low * 0.99999, 1), (high * 1.00001, 1)],
        P_nameplate=nameplate,
        P=series("P", unit),
        baseline={"P": series("P", unit, "b"), "S": series("S", "t", "b")},
        tables={"b": record([(low, 1)] * 30)},
    )
    assert shown(result, "Project days")["out_PR,d"] == [0, 0, 1, 1]


def test_a_shift_with_downtime_is_not_normal():
    shifts = table([(100, 150, 0), (100, 150, 0), (100, 30, 20)], "P,S,stop", hours=8)
    result = run(shifts, downtime=series("stop", "min"), **THREE_SHIFTS)
    assert saved(result) == pytest.approx((2 - 1.5) * 300)


@pytest.mark.parametrize(("strict", "counted"), [(False, 104 + 100), (True, 100 + 100)])
def test_output_above_the_range_counts_at_nameplate(strict, counted):
    result = run([(104, 156), (120, 10)], cap_at_nameplate=strict)
    assert saved(result) == pytest.approx((2 - 1.5) * counted)


def test_a_shut_day_is_left_out_and_a_bad_day_is_deducted():
    assert saved(run([NORMAL, (0, 40), (100, 220)])) == pytest.approx(50 + 0 - 20)


def test_a_day_out_of_range_gets_its_months_highest_ratio_and_is_shown():
    result = run([(100, 190), NORMAL, (100, 170), (50, 10)], start="2012-01-31")
    assert saved(result) == pytest.approx(10 + 50 + 30 + (2 - 1.7) * 50)
    assert shown(result, "Project days")["SSCR_used,PR,d"] == pytest.approx([1.9, 1.5, 1.7, 1.7])
    plot = [e for e in result.vintages[0].exhibits if isinstance(e, Plot)][-1]
    marked = next(curve for curve in plot.curves if curve.style == "marked")
    assert marked.y.values[marked.only.values > 0] == pytest.approx([1.7])


def test_a_month_with_no_ratio_takes_the_years_highest_from_outside_the_period_too():
    shifts = table([(100, 199), (100, 180), *[NORMAL] * 30, (50, 10)], start="2011-12-31")
    assert saved(run(shifts, start="2012-02-01")) == pytest.approx((2 - 1.8) * 50)


def test_a_year_with_no_ratio_asks_for_option_2_or_3():
    assert "Option 2 or 3" in refusal([(50, 10)])


@pytest.mark.parametrize(
    ("odd_days", "warned", "blocked"),
    [
        ([50, 120], False, False),
        ([120, 120], False, False),
        ([50, 50, 50], True, False),
        ([50, 120, 120], True, False),
        ([120, 120, 120], False, True),
    ],
)
def test_over_a_tenth_of_working_days_out_of_range_brings_in_option_2(odd_days, warned, blocked):
    days = [(P, 10) for P in odd_days] + [NORMAL] * (20 - len(odd_days)) + [(0, 0)] * 10
    result = run(days)
    assert ("Option 2" in remarks(result, "warning")) == warned
    assert ("re-verified nameplate" in remarks(result, "blocker")) == blocked


def test_a_night_shift_belongs_to_the_day_on_which_it_starts():
    shifts = table([NORMAL, NORMAL, (100, 120), *[NORMAL] * 3], start="2012-12-31 06:00", hours=8)
    result = run(shifts, start="2012-12-31", end="2013-01-01", **THREE_SHIFTS)
    first, second = (vintage.figures["BE"].value for vintage in result.vintages)
    assert first / second == pytest.approx((50 + 50 + 80) / 150)


def test_an_hourly_steam_log_is_added_up_by_shift():
    result = run(
        [(100, "")], S=series("S", "t/h", "h"), tables={"h": table([[6]] * 24, "S", hours=1)}
    )
    assert saved(result) == pytest.approx(200 - 6 * 24)


def test_steam_logged_less_often_than_output_is_refused():
    tables = THREE_SHIFTS["tables"] | {"d": table([[450]], "S")}
    message = refusal(
        table([NORMAL] * 3, hours=8), shifts_per_day=3, tables=tables, **log("d", "S")
    )
    assert "isn't within one shift" in message


@pytest.mark.parametrize(("row", "cell"), [(("", 150), "B3"), ((100, ""), "C3")])
def test_a_blank_stops_the_calculation_only_inside_the_period(row, cell):
    assert f"cell {cell}" in refusal([NORMAL, row, NORMAL])
    assert saved(run([NORMAL, row, NORMAL], end="2012-01-01")) == pytest.approx(50)


def test_a_missing_first_shift_is_a_gap():
    shifts = table([NORMAL] * 2, start="2012-01-01 08:00", hours=8)
    assert "no reading for 01/01/2012 00:00 to 08:00" in refusal(shifts, **THREE_SHIFTS)


def test_savings_that_point_to_a_faulty_meter_are_questioned():
    warnings = remarks(run([(100, 0), NORMAL]), "warning")
    assert "no steam for 01/01/2012" in warnings
    assert "over half" in warnings


def batches(*rows):
    lines = [f"2012-01-{start},2012-01-{end},{P},{S}" for start, end, P, S in rows]
    return {"end": "end"}, "\n".join(["start,end,P,S", *lines])


LONG_BATCHES = batches(
    ("01 00:00", "02 06:00", 100, 150),
    ("02 09:00", "02 19:00", 100, 180),
    ("02 20:00", "04 02:00", 60, 10),
)


def test_batches_that_dont_fit_a_day_are_taken_one_by_one():
    baseline = record([(100, 200), (100, 220)] * 12, hours=30)
    result = run(
        LONG_BATCHES,
        end="2012-01-05",
        operation="single_batches",
        shifts_per_day=None,
        tables={"b": baseline},
    )
    assert saved(result) == pytest.approx((2.1 - 1.5) * 100 + (2.1 - 1.8) * 100 + (2.1 - 1.8) * 60)
    assert shown(result, "Project batches")["out_PR,d"] == [0, 0, 1]


@pytest.mark.parametrize(("operation", "most"), [("single_batches", None), ("batches", 1)])
def test_a_period_without_batches_earns_nothing(operation, most):
    earlier = table([NORMAL], start="2011-06-01")
    assert saved(run(earlier, operation=operation, shifts_per_day=most)) == 0


def test_batches_that_divide_a_day_are_taken_by_the_day():
    rows = batches(("01 01:00", "01 09:00", 100, 150), ("01 12:00", "01 21:00", 60, 10))
    baseline = record([(100, 200)] * 60, hours=12)
    result = run(
        rows, end="2012-01-02", operation="batches", shifts_per_day=2, tables={"b": baseline}
    )
    assert saved(result) == pytest.approx((2 - 1.5) * 160)


@pytest.mark.parametrize(
    ("rows", "most", "fault"),
    [
        (LONG_BATCHES, 1, "lasts over 24 hours"),
        (table([NORMAL] * 5, hours=10), 3, "3 don't fit in a day"),
        (table([NORMAL] * 5, hours=10), 2, "More than 2"),
    ],
)
def test_batches_that_dont_fit_a_day_cant_be_taken_by_the_day(rows, most, fault):
    assert fault in refusal(rows, end="2012-01-02", operation="batches", shifts_per_day=most)


def test_the_graph_is_the_same_whatever_the_readings_make_of_a_day():
    def shape(days):
        return [(n.op, n.values.shape, n.op == "constant" and n.value) for n in run(days).nodes]

    assert shape([NORMAL] * 4) == shape([NORMAL, (0, 0), (50, 10), (120, 10)])
