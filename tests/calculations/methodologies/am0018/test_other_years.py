"""The rules that look beyond the period: lent ratios, and the 10% of twelve months."""

import pytest

from tests.calculations.methodologies.am0018.plant import NORMAL, record, refusal, run, saved, table
from tests.support import remarks, series

LOW = (50, 10)
HIGH = (120, 10)


def codes(result):
    return {remark["code"] for remark in result.summary()["remarks"]}


def test_a_ratio_from_two_calendar_years_ago_is_not_lent():
    shifts = table([NORMAL, *[(0, 0)] * 365, LOW], start="2010-12-31")
    assert "or in the year before" in refusal(shifts, start="2012-01-01")


def test_a_ratio_from_the_year_before_is_lent_with_its_correction():
    shifts = table([NORMAL, NORMAL, LOW], start="2011-12-30")
    correction = {
        "kind": "correction",
        "start": "2011-12-30",
        "end": "2011-12-31",
        "value": "190 t",
        "reason": "Typing error",
        "evidence": "Log book",
    }
    result = run(shifts, start="2012-01-01", S=series("S", "t") | {"adjustments": [correction]})
    assert saved(result) == pytest.approx((2 - 1.9) * 50)


def test_a_gap_that_may_hide_a_day_out_of_range_is_charged_the_ratio_of_the_year_before():
    shifts = table([(100, 260), ("", 10)], start="2011-12-31")
    gap = {"kind": "gap", "start": "2012-01-01", "end": "2012-01-02", "reason": "Scale down"}
    gap["method"] = "conservative"
    result = run(shifts, start="2012-01-01", P=series("P", "t") | {"adjustments": [gap]})
    assert saved(result) == pytest.approx((2 - 2.6) * 105)


def test_a_faulty_reading_of_the_year_before_does_not_stop_the_count():
    shifts = table([(-5, -5), *[NORMAL] * 20, HIGH], start="2011-12-12")
    result = run(shifts, start="2012-01-01", end="2012-01-02")
    assert saved(result) == pytest.approx(2 * 50)
    assert not remarks(result, "blocker")


def test_a_deviation_of_the_year_before_is_not_reported_again_for_the_count():
    shifts = table([NORMAL, ("", 150), *[NORMAL] * 19, HIGH], start="2011-12-12")
    gap = {"kind": "gap", "start": "2011-12-13", "end": "2011-12-14", "reason": "Scale down"}
    gap |= {"method": "value", "value": "100 t"}
    P = series("P", "t") | {"adjustments": [gap]}
    result = run(shifts, start="2012-01-01", end="2012-01-02", P=P)
    assert "deviation" not in codes(result)
    counts = next(e for e in result.vintages[0].exhibits if e.title == "Days out of range")
    assert [count.value for _, row in counts.rows for count in row] == [22, 1, 1]


def test_downtime_of_the_year_before_counts_towards_the_ten_per_cent():
    days = [(100, 150, 1)] * 2 + [(100, 150, 0)] * 17 + [(50, 10, 0)]
    shifts = table(days, "P,S,stop", start="2011-12-14")
    result = run(shifts, start="2012-01-01", end="2012-01-02", downtime=series("stop", "h"))
    assert "3 of the 20 working days held for 14/12/2011 to 02/01/2012" in remarks(
        result, "warning"
    )


def test_a_project_that_starts_in_december_is_judged_over_its_first_twelve_months():
    result = run([HIGH, *[NORMAL] * 19], start="2011-12-30")
    assert not remarks(result, "blocker")


@pytest.mark.parametrize(
    ("earlier_day", "is_warned"), [(NORMAL, False), ((0, 0), False), ((100, ""), True)]
)
@pytest.mark.parametrize("operation", ["shifts", "batches"])
def test_a_month_lends_its_ratio_with_a_warning_if_an_earlier_day_is_missing(
    operation, earlier_day, is_warned
):
    shifts = table([NORMAL, earlier_day, NORMAL, LOW])
    result = run(shifts, start="2012-01-03", end="2012-01-04", operation=operation)
    assert ("ratio_from_part_of_a_month" in codes(result)) == is_warned


def test_the_night_shift_of_the_year_before_is_not_missing_from_january():
    shifts = table([NORMAL] * 4 + [LOW] * 3 + [NORMAL], start="2011-12-31 22:00", hours=8)
    baseline = {"b": record([(100, 200)] * 90, hours=8)}
    result = run(shifts, start="2012-01-02", shifts_per_day=3, tables=baseline)
    assert saved(result) == pytest.approx((2 - 1.5) * 150)
    assert "ratio_from_part_of_a_month" not in codes(result)
