"""Gains from days that nobody claims, cells that aren't read, and records that were silenced."""

from datetime import date

import pytest

from projects.adjustments.services import add_adjustment, configure_series
from projects.periods.services import change_period, open_period
from projects.plant.services import save_entry
from projects.readings import services as readings
from projects.shutdowns.services import withdraw_shutdown
from reports.design.registration import register
from tests.helpers.portal import examined, series_named, work
from tests.reports.disclosures import plant
from tests.reports.disclosures.plant import OWN_USE, POWER, period_of, reductions
from tests.reports.disclosures.test_hidden_gains import disclosed, invoiced, stopped
from tests.reports.disclosures.test_later_periods import GAS, JULY, first_half
from tests.reports.disclosures.test_looking_back import figures
from tests.reports.disclosures.test_masked_gains import WHY, corrected, with_parameters
from tests.reports.disclosures.test_period_edges import YEAR_END, following

pytestmark = [pytest.mark.slow, pytest.mark.sweep]
NO_READINGS = "start,power,gas,own_use\n2011-01,9000,20000000,100"
FEBRUARY = date(2012, 2, 1)


def load(cast, period, text, column, words, unit="MWh", on_overlap="replace", **options):
    project = plant.present(period)
    mapping = [{"column": column, "series": series_named(project, words).pk, "unit": unit}]
    options = {"time": "start", "every": "month"} | options
    upload = readings.receive(cast.owner, project, "more.csv", text.encode(), options, mapping)
    work()
    upload.refresh_from_db()
    readings.confirm(cast.owner, upload, on_overlap)


def tonnes(code, cast, period):
    return disclosed(code, cast, period)["tonnes"]


def test_a_negative_month_that_was_replaced_corrected_and_skipped(cast):
    # January's reductions are 0.9 × 1,000 − 1.3 × 3,000 = −3,000 t.
    period = period_of(cast, power=[1000, *POWER[1:]], own_use=[3000, *OWN_USE[1:]])
    plant.loaded(cast, period, own_use=[690])
    corrected(cast, period, "EG", "2012-01-01", "2012-02-01", "1100 MWh")
    period = change_period(cast.owner, period, FEBRUARY, YEAR_END)
    assert tonnes("uncovered_days", cast, period) == pytest.approx(3000)


def test_a_negative_month_that_was_replaced_and_is_not_credited(cast):
    period = period_of(cast, power=[-3000, *POWER[1:]], mill="credited_from: 2012-02-01")
    plant.loaded(cast, period, power=[200])
    assert tonnes("uncredited_days", cast, period) == pytest.approx(0.9 * 3000)


def test_a_cap_that_is_dodged_by_stating_half_of_the_year_outside(cast):
    gas = [base + 900_000 * (n % 3) for base in (200_000_000, 70_000_000) for n in range(6)]
    period = period_of(cast, start="2012-07-01", gas=gas)
    open_period(cast.owner, plant.present(period), date(2012, 1, 1), date(2012, 6, 30), 18_000)
    apart = sum(POWER[:6]) * 900e6 * 182 / 366 / sum(gas[:6]) + sum(POWER[6:])
    whole = sum(POWER) * 900e6 / sum(gas)
    assert tonnes("open_year", cast, period) == pytest.approx(0.9 * (apart - whole))


def test_another_filter_on_the_same_column(cast):
    def both(months):
        kinds = (("Net", 0), ("Gross", 200))
        rows = (f"2012-{n + 1:02},{kind},{POWER[n] + more}" for n in months for kind, more in kinds)
        return "\n".join(["start,kind,power", *rows])

    first = period_of(cast, end="2012-06-30", text=NO_READINGS)
    plant.loaded(cast, first, gas=GAS, own_use=OWN_USE)
    load(cast, first, both(range(6)), "power", "EG", where={"kind": "Net"})
    second = following(cast, first, YEAR_END)
    load(cast, second, both(range(6, 12)), "power", "EG", where={"kind": "Gross"})
    assert figures(cast, second) == [("mapping_changed", pytest.approx(0.9 * 1200))]


def test_a_later_lower_file_that_replaces_nothing(cast):
    period = period_of(cast, power=[*(power + 300 for power in POWER[:11]), ""])
    upload = examined(
        cast.owner, plant.present(period), plant.table(power=POWER), {"power": ("EG", "MWh")}
    )
    readings.confirm(cast.owner, upload, "keep")
    assert figures(cast, period) == [("replaced_readings", pytest.approx(0.9 * 11 * 300))]


def test_placeholders_and_a_filter_that_drop_emissions(cast):
    period = period_of(cast, text=NO_READINGS)
    fuel = {"FF": {"series": "new"}, "NCV": "40 GJ/t", "EF_CO2": "75 tCO2/TJ"}
    with_parameters(cast, period, auxiliary_fuels={"diesel": fuel})
    plant.loaded(cast, period, power=POWER, gas=GAS)
    use = [*OWN_USE[:3], "n/a", *OWN_USE[4:]]
    load(cast, period, plant.table(use=use), "use", "EC_PJ", placeholders="zero")
    deliveries = "start,supplier,fuel\n2012-01-13,A,70\n2012-05-20,B,100\n2012-12-20,A,60"
    load(cast, period, deliveries, "fuel", "FF", "t", every="event", where={"supplier": "A"})
    april = (sum(OWN_USE) - OWN_USE[3]) * 30 / 336
    listed = [tonnes for code, tonnes in figures(cast, period) if code == "cells_left_out"]
    assert listed == pytest.approx([100 * 0.04 * 75, 1.3 * april])


def test_a_verified_cell_that_is_read_again_with_another_stamp(cast):
    first = period_of(cast, end="2012-06-30", text=NO_READINGS)
    plant.loaded(cast, first, gas=GAS, own_use=OWN_USE)
    rows = (f"2012-{month:02}-01 00:00,{power}" for month, power in enumerate(POWER[:6], 2))
    text = "\n".join(["start,power", *rows])
    load(cast, first, text, "power", "EG", stamp="end")
    july = following(cast, first, date(2012, 7, 31))
    load(cast, july, text, "power", "EG", on_overlap="keep", stamp="start")
    assert tonnes("claimed_before", cast, july) == int(reductions(POWER[5:6], OWN_USE[6:7]))


def test_verified_months_that_are_loaded_again_under_later_dates(cast):
    second = following(cast, first_half(cast), YEAR_END)
    power = [*POWER[1:4], *POWER[9:]]
    plant.loaded(cast, second, 7, power=power, gas=GAS[6:], own_use=OWN_USE[6:])
    repeated = reductions(POWER[1:4], OWN_USE[6:9])
    assert tonnes("claimed_before", cast, second) == pytest.approx(repeated)


def test_a_shutdown_that_blanks_emissions_in_a_month_of_full_output(cast):
    period = period_of(cast, own_use=[*OWN_USE[:3], "", *OWN_USE[4:]])
    stopped(cast, period, "2012-04-01 00:00", "2012-04-30 23:59")
    gap = {"kind": "gap", "start": "2012-04-30 23:59", "end": "2012-05-01", "reason": "No log."}
    gap |= {"method": "conservative", "capacity": "2 MW"}
    add_adjustment(cast.owner, series_named(period.project, "EC_PJ"), gap)
    assert tonnes("shutdowns", cast, period) == pytest.approx(0.9 * POWER[3], abs=0.1)


def test_days_before_the_registration(cast):
    period = period_of(cast, reference=None)
    register(cast.owner, plant.present(period), "1234", JULY, "1.0")
    before = reductions(POWER[:6], OWN_USE[:6])
    assert figures(cast, period) == [("before_registration", pytest.approx(before))]


def test_an_error_that_was_found_on_time_and_erased(cast):
    period = period_of(
        cast, calibrations="{date: 2012-01-01}, {date: 2012-07-01, error_found: 8 %}"
    )
    plant.calibrated(cast, period, "2012-01-01", "2012-07-01")
    in_doubt = reductions(POWER[:6], OWN_USE[:6])
    assert figures(cast, period) == [("meter_changed", pytest.approx(in_doubt))]


def test_invoices_that_stay_behind_with_the_earlier_series(cast):
    period = period_of(cast)
    meter_ids = series_named(period.project, "EG").meter_ids
    invoiced(cast, period, [0.95 * each for each in POWER])
    mill, raw = plant.mill_of(period)
    save_entry(
        cast.owner,
        period.project,
        "recipients",
        mill.pk,
        "mill",
        raw | {"EG": {"series": "new"}},
        **WHY,
    )
    configure_series(cast.owner, series_named(plant.present(period), "EG"), {}, meter_ids)
    plant.loaded(cast, period, power=POWER)
    assert tonnes("replaced_readings", cast, period) == pytest.approx(0.9 * 0.05 * sum(POWER))


def test_an_emergency_and_a_lower_factor_that_were_taken_back_before_the_first_readings(cast):
    period = period_of(cast, text=NO_READINGS)
    fire = {"start": "2012-04-01 00:00", "end": "2012-05-01 00:00", "reason": "A fire."}
    with_parameters(cast, period, abnormal_operation=[fire])
    with_parameters(cast, period, without="abnormal_operation")
    for factor in (0.7, 0.9):
        plant.with_grid_factor(cast, period, factor, **WHY)
    plant.loaded(cast, period, power=POWER, gas=GAS, own_use=OWN_USE)
    assert figures(cast, period) == [
        ("deduction_removed", pytest.approx(0.2 * sum(POWER))),
        ("deduction_removed", pytest.approx(0.9 * POWER[3])),
    ]


@pytest.mark.parametrize(("before", "now"), [("net", "gross"), ("$B", "$B")])
def test_another_column_beside_an_earlier_one_that_has_a_blank(cast, before, now):
    first = period_of(cast, end="2012-06-30", text=NO_READINGS)
    plant.loaded(cast, first, gas=GAS, own_use=OWN_USE)
    load(cast, first, plant.table(net=POWER[:6]), before, "EG")
    second = following(cast, first, YEAR_END)
    text = plant.table(7, gross=[power + 200 for power in POWER[6:]], net=[*POWER[6:11], ""])
    load(cast, second, text, now, "EG")
    assert figures(cast, second) == [("mapping_changed", pytest.approx(0.9 * 5 * 200))]


def test_flags_that_count_as_good_only_in_a_later_file(cast):
    period = period_of(cast, text=NO_READINGS)
    plant.loaded(cast, period, gas=GAS, own_use=OWN_USE)
    for start, flag in ((0, "Good"), (10, "Bad")):
        power = POWER[start : start + 10]
        text = plant.table(start + 1, power=power, flag=[flag] * len(power))
        load(cast, period, text, "power", "EG", quality={"column": "flag", "good": [flag]})
    assert tonnes("mapping_changed", cast, period) == pytest.approx(0.9 * sum(POWER[10:]), rel=0.01)


def test_readings_that_are_loaded_into_a_withdrawn_shutdown(cast):
    period = period_of(cast, power=[*POWER[:3], "", *POWER[4:]])
    withdraw_shutdown(cast.owner, stopped(cast, period, "2012-04-01", "2012-05-01"), "It ran.")
    plant.loaded(cast, period, 4, power=[POWER[3]])
    assert figures(cast, period) == [("deduction_removed", pytest.approx(0.9 * POWER[3]))]


def test_the_period_that_closes_a_year_is_not_charged_with_verified_edits(cast):
    first = period_of(cast, end="2012-06-30")
    fire = {"start": "2012-04-01 00:00", "end": "2012-04-05 00:00", "reason": "A fire."}
    with_parameters(cast, first, abnormal_operation=[fire])
    with_parameters(cast, first, without="abnormal_operation")
    assert figures(cast, following(cast, first, YEAR_END)) == []
