"""Cutting, redating or losing a period hides no tonnes from the next DOE."""

from datetime import date, timedelta

import pytest

from projects.adjustments.services import add_adjustment, withdraw_adjustment
from projects.periods.models import Period
from projects.periods.services import change_period, open_period
from projects.project.deleting import delete_project
from projects.registration.approvals import record_approval
from projects.registry.services import import_history, remove_history
from tests.cdmportal.api.support import api_of
from tests.helpers import workflow as flow
from tests.helpers.portal import series_named, work
from tests.reports.disclosures import plant
from tests.reports.disclosures.plant import (
    OWN_USE,
    POWER,
    calculated_list,
    period_of,
    reductions,
    with_code,
)

pytestmark = pytest.mark.slow

NEW_YEAR, MARCH_END, YEAR_END = date(2012, 1, 1), date(2012, 3, 31), date(2012, 12, 31)
FIRST_QUARTER = reductions(POWER[:3], OWN_USE[:3])
HISTORY = b"period_start,period_end,cers_issued,issued_on\n2012-01-01,2012-03-31,24000,2012-09-15"
FROM_APRIL = {"reason": "A new figure.", "changed_on": date(2012, 4, 1)}
# The cap is 900 million Nm3 a year. The first half-year is below its share, and the second above.
UNEVEN_GAS = [50_000_000] * 6 + [200_000_000] * 6


def following(cast, period, end, state=Period.State.VERIFIED):
    """The next period, once this one has reached its state."""
    period = flow.brought_to(cast, period, state)
    return open_period(cast.owner, plant.present(period), period.end + timedelta(days=1), end)


def tonnes_of(code, cast, period):
    return with_code(code, calculated_list(cast, period))["tonnes"]


def codes(cast, period):
    return [each["code"] for each in calculated_list(cast, period)]


def adjusted(cast, period, **raw):
    series = series_named(plant.present(period), "EG")
    return add_adjustment(cast.editor, series, raw | {"reason": "See the log."}, ("log.txt", b"x"))


def test_the_days_of_a_removed_history_are_disclosed_when_claimed(cast):
    period = period_of(cast, start="2012-04-01")
    import_history(cast.owner, period.project, "registry.csv", HISTORY)
    assert "claimed_before" not in codes(cast, Period.objects.get(pk=period.pk))
    remove_history(cast.owner, period.project)
    period = change_period(cast.owner, period, NEW_YEAR, YEAR_END)
    flow.submitted(cast, period)
    plant.assert_doe_sees(cast, period, "claimed_before", FIRST_QUARTER)


def test_the_days_of_a_cleared_total_are_disclosed_when_claimed(cast):
    period = period_of(cast)
    change_period(cast.owner, period, NEW_YEAR, MARCH_END, 24_000)
    period = change_period(cast.owner, period, NEW_YEAR, YEAR_END)
    assert tonnes_of("claimed_before", cast, period) == pytest.approx(FIRST_QUARTER)


def test_the_days_cut_from_a_total_are_disclosed_when_claimed(cast):
    first = change_period(cast.owner, period_of(cast), NEW_YEAR, MARCH_END, 24_000)
    second = open_period(cast.owner, first.project, date(2012, 4, 1), YEAR_END)
    second = change_period(cast.owner, second, date(2012, 2, 1), YEAR_END)
    expected = reductions(POWER[1:3], OWN_USE[1:3])
    assert tonnes_of("claimed_before", cast, second) == pytest.approx(expected)


def test_days_that_leave_a_period_with_an_open_car_are_disclosed(cast):
    first = flow.brought_to(cast, period_of(cast, end="2012-03-31"), Period.State.UNDER_REVIEW)
    flow.raised(cast, first)
    flow.brought_to(cast, first, Period.State.CHANGES_REQUESTED)
    change_period(cast.owner, first, NEW_YEAR, date(2012, 2, 29))
    second = open_period(cast.owner, first.project, date(2012, 3, 1), YEAR_END)
    disclosure = with_code("claimed_before", calculated_list(cast, second))
    assert disclosure["tonnes"] == pytest.approx(reductions(POWER[2:3], OWN_USE[2:3]))
    assert "Not closed: 1." in disclosure["text"]


def test_a_change_that_was_verified_for_one_day_is_disclosed_again(cast):
    one_day = following(cast, period_of(cast, end="2012-03-31"), date(2012, 4, 1))
    plant.with_grid_factor(cast, one_day, 1.2, **FROM_APRIL)
    rest = following(cast, one_day, YEAR_END)
    # With the earlier factor, this period would close the year by giving back 1 April's gain too.
    expected = 0.3 * sum(POWER[3:])
    assert tonnes_of("parameter_changed", cast, rest) == pytest.approx(expected)


def test_a_verified_change_is_disclosed_again_only_while_it_is_rejected_and_in_use(cast):
    second = following(cast, period_of(cast, end="2012-03-31"), date(2012, 6, 30))
    plant.with_grid_factor(cast, second, 1.2, **FROM_APRIL)
    third = following(cast, second, date(2012, 9, 30))
    assert codes(cast, third) == []
    record_approval(cast.owner, third.project, 1, "rejected", date(2012, 8, 1))
    plant.listed(cast.owner, third)
    work()
    assert tonnes_of("change_rejected", cast, third) == pytest.approx(0.3 * sum(POWER[6:9]))
    plant.with_grid_factor(cast, third, 0.9, **FROM_APRIL)
    assert "change_rejected" not in codes(cast, third)


def test_a_debt_that_a_rejected_correction_hides_is_disclosed(cast):
    first = period_of(cast, end="2012-01-31", power=[-900, *POWER[1:]])
    adjusted(cast, first, kind="correction", start="2012-01-01", end="2012-02-01", value="200 MWh")
    second = following(cast, first, YEAR_END, Period.State.REJECTED)
    assert tonnes_of("rejected_period", cast, second) == pytest.approx(0.9 * 900 + 1.3 * OWN_USE[0])


def test_a_rejected_period_with_no_hidden_debt_is_not_disclosed(cast):
    second = following(cast, period_of(cast, end="2012-03-31"), YEAR_END, Period.State.REJECTED)
    assert codes(cast, second) == []


def capped(first_month, last_month, days):
    """The baseline emissions of these months, calculated as one period."""
    months = slice(first_month - 1, last_month)
    return 0.9 * sum(POWER[months]) * min(1, 900e6 * days / 366 / sum(UNEVEN_GAS[months]))


def test_the_gain_from_a_year_that_is_left_open_is_disclosed(cast):
    first = period_of(cast, end="2012-06-30", gas=UNEVEN_GAS)
    second = following(cast, first, date(2012, 11, 30))
    expected = capped(1, 6, 182) + capped(7, 11, 153) - capped(1, 11, 335)
    assert tonnes_of("open_year", cast, second) == pytest.approx(expected)
    assert "open_year" not in codes(cast, change_period(cast.owner, second, second.start, YEAR_END))


def test_tonnes_given_back_out_of_rejected_reductions_are_disclosed(cast):
    rows = (f"2013-{n:02},9000,50000000,100" for n in range(1, 7))
    text = "\n".join([plant.table(power=POWER, gas=UNEVEN_GAS, own_use=OWN_USE), *rows])
    first = period_of(
        cast, end="2012-06-30", text=text, calibrations="{date: 2012-01-01}, {date: 2012-12-31}"
    )
    closing = following(cast, following(cast, first, date(2012, 11, 30)), date(2013, 3, 31))
    last = following(cast, closing, date(2013, 6, 30), Period.State.REJECTED)
    certified = capped(1, 6, 182) + capped(7, 11, 153)
    expected = certified - capped(1, 12, 366) + 1.3 * OWN_USE[11]
    assert tonnes_of("rejected_period", cast, last) == pytest.approx(expected)


@pytest.mark.parametrize("was_verified", [True, False])
def test_an_exclusion_withdrawn_from_verified_days_is_disclosed_at_the_years_end(
    cast, was_verified
):
    first = period_of(cast, end="2012-06-30", gas=UNEVEN_GAS)
    exclusion = adjusted(cast, first, kind="exclusion", start="2012-02-01", end="2012-03-01")
    if was_verified:
        flow.brought_to(cast, first, Period.State.VERIFIED)
    withdraw_adjustment(cast.editor, exclusion, "A mistake.")
    second = following(cast, first, YEAR_END)
    if was_verified:
        # The whole year's f_cap is 900 / 1,500.
        assert tonnes_of("treatment_withdrawn", cast, second) == pytest.approx(0.54 * POWER[1])
    else:
        assert "treatment_withdrawn" not in codes(cast, second)


def test_an_emergency_and_a_fuel_that_were_entered_and_removed_are_disclosed(cast):
    period = following(cast, period_of(cast, end="2012-03-31"), date(2012, 4, 30))
    api = api_of(cast.owner, period.project)
    inputs = api.get("parameters/")["inputs"]
    about = {"reason": "See the log.", "changed_on": "2012-04-01"}
    fuel = {"FF": {"series": "new"}, "NCV": "40 GJ/t", "EF_CO2": "75 tCO2/TJ"}
    emergency = {"start": "2012-04-01 00:00", "end": "2012-04-11 00:00", "reason": "A fire."}
    more = {"auxiliary_fuels": {"diesel": fuel}, "abnormal_operation": [emergency]}
    api.put("parameters/", {"inputs": inputs | more} | about)
    batch = {
        "columns": [{"series": api.series_id("auxiliary_fuels", "diesel", "FF"), "unit": "t"}],
        "rows": [{"start": "2012-04-01T00:00Z", "end": "2012-05-01T00:00Z", "values": [100]}],
    }
    api.post("batches/", batch, Idempotency_Key="April")
    api.put("parameters/", {"inputs": inputs} | about)
    listed = [(each["code"], each["tonnes"]) for each in calculated_list(cast, period)]
    assert listed == [
        ("deduction_removed", pytest.approx(0.9 * POWER[3] / 3)),
        ("deduction_removed", pytest.approx(100 * 0.04 * 75)),
    ]


@pytest.mark.parametrize(("reference", "is_told"), [("1234", True), (None, True), ("77", False)])
def test_a_project_that_was_deleted_and_made_again_is_disclosed(cast, reference, is_told):
    delete_project(cast.owner, period_of(cast, reference=reference).project, "Plant")
    raised = [1.03 * power for power in POWER]
    disclosures = calculated_list(cast, period_of(cast, power=raised))
    listed = [(each["code"], each["tonnes"]) for each in disclosures]
    assert listed == ([("earlier_project", int(reductions(raised)))] if is_told else [])


def with_limits(cast, power, mill, second=None):
    """A period whose recipients had these first and last days from the start."""
    same_meter = "EG: {table: monthly, column: power, unit: MWh, meter: main}"
    grid = "sources: {grid: {share: 1, EF_Elec: 0.9 tCO2/MWh}}"
    second = f"works: {{{same_meter}, {grid}, {second}}}" if second else ""
    period = period_of(cast, power=power, mill=mill, second=second)
    return [(each["code"], each["tonnes"]) for each in calculated_list(cast, period)]


BAD_SPRING = [*POWER[:3], -1000, -1000, -1000, *POWER[6:]]
EXPERT = "lifetime: [{method: expert, last_day: 2012-09-30}]"


@pytest.mark.parametrize(
    ("power", "mill", "second"),
    [
        ([-1000] * 3 + POWER[3:], "credited_from: 2012-04-01", None),
        (POWER[:9] + [-1000] * 3, "credited_until: 2012-09-30", None),
        (POWER[:9] + [-1000] * 3, EXPERT, None),
        (POWER[:9] + [-1000] * 3, f"credited_until: 2012-09-30\n      {EXPERT}", None),
        (BAD_SPRING, "credited_until: 2012-03-31", "credited_from: 2012-07-01"),
    ],
)
def test_negative_days_that_were_never_credited_are_disclosed(cast, power, mill, second):
    assert with_limits(cast, power, mill, second) == [("uncredited_days", pytest.approx(2700))]


def test_a_last_day_that_only_costs_tonnes_is_not_disclosed(cast):
    assert with_limits(cast, POWER, "credited_until: 2012-09-30") == []
