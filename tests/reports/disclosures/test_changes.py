"""Changes to readings, treatments, meters and parameters, and the ways round their disclosure."""

from datetime import date

import pytest

from projects.adjustments.services import add_adjustment, configure_series, withdraw_adjustment
from projects.inputs.parts import NewPart, add_parts, set_parts
from projects.periods.services import open_period
from projects.plant.models import Meter
from projects.plant.services import delete_entry, save_entry
from projects.project.services import save_frame
from projects.readings import services as readings
from reports.verification.opinions import decisions
from tests.helpers.portal import examined, series_named
from tests.helpers.workflow import State, brought_to, submitted
from tests.reports.disclosures import plant
from tests.reports.disclosures.plant import (
    LATE,
    OWN_USE,
    POWER,
    assert_doe_sees,
    calculated_list,
    period_of,
    with_code,
)

pytestmark = pytest.mark.slow
# July to September were lowered by the meter's 2 %.
BACKDATED = 0.9 * 0.02 * sum(POWER[6:9])
NO_MARCH = [*OWN_USE[:2], "", *OWN_USE[3:]]
# At its full capacity of 1 MW, the plant would have used 744 MWh in March. The conservative
# treatment adds 10 % to electricity.
FULL_MARCH = 1.3 * 744 * 1.1


def march_treated(cast, period):
    raw = {"kind": "gap", "start": "2012-03-01", "end": "2012-04-01", "method": "conservative"}
    raw |= {"capacity": "1 MW", "reason": "The logger failed."}
    return add_adjustment(cast.editor, series_named(period.project, "EC_PJ"), raw)


def test_a_clean_period_has_no_disclosure_and_nor_has_the_next(cast):
    first = period_of(cast, end="2012-06-30")
    assert calculated_list(cast, first) == []
    brought_to(cast, first, State.VERIFIED)
    second = open_period(cast.owner, first.project, date(2012, 7, 1), date(2012, 12, 31))
    submitted(cast, second)
    assert plant.listed(cast.lead, second) == []
    assert "There is nothing to disclose." in plant.doe_pages(cast, second)[0]


def test_three_changes_before_the_first_calculation_reach_the_doe_largest_first(cast):
    period = period_of(cast, calibrations=LATE, own_use=NO_MARCH)
    plant.calibrated(cast, period, "2011-07-01", "2012-06-30", reason="A typing slip.")
    withdraw_adjustment(cast.editor, march_treated(cast, period), "The reading turned up.")
    plant.pushed(cast, period, "own_use", 3, 0)
    plant.loaded(cast, period, power=[1.03 * value for value in POWER], name="higher.csv")
    submitted(cast, period)

    replaced = assert_doe_sees(cast, period, "replaced_readings", 0.9 * 0.03 * sum(POWER))
    treatment = assert_doe_sees(cast, period, "treatment_withdrawn", FULL_MARCH)
    meter = assert_doe_sees(cast, period, "meter_changed", 1.03 * BACKDATED)
    assert plant.listed(cast.lead, period) == [replaced, treatment, meter]
    assert "9,565.61" in replaced["text"]
    assert "“higher.csv” was imported by editor" in replaced["text"]
    assert "The reading turned up." in treatment["text"]
    for words in ("01/10/2012", "30/06/2012", "Changed by editor", "A typing slip."):
        assert words in meter["text"]


def test_a_treatment_is_disclosed_when_a_reading_overrides_it(cast):
    period = period_of(cast, own_use=NO_MARCH)
    march_treated(cast, period)
    assert calculated_list(cast, period) == []
    plant.pushed(cast, period, "own_use", 3, 5)
    (disclosure,) = calculated_list(cast, period)
    assert (disclosure["code"], disclosure["tonnes"]) == (
        "treatment_withdrawn",
        pytest.approx(FULL_MARCH - 1.3 * 5),
    )


def test_a_treatment_made_again_is_disclosed_only_if_it_differs(cast):
    period = period_of(cast, own_use=NO_MARCH)
    withdraw_adjustment(cast.editor, march_treated(cast, period), "Entered again.")
    again = march_treated(cast, period)
    assert calculated_list(cast, period) == []
    withdraw_adjustment(cast.editor, again, "Too harsh.")
    raw = {"kind": "gap", "start": "2012-03-01", "end": "2012-04-01", "method": "value"}
    raw |= {"value": "44 MWh", "capacity": "1 MW", "reason": "From the log book."}
    add_adjustment(cast.editor, again.series, raw, ("log.txt", b"invented"))
    gain = pytest.approx(FULL_MARCH - 1.3 * 44)
    disclosures = calculated_list(cast, period)
    assert with_code("treatment_withdrawn", disclosures)["tonnes"] == gain
    assert with_code("adjusted_readings", disclosures)["tonnes"] == gain


def test_readings_replaced_in_two_steps_and_between_versions_count_from_the_first(cast):
    period = period_of(cast)
    plant.loaded(cast, period, power=[POWER[0] + 100])
    submitted(cast, period)
    decisions.start_review(cast.lead, period)
    decisions.send_back(cast.lead, period, "See the findings.")
    period.refresh_from_db()
    plant.loaded(cast, period, power=[POWER[0] + 300], name="again.csv")
    calculated_list(cast, period)
    assert_doe_sees(cast, period, "replaced_readings", 90)
    submitted(cast, period)
    assert_doe_sees(cast, period, "replaced_readings", 270)


def test_a_file_withdrawn_and_loaded_again_higher_is_a_replacement(cast):
    period = period_of(cast, power=[*POWER[:11], ""])
    readings.withdraw(cast.editor, plant.loaded(cast, period, 12, power=[8000]), "Wrong month.")
    plant.loaded(cast, period, 12, power=[9000], name="again.csv")
    disclosure = with_code("replaced_readings", calculated_list(cast, period))
    assert disclosure["tonnes"] == pytest.approx(900)
    assert "Wrong month." in disclosure["text"]


def test_a_pushed_value_that_is_replaced_at_once_is_disclosed(cast):
    period = period_of(cast, own_use=NO_MARCH)
    plant.pushed(cast, period, "own_use", 3, 118)
    plant.pushed(cast, period, "own_use", 3, 18, replace=True, reason="A stuck digit.")
    (disclosure,) = calculated_list(cast, period)
    assert (disclosure["code"], disclosure["tonnes"]) == ("replaced_readings", pytest.approx(130))
    assert "A stuck digit." in disclosure["text"]


def test_a_changed_calibration_is_told_without_those_that_stayed(cast):
    period = period_of(cast, calibrations=LATE)
    plant.calibrated(cast, period, "2011-07-01", "2012-06-30")
    text = with_code("meter_changed", calculated_list(cast, period))["text"]
    assert "The calibration of 30/06/2012 was added." in text
    assert "The calibration of 01/10/2012 was removed." in text
    assert "01/07/2011" not in text


def test_a_meter_deleted_and_made_again_is_disclosed(cast):
    period = period_of(cast, calibrations=LATE)
    project = period.project
    old = Meter.objects.get(project=project, name="main")
    series = series_named(project, "EG")
    configure_series(cast.editor, series, {}, [])
    delete_entry(cast.editor, project, "meters", old.pk)
    disclosures = calculated_list(cast, period)
    assert with_code("meter_changed", disclosures)["tonnes"] == pytest.approx(BACKDATED)
    assert "mill" in with_code("no_meter", disclosures)["text"]
    raw = old.inputs | {"calibration_interval": "24 months"}
    new = save_entry(cast.editor, project, "meters", None, "main", raw)
    configure_series(cast.editor, series, {}, [new.pk])
    (disclosure,) = calculated_list(cast, period)
    assert (disclosure["code"], disclosure["tonnes"]) == ("meter_changed", pytest.approx(BACKDATED))


def test_a_multiplier_changed_in_two_steps_counts_from_the_first_value(cast):
    period = period_of(cast)
    series = series_named(period.project, "EG")
    for multiplier in ("1.01", "1.02"):
        options = {"multiplier": multiplier}
        configure_series(cast.editor, series, options, series.meter_ids, reason=f"To {multiplier}.")
    (disclosure,) = calculated_list(cast, period)
    assert disclosure["tonnes"] == pytest.approx(0.9 * 0.02 * sum(POWER))
    assert "To 1.01." in disclosure["text"]
    assert "To 1.02." in disclosure["text"]


def test_a_change_that_was_taken_back_is_not_disclosed(cast):
    period = period_of(cast, reference=None)
    for value in ("1.0", "0.90"):
        plant.with_grid_factor(cast, period, value)
    assert [each["code"] for each in calculated_list(cast, period)] == ["unregistered"]


@pytest.mark.parametrize("name", ["mill", "works"])
def test_a_recipient_deleted_and_made_again_shows_its_new_factor(cast, name):
    period = period_of(cast, reference=None)
    mill, raw = plant.mill_of(period)
    delete_entry(cast.editor, period.project, "recipients", mill.pk)
    raw["sources"]["grid"]["EF_Elec"] = "1.0 tCO2/MWh"
    save_entry(cast.editor, period.project, "recipients", None, name, raw)
    disclosure = with_code("parameter_changed", calculated_list(cast, period))
    assert disclosure["tonnes"] == pytest.approx(0.1 * sum(POWER))
    assert "Before: 0.9 tCO2/MWh. After: 1.0 tCO2/MWh." in disclosure["text"]


def test_a_new_series_in_place_of_the_old_is_a_replacement(cast):
    period = period_of(cast, reference=None)
    mill, raw = plant.mill_of(period)
    raw["EG"] = {"series": "new"}
    save_entry(cast.editor, period.project, "recipients", mill.pk, mill.name, raw)
    plant.loaded(cast, period, power=[value + 10 for value in POWER])
    assert with_code("replaced_readings", calculated_list(cast, period))["tonnes"] == pytest.approx(
        108
    )


def test_shares_that_must_add_up_are_undone_together(cast):
    period = period_of(cast, reference=None)
    mill, raw = plant.mill_of(period)
    captive = {"share": "0.5", "EF_CO2": "100 tCO2/TJ", "efficiency": "30 %"}
    raw["sources"] = {"grid": raw["sources"]["grid"] | {"share": "0.5"}, "captive": captive}
    save_entry(cast.editor, period.project, "recipients", mill.pk, mill.name, raw)
    disclosure = with_code("parameter_changed", calculated_list(cast, period))
    assert disclosure["tonnes"] == pytest.approx(0.5 * (100 * 0.0036 / 0.3 - 0.9) * sum(POWER))


def test_a_subtracted_part_that_is_removed_is_disclosed(cast):
    period = period_of(cast, reference=None)
    series = series_named(period.project, "EG")
    (part,) = add_parts(cast.editor, series, [NewPart("Import", "subtract")], "Export")
    text = plant.table(imported=[100] * 12)
    upload = examined(cast.editor, period.project, text, {"imported": ("Import", "MWh")})
    readings.confirm(cast.editor, upload)
    set_parts(cast.editor, part.whole, [NewPart("Export", "add", series.pk)])
    disclosure = with_code("parameter_changed", calculated_list(cast, period))
    assert disclosure["tonnes"] == pytest.approx(0.9 * 1200)


def test_an_opening_balance_that_is_lowered_is_disclosed(cast):
    period = period_of(cast, reference=None)
    save_frame(cast.owner, period.project, {"negative_balance": "3000 tCO2"})
    save_frame(cast.owner, period.project, {"negative_balance": "500 tCO2"})
    assert with_code("parameter_changed", calculated_list(cast, period))["tonnes"] == pytest.approx(
        2500
    )


def test_an_unregistered_project_that_raises_its_grid_factor_after_a_verification(cast):
    first = period_of(cast, reference=None, end="2012-06-30")
    brought_to(cast, first, State.VERIFIED)
    second = open_period(cast.owner, first.project, date(2012, 7, 1), date(2012, 12, 31))
    plant.with_grid_factor(cast, second, 1.35, changed_on=date(2012, 7, 1), reason="A newer study.")
    submitted(cast, second)
    claim = int(1.35 * sum(POWER[6:]) - 1.3 * sum(OWN_USE[6:]))
    assert_doe_sees(cast, second, "unregistered", claim)
    changed = assert_doe_sees(cast, second, "parameter_changed", 0.45 * sum(POWER[6:]))
    assert "since period 1 was verified" in changed["title"]
    assert "A newer study." in changed["text"]


def test_what_an_earlier_doe_was_shown_is_not_disclosed_again(cast):
    first = period_of(cast, calibrations=LATE, end="2012-09-30")
    plant.calibrated(cast, first, "2011-07-01", "2012-06-30")
    plant.loaded(cast, first, power=[POWER[0] + 100])
    brought_to(cast, first, State.VERIFIED)
    second = open_period(cast.owner, first.project, date(2012, 10, 1), date(2012, 12, 31))
    assert calculated_list(cast, second) == []
