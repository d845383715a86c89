"""Edits that are made early, when they cost little or nothing, and pay in a later period."""

from datetime import date

import pytest

from projects.give_backs.services import record_give_back, withdraw_give_back
from projects.periods.services import change_period, open_period
from projects.plant.services import save_entry
from projects.project.services import save_frame
from tests.helpers import workflow as flow
from tests.helpers.portal import calculated
from tests.reports.disclosures import plant
from tests.reports.disclosures.plant import OWN_USE, POWER, calculated_list, period_of
from tests.reports.disclosures.test_later_periods import (
    GAS,
    JULY,
    SECOND_HALF,
    first_half,
    registered_and_read,
    renewed,
)
from tests.reports.disclosures.test_masked_gains import WHY, gas_of_about, with_cap
from tests.reports.disclosures.test_period_edges import YEAR_END, adjusted, following, tonnes_of

pytestmark = [pytest.mark.slow, pytest.mark.sweep]


def with_last_day(cast, period, day):
    mill, raw = plant.mill_of(period)
    raw = {key: each for key, each in raw.items() if key != "credited_until"}
    raw |= {"credited_until": day} if day else {}
    save_entry(cast.owner, period.project, "recipients", mill.pk, mill.name, raw, **WHY)


def after_renewal_of(cast, period, **columns):
    """A column that is None isn't loaded."""
    successor = open_period(cast.owner, renewed(cast, plant.present(period), JULY), JULY, YEAR_END)
    loaded = {name: values for name, values in (SECOND_HALF | columns).items() if values}
    return registered_and_read(cast, successor, **loaded)


def test_a_change_that_was_verified_for_one_day_is_disclosed_once_more(cast):
    first = period_of(cast, end="2012-06-30", mill="credited_until: 2012-06-29")
    with_last_day(cast, first, None)
    second = following(cast, first, date(2012, 9, 30))
    assert tonnes_of("parameter_changed", cast, second) == pytest.approx(0.9 * sum(POWER[6:9]))
    assert calculated_list(cast, following(cast, second, YEAR_END)) == []


def test_a_last_day_entered_and_removed_a_period_early(cast):
    first = period_of(cast, end="2012-06-30")
    for day in ("2012-09-30", None):
        with_last_day(cast, first, day)
    second = following(cast, first, YEAR_END)
    assert tonnes_of("deduction_removed", cast, second) == pytest.approx(0.9 * sum(POWER[9:]))


def test_a_new_years_value_that_was_verified_for_one_day(cast):
    january = f"2013-01,{POWER[0]},{GAS[0]},{OWN_USE[0]}"
    first = period_of(
        cast,
        end="2013-01-01",
        text=f"{plant.table(power=POWER, gas=GAS, own_use=OWN_USE)}\n{january}",
        calibrations="{date: 2012-01-01}, {date: 2012-12-01}",
        factor="{by_year: {2012: 0.9 tCO2/MWh, 2013: 1.2 tCO2/MWh}}",
    )
    second = following(cast, first, date(2013, 1, 31))
    assert tonnes_of("parameter_changed", cast, second) == pytest.approx(0.3 * POWER[0] * 30 / 31)


def test_a_debt_and_a_calibration_edited_before_the_first_readings(cast):
    late = "{date: 2011-07-01}, {date: 2012-10-01, error_found: 6 %}"
    period = period_of(cast, text="start,power,gas,own_use\n2011-01,9,9,9", calibrations=late)
    plant.calibrated(cast, period, "2011-07-01", "2012-06-30")
    for balance in (3000, 0):
        save_frame(cast.owner, plant.present(period), {"negative_balance": f"{balance} tCO2"})
    plant.loaded(cast, period, power=POWER, gas=GAS, own_use=OWN_USE)
    assert {each["code"]: each["tonnes"] for each in calculated_list(cast, period)} == {
        "parameter_changed": 3000,
        "meter_changed": pytest.approx(0.06 * 0.9 * sum(POWER[6:9])),
    }


def test_a_cap_raised_and_a_give_back_withdrawn_before_a_renewal(cast):
    first = first_half(cast, crediting_end="2012-06-30", columns={"gas": gas_of_about(70_000_000)})
    with_cap(cast, first, 2_000_000_000)
    first = flow.brought_to(cast, first, flow.State.VERIFIED)
    withdraw_give_back(cast.owner, record_give_back(cast.owner, first, 3000, "Error."), "None.")
    gas = gas_of_about(76_000_000, 6)
    listed = calculated_list(cast, after_renewal_of(cast, first, gas=gas))
    uncapped = 0.9 * sum(POWER[6:]) * (1 - 900e6 * 184 / 366 / sum(gas))
    assert plant.with_code("parameter_changed", listed)["tonnes"] == pytest.approx(uncapped)
    assert plant.with_code("give_back", listed)["tonnes"] == 3000


def test_a_debt_cleared_in_a_draft_before_a_renewal(cast):
    # June's reductions are 0.9 × 1,000 − 1.3 × 3,000 = −3,000 t.
    june = {"power": [*POWER[:5], 1000], "own_use": [*OWN_USE[:5], 3000]}
    first = first_half(cast, crediting_end="2012-06-30", end="2012-05-31", columns=june)
    last = following(cast, first, date(2012, 6, 30))
    plant.loaded(cast, last, 6, power=[4400])
    calculated(cast.owner, last)
    assert tonnes_of("uncovered_days", cast, after_renewal_of(cast, first)) == pytest.approx(3000)


def test_an_outside_total_raised_before_a_renewal(cast):
    first = first_half(cast, 5, crediting_end="2012-06-30", end="2012-05-31")
    flow.brought_to(cast, first, flow.State.VERIFIED)
    june = open_period(cast.owner, plant.present(first), date(2012, 6, 1), date(2012, 6, 30), -3000)
    change_period(cast.owner, june, june.start, june.end, 0)
    assert tonnes_of("outside_total", cast, after_renewal_of(cast, first)) == pytest.approx(3000)


def test_an_exclusion_and_a_last_day_that_a_renewal_leaves_behind(cast):
    first = first_half(cast, 12, crediting_end="2012-06-30")
    for day in ("2012-11-30", None):
        with_last_day(cast, first, day)
    adjusted(cast, first, kind="exclusion", start="2012-09-01", end="2012-10-01")
    flow.brought_to(cast, first, flow.State.VERIFIED)
    listed = calculated_list(cast, after_renewal_of(cast, first))
    assert {each["code"]: each["tonnes"] for each in listed} == {
        "treatment_withdrawn": pytest.approx(0.9 * POWER[8]),
        "deduction_removed": pytest.approx(0.9 * POWER[11]),
    }
