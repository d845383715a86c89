"""What a later period, a renewal or a fresh project could gain over what was verified."""

from datetime import UTC, date, datetime

import pytest

from calculations.assessment.crediting import RENEWAL
from calculations.problems import InputError
from projects.inputs.parts import NewPart, add_parts, set_parts
from projects.periods.services import delete_period, open_period
from projects.plant.services import save_entry, save_parameters
from projects.project.renewal import renew
from projects.project.services import update_project
from projects.readings import services as readings
from reports.design.registration import register
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.surveying import survey
from tests.helpers.portal import examined, series_named
from tests.helpers.two_periods import COUNTER, REGISTER, TwoPeriods, months
from tests.helpers.workflow import State, brought_to, ready, submitted
from tests.reports.disclosures import plant
from tests.reports.disclosures.plant import (
    OWN_USE,
    POWER,
    assert_doe_sees,
    calculated_list,
    period_of,
    with_code,
)

pytestmark = pytest.mark.slow
GAS = [1000 * gas for gas in plant.GAS]
JULY = date(2012, 7, 1)
SECOND_HALF = {"power": POWER[6:], "gas": GAS[6:], "own_use": OWN_USE[6:]}
WHY = {"changed_on": JULY, "reason": "A new bulletin."}


def first_half(cast, month_count=6, **changed):
    columns = {"power": POWER, "gas": GAS, "own_use": OWN_USE} | changed.pop("columns", {})
    text = plant.table(**{name: values[:month_count] for name, values in columns.items()})
    return period_of(cast, text=text, **{"end": "2012-06-30"} | changed)


def after(cast, first, end=date(2012, 12, 31)):
    first = brought_to(cast, first, State.VERIFIED)
    start = date.fromordinal(first.end.toordinal() + 1)
    return open_period(cast.owner, plant.present(first), start, end)


def renewed(cast, project, start):
    reply = {"answer": "yes", "justification": "Nothing has changed.", "evidence": "Review"}
    keys = (field.key for field in RENEWAL.group.fields if hasattr(field, "fields"))
    answers = {"start": str(start), "end": "2018-12-31", **dict.fromkeys(keys, reply)}
    return renew(cast.owner, project, answers)


def after_renewal(cast, **changed):
    """The crediting period ends on 30 June, and the next one's first period is the rest of 2012."""
    first = first_half(cast, crediting_end="2012-06-30", **changed)
    brought_to(cast, first, State.VERIFIED)
    successor = renewed(cast, plant.present(first), JULY)
    return open_period(cast.owner, successor, JULY, date(2012, 12, 31))


def registered_and_read(cast, period, **columns):
    register(cast.owner, plant.present(period), "1234", date(2012, 6, 1), "2.0")
    plant.loaded(cast, period, 7, **columns)
    period.refresh_from_db()
    return period


def test_a_renewal_that_changes_nothing_has_no_disclosure(cast):
    period = registered_and_read(cast, after_renewal(cast), **SECOND_HALF)
    assert calculated_list(cast, period) == []


def test_a_factor_raised_and_a_source_dropped_at_a_renewal_are_disclosed(cast):
    period = after_renewal(cast)
    plant.with_grid_factor(cast, period, 1.2)
    project = plant.present(period)
    inputs = {key: raw for key, raw in project.inputs.items() if key != "gas_cleaning"}
    save_parameters(cast.owner, project, inputs)
    registered_and_read(cast, period, power=POWER[6:], gas=GAS[6:])
    factor, source = calculated_list(cast, period)
    assert "before the renewal" in factor["title"]
    assert factor["tonnes"] == pytest.approx(0.3 * sum(POWER[6:]))
    assert f"Changed by {cast.editor.name}" in factor["text"]
    assert source["tonnes"] == pytest.approx(1.3 * sum(OWN_USE[:6]) * 184 / 182)


@pytest.mark.parametrize("raised_by", [0, 100])
def test_readings_from_before_a_renewal_that_are_loaded_again_higher(cast, raised_by):
    period = after_renewal(cast, month_count=12)
    power = [each + raised_by for each in POWER[6:]]
    registered_and_read(cast, period, **SECOND_HALF | {"power": power})
    listed = [(each["code"], each["tonnes"]) for each in calculated_list(cast, period)]
    assert listed == ([("replaced_readings", pytest.approx(0.9 * 600))] if raised_by else [])


def test_reading_gross_for_net_after_a_renewal_is_disclosed(cast):
    period = after_renewal(cast)
    register(cast.owner, plant.present(period), "1234", date(2012, 6, 1), "2.0")
    text = plant.table(7, **SECOND_HALF, gross=[power + 200 for power in POWER[6:]])
    mapping = {"gross" if key == "power" else key: to for key, to in plant.COLUMNS.items()}
    readings.confirm(cast.owner, examined(cast.owner, plant.present(period), text, mapping))
    period.refresh_from_db()
    listed = [(each["code"], each["tonnes"]) for each in calculated_list(cast, period)]
    assert listed == [("mapping_changed", pytest.approx(0.9 * 1200))]


@pytest.mark.parametrize("is_removed", [False, True])
def test_a_subtracted_part_that_is_removed_at_a_renewal_is_disclosed(cast, is_removed):
    first = first_half(cast, crediting_end="2012-06-30", reference=None)
    add_parts(
        cast.editor, series_named(first.project, "EG"), [NewPart("Import", "subtract")], "Out"
    )
    imported = {"imported": ("Import", "MWh")}
    text = plant.table(imported=[100] * 6)
    readings.confirm(cast.owner, examined(cast.owner, plant.present(first), text, imported))
    register(cast.owner, plant.present(first), "1234", date(2011, 6, 1), "1.0")
    brought_to(cast, first, State.VERIFIED)
    project = renewed(cast, plant.present(first), JULY)
    export = project.series.get(name="Out")
    if is_removed:
        set_parts(cast.owner, export.whole, [NewPart.of(export)], reason="It reads nothing.")
    register(cast.owner, project, "1234", date(2012, 6, 1), "2.0")
    mapping = plant.COLUMNS | {"power": ("Out", "MWh")} | ({} if is_removed else imported)
    text = plant.table(7, **SECOND_HALF, imported=[100] * 6)
    readings.confirm(cast.owner, examined(cast.owner, project, text, mapping))
    changes = calculated_list(cast, open_period(cast.owner, project, JULY, date(2012, 12, 31)))
    # The new part has no meter.
    texts = [each["text"] for each in changes if each["code"] != "no_meter"]
    assert ["It reads nothing." in text for text in texts] == [True] * is_removed


def test_a_change_recorded_before_the_last_verification_says_who_made_it_and_why(cast):
    first = period_of(cast, end="2012-06-30")
    plant.with_grid_factor(cast, first, 1.2, **WHY)
    (change,) = calculated_list(cast, after(cast, first))
    assert change["tonnes"] == pytest.approx(0.3 * sum(POWER[6:]))
    assert f"Changed by {cast.editor.name}" in change["text"]
    assert "Reason: A new bulletin." in change["text"]


def test_a_negative_month_left_behind_at_a_renewal_is_disclosed(cast):
    # June's reductions are 0.9 × 1,000 − 1.3 × 3,000 = −3,000 t.
    june = {"power": [*POWER[:5], 1000], "own_use": [*OWN_USE[:5], 3000]}
    period = after_renewal(cast, end="2012-05-31", columns=june)
    submitted(cast, registered_and_read(cast, period, **SECOND_HALF))
    assert_doe_sees(cast, period, "uncovered_days", 3000)


@pytest.mark.parametrize("lowered_by", [0, 400])
def test_a_renewal_starts_from_the_counters_verified_closing_reading(cast, lowered_by):
    both = TwoPeriods(cast, months(REGISTER), **COUNTER)
    brought_to(cast, both.second, State.VERIFIED)
    ended = {"crediting_end": date(2012, 6, 30)}
    project = update_project(
        cast.owner, both.project, ended, changed_on=date(2012, 6, 1), reason="Ended."
    )
    register(cast.owner, project, "1234", date(2011, 6, 1), "1.0")
    successor = renewed(cast, project, JULY)
    text = plant.table(7, power=[REGISTER[-1] - lowered_by, 19_000], gas=[14_000, 14_000])
    mapping = {"power": ("EG", "MWh"), "gas": ("Q_WG", "Nm3")}
    readings.confirm(cast.owner, examined(cast.owner, successor, text, mapping))
    period = open_period(cast.owner, successor, JULY, date(2012, 7, 31))
    if lowered_by:
        with pytest.raises(InputError, match="doesn't start from that reading"):
            submitted(cast, period)
    else:
        assert submitted(cast, period).calculation.run.summary["claim"] == 19_000 - 17_500


@pytest.mark.parametrize("lowered_by", [0, 400])
def test_the_last_period_before_a_renewal_ends_on_the_reading_that_was_claimed_from(
    cast, lowered_by
):
    """The period after the renewal is submitted first."""
    both = TwoPeriods(cast, months(REGISTER), **COUNTER)
    ended = {"crediting_end": date(2012, 6, 30)}
    project = update_project(
        cast.owner, both.project, ended, changed_on=date(2012, 6, 1), reason="Ended."
    )
    register(cast.owner, project, "1234", date(2011, 6, 1), "1.0")
    delete_period(cast.owner, both.second)
    successor = renewed(cast, project, JULY)
    text = plant.table(7, power=[REGISTER[-1] - lowered_by, 19_000], gas=[14_000, 14_000])
    mapping = {"power": ("EG", "MWh"), "gas": ("Q_WG", "Nm3")}
    readings.confirm(cast.owner, examined(cast.owner, successor, text, mapping))
    submitted(cast, open_period(cast.owner, successor, JULY, date(2012, 7, 31)))
    last = open_period(cast.owner, project, date(2012, 4, 1), date(2012, 6, 30))
    if lowered_by:
        with pytest.raises(InputError, match=r"01/07/2012 00:00, but the first period after"):
            submitted(cast, last)
    else:
        assert submitted(cast, last).calculation.run.summary["claim"] == 17_500 - 13_300


def test_carrying_on_in_a_fresh_project_is_disclosed_without_naming_the_other(cast):
    first_half(cast, title="Old books", owner=cast.stranger)
    text = plant.table(7, **SECOND_HALF)
    period = period_of(cast, text=text, start="2012-07-01", crediting_start="2012-07-01")
    submitted(cast, period)
    claim = int(plant.reductions(POWER[6:], OWN_USE[6:]))
    assert "Old books" not in assert_doe_sees(cast, period, "earlier_project", claim)["text"]


@pytest.mark.parametrize(("factor", "gain"), [(0.91, None), (1.2, 0.3 * POWER[0])])
def test_a_new_years_value_is_disclosed_if_it_adds_much(cast, factor, gain):
    calibrations = "{date: 2012-01-01}, {date: 2012-12-01}"
    first = period_of(cast, factor="{by_year: {2012: 0.9 tCO2/MWh}}", calibrations=calibrations)
    period = after(cast, first, date(2013, 1, 31))
    mill, raw = plant.mill_of(period)
    raw["sources"]["grid"]["EF_Elec"]["by_year"]["2013"] = f"{factor} tCO2/MWh"
    save_entry(cast.editor, period.project, "recipients", mill.pk, mill.name, raw)
    text = f"start,power,gas,own_use\n2013-01,{POWER[0]},{GAS[0]},{OWN_USE[0]}"
    readings.confirm(cast.owner, examined(cast.owner, plant.present(period), text, plant.COLUMNS))
    changes = calculated_list(cast, period)
    assert [each["tonnes"] for each in changes] == ([pytest.approx(gain)] if gain else [])


def test_a_registered_value_that_changed_before_the_first_readings_is_disclosed(cast):
    old = "start,power,gas,own_use\n2011-01,9000,20000000,100"
    period = period_of(cast, text=old)
    plant.with_grid_factor(cast, period, 1.2, **WHY)
    plant.loaded(cast, period, power=POWER, gas=GAS, own_use=OWN_USE)
    submitted(cast, period)
    text = assert_doe_sees(cast, period, "parameter_changed", 0.3 * sum(POWER))["text"]
    assert "A new bulletin." in text


@pytest.mark.parametrize("has_old_column", [True, False])
def test_reading_gross_for_net_is_disclosed_but_a_new_layout_is_not(cast, has_old_column):
    period = after(cast, first_half(cast))
    columns = SECOND_HALF | {"gross": [power + 200 for power in POWER[6:]]}
    if not has_old_column:
        del columns["power"]
    mapping = {"gross" if key == "power" else key: to for key, to in plant.COLUMNS.items()}
    upload = examined(cast.owner, plant.present(period), plant.table(7, **columns), mapping)
    readings.confirm(cast.owner, upload)
    listed = [(each["code"], each["tonnes"]) for each in calculated_list(cast, period)]
    assert listed == ([("mapping_changed", pytest.approx(0.9 * 1200))] if has_old_column else [])


def test_a_doubling_after_one_verified_month_is_disclosed(cast):
    period = after(cast, first_half(cast, 1, end="2012-01-31"), date(2012, 2, 29))
    plant.loaded(cast, period, 2, power=[18_000], gas=GAS[1:2], own_use=OWN_USE[1:2])
    (disclosure,) = calculated_list(cast, period)
    assert disclosure["tonnes"] == pytest.approx(0.9 * (18_000 - POWER[0] * 29 / 31))


def test_a_small_drift_that_earns_much_is_disclosed(cast):
    """Own use takes most of the reductions, so power that is 4% higher adds a third."""
    days = [31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]
    power = [(300 if month < 6 else 312) * count for month, count in enumerate(days)]
    columns = {"power": power, "own_use": [185 * count for count in days]}
    period = after(cast, period_of(cast, end="2012-06-30", **columns))
    disclosure = with_code("unlike_earlier", calculated_list(cast, period))
    assert disclosure["tonnes"] == pytest.approx(0.9 * 12 * 184)


def test_days_that_had_not_come_when_the_period_was_calculated_are_disclosed(cast):
    calculation = ready(cast, period_of(cast))
    calculation.requested_at = datetime(2012, 10, 31, 12, tzinfo=UTC)
    run = calculation.run
    found = survey(Inquiry(calculation, run), run.result, may_calculate=True)
    tonnes = with_code("future_days", found)["tonnes"]
    assert tonnes == pytest.approx(plant.reductions(POWER[10:], OWN_USE[10:]))


def test_a_total_of_zero_over_a_negative_month_shows_that_months_tonnes(cast):
    # January's reductions are 0.9 × 1,000 − 1.3 × 3,000 = −3,000 t.
    january = {"power": [1000, *POWER[1:]], "own_use": [3000, *OWN_USE[1:]]}
    period = period_of(cast, start="2012-02-01", **january)
    open_period(cast.owner, period.project, date(2012, 1, 1), date(2012, 1, 31), 0)
    period.refresh_from_db()
    largest = calculated_list(cast, period)[0]
    assert (largest["code"], largest["tonnes"]) == ("outside_total", pytest.approx(3000))
