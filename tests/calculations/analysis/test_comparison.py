import json
from datetime import date, timedelta
from itertools import permutations

import pytest

from calculations.analysis.comparison import compare
from calculations.analysis.differences import Differences
from calculations.analysis.readings import ComparedReading, ReadingChange
from calculations.cases.case import load_case
from calculations.problems import InputError
from tests.calculations.analysis.plant import FACTOR, LOG, POWER, path, plant, power, two_sources
from tests.support import CASES, series

FEBRUARY = "01/02/2012 to 29/02/2012"
GAP = {"kind": "gap", "start": "2012-02-01", "end": "2012-03-01", "reason": "The meter failed."}


def effects(comparison):
    """By the last words of each change's places."""
    return {
        " + ".join((*d.path, *d.within)[-1] for d in change.differences): change.effect
        for change in comparison.changes
    }


def test_a_reading_and_a_factor_each_have_their_effect_and_the_rest_is_interaction():
    comparison = compare(plant(), plant({FACTOR: "0.9 tCO2/MWh"}, LOG.replace("300", "250")))

    reading, factor = comparison.changes
    assert reading.differences[0].path == path(POWER)
    assert reading.differences[0].readings == [
        ReadingChange(
            FEBRUARY,
            ComparedReading(300, "MWh", "log.csv, cell C3"),
            ComparedReading(250, "MWh", "log.csv, cell C3"),
        )
    ]
    assert reading.effect == pytest.approx(-50 * 0.8)
    assert (factor.differences[0].old, factor.differences[0].new) == (
        "0.8 tCO2/MWh",
        "0.9 tCO2/MWh",
    )
    assert factor.effect == pytest.approx(1000 * 0.1)
    assert comparison.remainder == pytest.approx(-50 * 0.1)
    assert (comparison.before, comparison.after) == pytest.approx((774, 950 * 0.9 - 26))


def test_a_later_file_that_replaces_one_row_shows_both_cells():
    parts = [series("power", "MWh"), series("p", "kWh", table="fix")]
    fix = {"tables.fix": {"file": "fix.csv", "time": "start", "every": "month"}}
    new = plant(fix | {POWER: {"parts": parts}}, fix="start,p\n2012-01,700000\n2012-02,310000\n")

    (change,) = compare(plant(), new).changes

    # January is the same quantity in another unit.
    (reading,) = change.differences[0].readings
    assert (reading.old.cell, reading.new) == (
        "log.csv, cell C3",
        ComparedReading(310000, "kWh", "fix.csv, cell B3"),
    )
    assert change.effect == pytest.approx(10 * 0.8)


def test_two_readings_of_one_series_have_an_effect_each():
    comparison = compare(plant(), plant(log=LOG.replace("700", "690").replace("300", "330")))
    assert list(effects(comparison).values()) == pytest.approx([-10 * 0.8, 30 * 0.8])


def test_many_changed_readings_are_all_listed_with_an_effect_for_each_month():
    def daily(power):
        days = (date(2012, 1, 1) + timedelta(n) for n in range(70))
        log = "start,gas,power,cleaning\n" + "".join(f"{day},10,{power},1\n" for day in days)
        return plant({"tables.t.every": "day"}, log)

    comparison = compare(daily(20), daily(19))

    assert effects(comparison) == {
        "Readings outside the period": 0,
        "Readings for 01/01/2012 to 31/01/2012": pytest.approx(-31 * 0.8),
        f"Readings for {FEBRUARY}": pytest.approx(-29 * 0.8),
    }
    assert [len(change.differences[0].readings) for change in comparison.changes] == [10, 31, 29]


def test_shares_that_only_add_up_together_are_one_change():
    old, new = plant(two_sources(0.5, 0.5)), plant(two_sources(0.7, 0.3) | {FACTOR: "1 tCO2/MWh"})
    comparison = compare(old, new)
    assert effects(comparison) == pytest.approx(
        {"share + share": 200 * (0.8 - 1.2), "EF_Elec": 500 * 0.2}
    )
    assert comparison.remainder == pytest.approx(200 * 0.2)


def test_a_longer_period_is_calculated_after_the_readings_that_it_needs():
    new = plant({"monitoring_period.end": "2012-03-31"}, LOG + "2012-03,1000,500,10\n")

    comparison = compare(plant(), new)

    end, *readings = comparison.changes
    assert (end.differences[0].old, end.differences[0].new) == ("29/02/2012", "31/03/2012")
    assert (end.effect, end.follows_others) == (pytest.approx(500 * 0.8 - 10 * 1.3), True)
    assert [(c.effect, c.differences[0].readings[0].old) for c in readings] == [(0, None)] * 3
    assert comparison.remainder == pytest.approx(0)


def test_a_reading_that_takes_the_place_of_a_gap_treatment():
    treated = power(adjustments=[GAP | {"method": "value", "value": "100 MWh"}])
    comparison = compare(plant(treated, LOG.replace("300", "")), plant())

    assert effects(comparison) == pytest.approx(
        {f"Readings for {FEBRUARY}": 200 * 0.8, "Adjustment 1": 0}
    )
    assert comparison.changes[0].differences[0].readings[0].old.value is None
    assert "100 MWh" in comparison.changes[1].differences[0].old


def test_an_adjustment_put_before_another_is_the_only_change():
    february = GAP | {"kind": "correction", "value": "280 MWh"}
    january = february | {"start": "2012-01-01", "end": "2012-02-01", "value": "600 MWh"}
    old, new = (plant(power(adjustments=each)) for each in ([february], [january, february]))
    assert effects(compare(old, new)) == pytest.approx({"Adjustment 1": -100 * 0.8})


def metered(*dates):
    calibrations = [{"date": day} for day in dates]
    meter = {"max_error": "2 %", "calibration_interval": "12 months", "calibrations": calibrations}
    return power(meter="m") | {"meters": {"m": meter}}


def test_a_calibration_that_turns_out_late_costs_its_correction():
    old, new = (plant(metered("2011-02-01", day)) for day in ("2012-02-01", "2012-02-20"))
    assert effects(compare(old, new)) == pytest.approx({"date": -300 * 0.02 * 0.8})


def test_a_new_meter_and_its_place_on_a_series():
    comparison = compare(plant(), plant(metered("2011-02-01", "2012-02-20")))
    assert effects(comparison) == pytest.approx({"m": 0, "Meter": -300 * 0.02 * 0.8})


def test_a_multiplier_and_a_source_are_changes_of_a_series():
    comparison = compare(plant(), plant(power(multiplier=2, source="Log book")))
    assert effects(comparison) == pytest.approx({"Source": 0, "Multiplier": 1000 * 0.8})


def test_a_removed_group_of_inputs():
    comparison = compare(plant(), plant({"inputs.gas_cleaning": None}))
    assert effects(comparison) == pytest.approx({"gas_cleaning": 20 * 1.3})


def test_the_same_readings_in_another_file_are_no_change():
    assert compare(plant(), plant({"tables.t.file": "other.csv"}, other=LOG)).changes == []


def test_two_methodologies_are_not_compared():
    with pytest.raises(InputError, match="One version follows ACM0012 v02"):
        compare(plant(), load_case(CASES / "acm0009-oil" / "case.yaml"))


@pytest.mark.parametrize(
    "names",
    [
        ("acm0009-oil", "acm0009-coal"),
        ("acm0012-power", "acm0012-header"),
        ("am0018-direct", "am0018-turbine"),
        ("am0048-steam", "am0048-hot-water"),
    ],
)
def test_no_difference_between_two_worked_cases_is_missed(names):
    for old, new in permutations(CASES / name for name in names):
        differences = Differences(*(load_case(folder / "case.yaml") for folder in (old, new)))
        workspace, document = differences.mixture(frozenset(range(len(differences.items))))
        expected = json.loads((new / "expected.json").read_text())["ER"]
        assert workspace.outcome(document).reductions == pytest.approx(expected)


def test_a_default_is_shown_with_its_value():
    new = plant({"inputs.gas_cleaning.EF_CO2_EL": "default"})
    old = plant({"inputs.gas_cleaning.EF_CO2_EL": "1 tCO2/MWh"})
    (change,) = compare(old, new).changes
    assert change.differences[0].new == "1.3 tCO2/MWh, the default"
    assert change.effect == pytest.approx(-20 * 0.3)


def test_invoices_are_compared_too_and_have_no_effect():
    def invoiced(column):
        return plant(power(invoices=series(column, "MWh"), check_meter={"parts": []}))

    changes = compare(invoiced("power"), invoiced("gas")).changes
    assert [(c.differences[0].within[0], c.effect) for c in changes] == [("Invoices", 0)] * 2


def test_an_effect_that_cannot_be_calculated_says_why_and_is_not_zero():
    folders = [CASES / "am0048-hot-water", CASES / "am0048-steam"]
    comparison = compare(*(load_case(folder / "case.yaml") for folder in folders))

    unknown = [change for change in comparison.changes if change.effect is None]
    assert "isn't among the facilities" in unknown[0].obstacle
    before, after = (json.loads((f / "expected.json").read_text())["ER"] for f in folders)
    known = sum(change.effect for change in comparison.changes if change not in unknown)
    assert known + comparison.remainder == pytest.approx(after - before)
