"""Edits whose tonnes show only together, or only in another place."""

from datetime import date

import pytest

from projects.adjustments.services import add_adjustment, configure_series
from projects.inputs.parts import NewPart, add_parts, set_parts
from projects.periods.models import Period
from projects.periods.services import change_period
from projects.plant.models import Meter
from projects.plant.services import save_entry, save_parameters
from projects.readings import services as readings
from tests.helpers import workflow as flow
from tests.helpers.portal import examined, series_named
from tests.reports.disclosures import plant
from tests.reports.disclosures.plant import POWER, period_of
from tests.reports.disclosures.test_hidden_gains import (
    HIGH_APRIL,
    PER_TONNE,
    disclosed,
    invoiced,
    steam_plant,
    stopped,
)
from tests.reports.disclosures.test_later_periods import SECOND_HALF, first_half
from tests.reports.disclosures.test_period_edges import tonnes_of

pytestmark = [pytest.mark.slow, pytest.mark.sweep]
WHY = {"changed_on": date(2012, 1, 1), "reason": "A new figure."}


def with_parameters(cast, period, without="", **more):
    project = plant.present(period)
    raw = {key: raw for key, raw in project.inputs.items() if key != without} | more
    save_parameters(cast.owner, project, raw, **WHY)


def with_cap(cast, period, amount):
    with_parameters(cast, period, cap={"method": "history", "Q_WG_history": [f"{amount} Nm3"] * 3})


def gas_of_about(amount, month_count=12):
    return [amount + 900_000 * (month % 3) for month in range(month_count)]


def corrected(cast, period, words, start, end, value):
    raw = {"kind": "correction", "start": start, "end": end, "value": value, "reason": "The log."}
    add_adjustment(cast.editor, series_named(period.project, words), raw, ("log.txt", b"x"))


def test_the_same_correction_made_twice_keeps_its_tonnes(cast):
    period = period_of(cast)
    for _ in range(2):
        corrected(cast, period, "EG", "2012-04-01", "2012-05-01", f"{POWER[3] + 3000} MWh")
    assert tonnes_of("combined_changes", cast, period) == pytest.approx(0.9 * 3000)


def test_a_raised_cap_and_scaled_gas_that_hide_each_other(cast):
    gas = gas_of_about(100_000_000)
    period = period_of(cast, gas=gas)
    with_cap(cast, period, 2_000_000_000)
    series = series_named(period.project, "Q_WG")
    configure_series(cast.owner, series, {"multiplier": "0.7"}, series.meter_ids)
    gain = 0.9 * sum(POWER) * (1 - 900e6 / sum(gas))
    assert tonnes_of("combined_changes", cast, period) == pytest.approx(gain)


def test_a_submitted_edit_that_is_taken_back_with_other_dates(cast):
    period = period_of(cast)
    power = series_named(period.project, "EG")
    configure_series(cast.owner, power, {"multiplier": "0.9"}, power.meter_ids)
    period = flow.brought_to(cast, period, Period.State.CHANGES_REQUESTED)
    configure_series(cast.owner, power, {}, power.meter_ids)
    period = change_period(cast.owner, period, period.start, date(2012, 11, 30))
    gain = 0.9 * 0.1 * sum(POWER[:11])
    assert tonnes_of("above_earlier_version", cast, period) == pytest.approx(gain)


def test_a_permissible_error_widened_to_excuse_the_invoices(cast):
    period = period_of(cast)
    invoiced(cast, period, [0.95 * each for each in POWER])
    meter = Meter.objects.get(project=period.project, name="main")
    raw = meter.inputs | {"max_error": "5 %"}
    save_entry(cast.owner, period.project, "meters", meter.pk, "main", raw)
    assert tonnes_of("meter_changed", cast, period) == pytest.approx(0.9 * 0.05 * sum(POWER))


def test_a_subtracted_part_that_is_added_and_removed(cast):
    period = period_of(cast)
    export = series_named(period.project, "EG")
    (first,) = add_parts(cast.owner, export, [NewPart("Import", "subtract")], "Export")
    add_parts(cast.owner, first.whole, [NewPart("Auxiliary", "subtract")])
    text = plant.table(first=[10] * 12, second=[500] * 12)
    mapping = {"first": ("Import", "MWh"), "second": ("Auxiliary", "MWh")}
    readings.confirm(cast.owner, examined(cast.owner, plant.present(period), text, mapping))
    set_parts(cast.owner, first.whole, [NewPart("Export", "add", export.pk), NewPart.of(first)])
    assert disclosed("parameter_changed", cast, period)["tonnes"] == pytest.approx(0.9 * 6000)


def test_a_mended_reading_that_is_replaced_with_its_first_value(cast):
    period = period_of(cast, power=HIGH_APRIL)
    plant.loaded(cast, period, 4, power=[POWER[3]])
    plant.loaded(cast, period, 4, name="again.csv", power=[HIGH_APRIL[3]])
    gain = 0.9 * (HIGH_APRIL[3] - POWER[3])
    assert tonnes_of("replaced_readings", cast, period) == pytest.approx(gain)


def test_a_shutdown_over_blank_days_that_reaches_into_two_bad_ones(cast):
    period = steam_plant(cast, [1200] * 10 + [1600, "", "", 1600] + [1200] * 17)
    stopped(cast, period, "2012-01-11 23:55", "2012-01-14 00:05")
    # The two days would each have used 400 t more steam than the others.
    tonnes = disclosed("shutdowns", cast, period)["tonnes"]
    assert tonnes == pytest.approx(2 * 400 * PER_TONNE, rel=0.01)


def test_a_blocker_that_was_removed_before_any_calculation_is_worth_the_whole_claim(cast):
    period = steam_plant(cast, [1200] * 31)
    with_parameters(cast, period, retrofits=[{"start": "2012-01-10", "description": "New dryer"}])
    with_parameters(cast, period, without="retrofits")
    assert disclosed("deduction_removed", cast, period)["tonnes"] == int(31 * 100 * PER_TONNE)


def test_reading_gross_for_net_within_the_first_period(cast):
    period = first_half(cast, end="2012-12-31")
    text = plant.table(7, **SECOND_HALF, gross=[power + 200 for power in POWER[6:]])
    mapping = {"gross" if key == "power" else key: to for key, to in plant.COLUMNS.items()}
    readings.confirm(cast.owner, examined(cast.owner, plant.present(period), text, mapping))
    assert tonnes_of("mapping_changed", cast, period) == pytest.approx(0.9 * 1200)
