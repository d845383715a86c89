import pytest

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
from tests.support import remarks, step

LOW, SHUT = (50, 500), (0, 0)


def baseline_ratio(rows, **options):
    result = run([NORMAL], baseline=log("b") | options, tables={"b": record(rows)})
    return step(result, "SSCR_avg,BL")


def test_the_baseline_is_the_plain_mean_of_daily_ratios():
    assert baseline_ratio([(95, 190), (105, 315)] * 15) == pytest.approx((2 + 3) / 2)


def test_a_tenth_of_working_days_out_of_range_is_left_out():
    rows = [(100, 173), *[(100, 200)] * 26, *[LOW] * 3, *[SHUT] * 5]
    assert baseline_ratio(rows) == pytest.approx((1.73 + 26 * 2) / 27)


def test_above_a_tenth_they_join_the_mean_with_the_lowest_ratio():
    rows = [(100, 173), *[(100, 200)] * 25, *[LOW] * 3, SHUT]
    result = run([NORMAL], tables={"b": record(rows)})
    assert step(result, "SSCR_avg,BL") == pytest.approx((1.73 + 25 * 2 + 3 * 1.73) / 29)
    assert shown(result, "Baseline days")["SSCR_used,BL,d"][-4:] == pytest.approx([1.73] * 3 + [0])


def test_a_seasonal_baseline_takes_a_year():
    rows = [(100, 200)] * 292 + [(100, 250)] * 73
    assert baseline_ratio(rows, seasonal=True) == pytest.approx(0.8 * 2 + 0.2 * 2.5)


def test_stated_days_choose_the_record():
    rows = [(100, 900)] * 31 + [(100, 210)] * 28 + [(100, 900)]
    assert baseline_ratio(
        rows, runs=[{"start": "2009-02-01", "end": "2009-02-28"}]
    ) == pytest.approx(2.1)


def runs(*pairs):
    return {"runs": [{"start": start, "end": end} for start, end in pairs]}


@pytest.mark.parametrize(
    ("rows", "options", "fault"),
    [
        (record([NORMAL] * 29), {}, "at least a month"),
        (record([NORMAL] * 364), {"seasonal": True}, "a whole year"),
        (record([LOW] * 30), {}, "within 5% of nameplate"),
        (record([NORMAL, (100, ""), *[NORMAL] * 28]), {}, "b.csv, cell C3"),
        (record(), runs(("2009-01-01", "2009-01-31")), "no reading for 31/01/2009"),
        (record(), runs(("2009-01-30", "2009-01-01")), "ends before it starts"),
        (record(), runs(("2009-01-01", "2009-01-30"), ("2009-01-30", "2009-03-01")), "overlap"),
        (table([NORMAL] * 30, start="2010-12-03"), {}, "into the crediting period"),
    ],
)
def test_a_record_that_wont_do_is_refused(rows, options, fault):
    assert fault in refusal([NORMAL], baseline=log("b") | options, tables={"b": rows})


def change(kind, nameplate="120 t", start="2012-01-02", **more):
    return {"start": start, "kind": kind, "P_nameplate": nameplate, **more}


BEFORE_AND_AFTER = [NORMAL, (120, 168)]
POINTS = {"output_unit": "t", "steam_unit": "kg"}


@pytest.mark.parametrize(
    ("kind", "more", "ratio"),
    [
        ("reverified", {}, 2),
        ("expanded", {}, 2),
        ("manufacturer", {"SSCR": "1850 kg/t"}, 1.85),
        # Means 100 and 2,000; slope (−10·90 + 10·−110) / 200 = −10.
        (
            "curve",
            {"curve": POINTS | {"shape": "line", "points": [[90, 2090], [100, 2020], [110, 1890]]}},
            (2000 - 10 * 20) / 1000,
        ),
        # The points lie on 1,400 + 60,000 / output.
        (
            "curve",
            {
                "curve": POINTS
                | {"shape": "fixed_steam", "points": [[60, 2400], [100, 2000], [80, 2150]]}
            },
            (1400 + 60000 / 120) / 1000,
        ),
        ("remeasured", {"baseline": log("again")}, 210 / 120),
    ],
)
def test_a_change_applies_from_its_date(kind, more, ratio):
    again = table([(120, 210)] * 30, start="2011-06-01")
    result = run(BEFORE_AND_AFTER, changes=[change(kind, **more)], tables={"again": again})
    assert saved(result) == pytest.approx(50 + (ratio - 1.4) * 120)
    assert not remarks(result, "blocker")


def test_a_lower_rate_has_its_own_ratio_only_while_it_lasts():
    changes = [
        change("reverified", "100 t", "2012-01-03"),
        change("manufacturer", "80 t", SSCR="2.2 t/t"),
    ]
    result = run([NORMAL, (80, 136), NORMAL], changes=changes)
    assert saved(result) == pytest.approx(50 + (2.2 - 1.7) * 80 + 50)


@pytest.mark.parametrize(("third_day", "is_questioned"), [((0, 0), True), ((80, 136), False)])
def test_a_ratio_from_another_production_rate_is_questioned(third_day, is_questioned):
    changes = [change("manufacturer", "80 t", SSCR="2.2 t/t")]
    result = run([NORMAL, (60, 132), third_day], changes=changes)
    # The second day is out of range, and takes the month's highest ratio: 1.5 or 1.7.
    later = (2.2 - 1.5) * 60 if is_questioned else (2.2 - 1.7) * (60 + 80)
    assert saved(result) == pytest.approx(50 + later)
    assert ("from another production rate" in remarks(result, "warning")) == is_questioned


def test_low_output_after_a_reverification_follows_option_1():
    result = run([*BEFORE_AND_AFTER, (100, 10)], changes=[change("reverified")])
    assert saved(result) == pytest.approx(50 + (2 - 1.4) * 120 + (2 - 1.5) * 100)


def test_a_seasonal_plant_is_measured_again_in_several_seasons():
    winter, summer = ("2011-01-01", "2011-01-30"), ("2011-07-01", "2011-07-30")
    rows = [(120, 240)] * 30 + [(120, 1)] * 151 + [(120, 216)] * 30
    tables = {"b": record([(100, 200)] * 365), "again": table(rows, start="2011-01-01")}

    def measured_in(*seasons):
        changes = [change("remeasured", baseline=log("again") | runs(*seasons))]
        return {"baseline": log("b") | {"seasonal": True}, "changes": changes, "tables": tables}

    result = run(BEFORE_AND_AFTER, **measured_in(winter, summer))
    assert saved(result) == pytest.approx(50 + ((2 + 1.8) / 2 - 1.4) * 120)
    assert "several seasons" in refusal(BEFORE_AND_AFTER, **measured_in(winter))


def line(*points):
    return change("curve", curve=POINTS | {"shape": "line", "points": list(points)})


@pytest.mark.parametrize(
    ("changes", "fault"),
    [
        ([change("reverified", "80 t")], "only upwards"),
        ([change("reverified"), change("reverified", "100 t", "2012-02-01")], "only upwards"),
        ([change("expanded", "100000 kg")], "is for an expansion"),
        ([change("reverified"), change("expanded", "130 t")], "Two changes"),
        ([change("reverified", "120 m3")], "same kind of unit"),
        ([change("reverified", SSCR="2 t/t")], "applies only when kind is manufacturer"),
        ([line([90, 3], [90, 2], [100, 1])], "3 different outputs"),
        ([line(["90 %", 3], [95, 2], [100, 1])], "has a unit"),
        ([line([90, 3], [95, 2], [100, 1])], "no steam ratio above zero"),
    ],
)
def test_a_change_that_the_text_doesnt_allow_is_refused(changes, fault):
    assert fault in refusal(BEFORE_AND_AFTER, changes=changes)


def test_an_expansion_that_alters_the_project_ends_its_credit():
    result = run(BEFORE_AND_AFTER, changes=[change("expanded", alters_project=True)])
    assert saved(result) == pytest.approx(50)
    assert "no credit from 02/01/2012" in remarks(result, "warning")


@pytest.mark.parametrize(
    ("start", "deviation", "blocked"),
    [("2012-01-01", "", True), ("2012-01-01", "DEV-1", False), ("2012-01-02", "", False)],
)
def test_a_retrofit_blocks_submission_until_it_has_a_deviation(start, deviation, blocked):
    retrofit = {"start": start, "description": "New reboiler", "deviation": deviation}
    assert ("New reboiler" in remarks(run([NORMAL], retrofits=[retrofit]), "blocker")) == blocked


@pytest.mark.parametrize(
    ("limit", "days"),
    [
        ({"credited_until": "2012-01-02"}, 2),
        ({"credited_until": "2011-12-31"}, 0),
        ({"lifetime": [{"method": "years", "years": 20, "commissioned": "1992-01-02"}]}, 1),
    ],
)
def test_credit_ends_with_the_equipments_life(limit, days):
    assert saved(run([NORMAL] * 3, **limit)) == pytest.approx(50 * days)


@pytest.mark.parametrize(
    ("working_days", "setting", "is_warned"),
    [(20, {}, False), (19, {}, True), (20, {"fewest_working_days": 25}, True)],
)
def test_a_record_with_few_working_days_is_questioned(working_days, setting, is_warned):
    days = [(100, 200)] * working_days + [(0, 0)] * (30 - working_days)
    result = run([NORMAL], baseline=log("b") | setting, tables={"b": record(days)})
    assert (f"output on only {working_days}" in remarks(result, "warning")) == is_warned
