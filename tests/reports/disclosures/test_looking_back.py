"""An edit that cost nothing is followed through renewals, new names and later edits."""

from datetime import date

import pytest

from projects.adjustments.services import configure_series
from projects.periods.services import change_period, open_period
from projects.plant.models import Meter
from projects.plant.services import save_entry
from projects.project.services import update_project
from projects.readings import services as readings
from reports.design.registration import register
from tests.helpers import workflow as flow
from tests.helpers.portal import examined, series_named, work
from tests.reports.disclosures import plant
from tests.reports.disclosures.plant import OWN_USE, POWER, calculated_list, period_of
from tests.reports.disclosures.test_deferred_gains import after_renewal_of, with_last_day
from tests.reports.disclosures.test_hidden_gains import (
    PER_TONNE,
    disclosed,
    shifts,
    steam_plant,
    stopped,
)
from tests.reports.disclosures.test_later_periods import GAS, first_half, renewed
from tests.reports.disclosures.test_masked_gains import WHY, gas_of_about, with_parameters
from tests.reports.disclosures.test_period_edges import YEAR_END, following

pytestmark = [pytest.mark.slow, pytest.mark.sweep]
RENEWED_IN_JULY = {"crediting_end": "2012-06-30"}
# The cap of 900 million Nm3 a year doesn't bind in the first half-year, and binds in the second.
LOW_GAS, HIGH_GAS = gas_of_about(70_000_000, 6), gas_of_about(76_000_000, 6)
ABOVE_CAP = 0.9 * sum(POWER[6:]) * (1 - 900e6 * 184 / 366 / sum(HIGH_GAS))


def figures(cast, period):
    return [(each["code"], each["tonnes"]) for each in calculated_list(cast, period)]


def edit_meter(cast, period, name="main", **changed):
    meter = Meter.objects.get(project=period.project, name="main")
    save_entry(cast.editor, period.project, "meters", meter.pk, name, meter.inputs | changed)


def verified_and_renewed(cast, first, **columns):
    return after_renewal_of(cast, flow.brought_to(cast, first, flow.State.VERIFIED), **columns)


def test_an_interval_lengthened_before_a_renewal(cast):
    first = first_half(cast, calibrations="{date: 2011-10-01}", **RENEWED_IN_JULY)
    edit_meter(cast, first, calibration_interval="5 years")
    (found,) = calculated_list(cast, verified_and_renewed(cast, first))
    assert found["tonnes"] == pytest.approx(0.02 * 0.9 * sum(POWER[9:]))
    assert found["title"] == "Meter “main” changed before the renewal"
    assert f"Changed by {cast.editor.name}" in found["text"]


def test_a_calibration_entered_and_edited_between_the_verification_and_a_renewal(cast):
    first = first_half(cast, calibrations="{date: 2011-10-01}", **RENEWED_IN_JULY)
    first = flow.brought_to(cast, first, flow.State.VERIFIED)
    for second in ({"date": "2013-01-01", "error_found": "8 %"}, {"date": "2012-09-28"}):
        edit_meter(cast, first, calibrations=[{"date": "2011-10-01"}, second])
    listed = figures(cast, after_renewal_of(cast, first))
    assert {code for code, _tonnes in listed} == {"meter_changed"}
    assert sum(tonnes for _code, tonnes in listed) == pytest.approx(0.08 * 0.9 * sum(POWER[9:]))


def test_gas_scaled_down_before_a_renewal(cast):
    first = first_half(cast, columns={"gas": LOW_GAS}, **RENEWED_IN_JULY)
    gas = series_named(first.project, "Q_WG")
    configure_series(cast.owner, gas, {"multiplier": "0.9"}, gas.meter_ids)
    period = verified_and_renewed(cast, first, gas=HIGH_GAS)
    assert figures(cast, period) == [("meter_changed", pytest.approx(ABOVE_CAP))]


def test_a_source_with_its_own_series_removed_before_a_renewal(cast):
    first = first_half(cast, 12, columns={"own_use": [0] * 6 + OWN_USE[6:]}, **RENEWED_IN_JULY)
    with_parameters(cast, first, without="gas_cleaning")
    first = flow.brought_to(cast, first, flow.State.VERIFIED)
    period = after_renewal_of(cast, first, own_use=None)
    assert figures(cast, period) == [("parameter_changed", pytest.approx(1.3 * sum(OWN_USE[6:])))]


def test_changes_that_were_verified_with_their_tonnes_end_at_a_renewal(cast):
    first = first_half(cast, **RENEWED_IN_JULY)
    power = series_named(first.project, "EG")
    configure_series(cast.owner, power, {"multiplier": "1.02"}, power.meter_ids)
    plant.with_grid_factor(cast, first, 0.95, **WHY)
    edit_meter(cast, first, "feeder", max_error="1 %")
    assert figures(cast, verified_and_renewed(cast, first)) == []


def test_a_small_edit_hides_no_large_one_of_an_earlier_period(cast):
    first = period_of(cast, end="2012-06-30", calibrations="{date: 2011-10-01}")
    edit_meter(cast, first, calibration_interval="5 years")
    second = following(cast, first, YEAR_END)
    edit_meter(cast, second, calibration_interval="6 years")
    gain = pytest.approx(0.02 * 0.9 * sum(POWER[9:]))
    assert figures(cast, second) == [("meter_changed", gain), ("meter_changed", 0)]


def test_a_new_name_hides_no_change_of_an_earlier_period(cast):
    first = period_of(cast, end="2012-06-30", mill="credited_until: 2012-09-30")
    with_last_day(cast, first, None)
    second = following(cast, first, YEAR_END)
    mill, raw = plant.mill_of(second)
    save_entry(cast.owner, second.project, "recipients", mill.pk, "works", raw, **WHY)
    assert figures(cast, second) == [("parameter_changed", pytest.approx(0.9 * sum(POWER[9:])))]


def test_a_verified_calibration_is_not_disclosed_again(cast):
    first = period_of(cast, end="2012-06-30", calibrations="{date: 2011-06-20}")
    plant.calibrated(cast, first, "2011-06-20", "2012-06-19")
    assert figures(cast, following(cast, first, YEAR_END)) == []


def test_a_column_taken_up_while_it_read_the_same(cast):
    def read_gross(period, months, more):
        columns = {"power": POWER[months], "gas": GAS[months], "own_use": OWN_USE[months]}
        text = plant.table(months.start + 1, **columns, gross=[p + more for p in POWER[months]])
        mapping = {"gross" if key == "power" else key: to for key, to in plant.COLUMNS.items()}
        readings.confirm(cast.owner, examined(cast.owner, plant.present(period), text, mapping))

    second = following(cast, first_half(cast, 3, end="2012-03-31"), date(2012, 6, 30))
    read_gross(second, slice(3, 6), 0)
    third = following(cast, second, date(2012, 9, 30))
    read_gross(third, slice(6, 9), 200)
    assert figures(cast, third) == [("mapping_changed", pytest.approx(0.9 * 600))]
    fourth = following(cast, third, YEAR_END)
    read_gross(fourth, slice(9, 12), 200)
    assert figures(cast, fourth) == []


def test_a_shutdown_that_a_renewal_leaves_behind(cast):
    first = steam_plant(cast, [1100] * 30 + [1250])
    first = change_period(cast.owner, first, first.start, date(2012, 1, 1))
    ended = {"crediting_end": date(2012, 1, 1)}
    project = update_project(cast.owner, plant.present(first), ended)
    register(cast.owner, project, "1234", date(2011, 6, 1), "1.0")
    stopped(cast, first, "2012-01-11 03:00", "2012-01-11 03:05")
    successor = renewed(cast, project, date(2012, 1, 2))
    text = shifts(date(2012, 1, 1), [1100] * 30 + [1250])
    columns = [
        {"column": key, "series": int(successor.inputs[key]["series"]), "unit": "t"} for key in "PS"
    ]
    options = {"time": "start", "every": "day"}
    upload = readings.receive(cast.owner, successor, "days.csv", text.encode(), options, columns)
    work()
    upload.refresh_from_db()
    readings.confirm(cast.owner, upload)
    period = open_period(cast.owner, successor, date(2012, 1, 2), date(2012, 1, 31))
    # The day of the trip would have taken the month's worst ratio, which is 150 t more steam.
    found = disclosed("deduction_removed", cast, period)
    assert found["tonnes"] == pytest.approx(150 * PER_TONNE, abs=0.1)
    assert "not carried over at the renewal" in found["title"]
