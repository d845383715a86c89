"""Days and totals that a claim leaves out, and months that are unlike the verified ones."""

from datetime import date

import pytest

from projects.adjustments.services import add_adjustment
from projects.evidence.services import attach
from projects.periods.services import change_period, delete_period, open_period
from projects.plant.services import save_entry, save_parameters
from projects.project.services import update_project
from projects.readings import services as readings
from tests.helpers.portal import examined, series_named, work
from tests.helpers.workflow import State, brought_to, page, submitted
from tests.reports.disclosures import plant
from tests.reports.disclosures.plant import (
    GAS,
    OWN_USE,
    POWER,
    assert_doe_sees,
    calculated_list,
    period_of,
    with_code,
)

pytestmark = pytest.mark.slow
JANUARY = (date(2012, 1, 1), date(2012, 1, 31))
# January's reductions are 0.9 × 1,000 − 1.3 × 3,000 = −3,000 t.
NEGATIVE_JANUARY = {"power": [1000, *POWER[1:]], "own_use": [3000, *OWN_USE[1:]]}


def test_an_outside_total_that_is_raised_shows_the_debt_its_edits_and_its_evidence(cast):
    period = period_of(cast, start="2012-02-01")
    outside = open_period(cast.owner, period.project, *JANUARY, -3000)
    change_period(cast.owner, outside, *JANUARY, 9_999_999)
    period.refresh_from_db()
    assert "No evidence" in with_code("outside_total", calculated_list(cast, period))["text"]
    assert f"subject=period%3A{outside.pk}" in page(cast.owner, "period", period).content.decode()
    attach(cast.owner, period.project, f"period:{outside.pk}", "opinion.pdf", b"invented")
    version = submitted(cast, period)
    disclosure = assert_doe_sees(cast, period, "outside_total", 3000)
    assert "Changed from −3,000.0 t to 9,999,999.0 t by owner" in disclosure["text"]
    assert "opinion.pdf" in disclosure["text"]
    assert version.calculation.run.summary["claim"] == int(plant.reductions(POWER[1:], OWN_USE[1:]))


@pytest.mark.parametrize("is_made_again", [True, False])
def test_an_outside_total_that_is_deleted_still_shows_its_debt(cast, is_made_again):
    period = period_of(cast, start="2012-02-01")
    delete_period(cast.owner, open_period(cast.owner, period.project, *JANUARY, -3000))
    if is_made_again:
        open_period(cast.owner, period.project, *JANUARY, 5)
    period.refresh_from_db()
    assert with_code("outside_total", calculated_list(cast, period))["tonnes"] == pytest.approx(
        3000
    )


def test_starting_after_a_negative_month_shows_that_months_tonnes(cast):
    period = period_of(cast, start="2012-02-01", **NEGATIVE_JANUARY)
    submitted(cast, period)
    assert "31 of those days" in assert_doe_sees(cast, period, "uncovered_days", 3000)["text"]


def test_withdrawing_the_negative_months_file_does_not_hide_it(cast):
    text = plant.table(2, power=POWER[1:], gas=GAS[1:], own_use=OWN_USE[1:])
    period = period_of(cast, start="2012-02-01", text=text)
    assert with_code("uncovered_days", calculated_list(cast, period))["tonnes"] is None
    upload = plant.loaded(cast, period, power=[1000], gas=[1000], own_use=[3000])
    readings.withdraw(cast.editor, upload, "Not needed.")
    # The case is as it was, so the page has a worker look again.
    assert "Bringing the list up to date" in page(cast.owner, "period", period).content.decode()
    work()
    submitted(cast, period)
    assert_doe_sees(cast, period, "uncovered_days", 3000)


def test_moving_the_crediting_period_past_a_negative_month_shows_its_tonnes(cast):
    period = period_of(cast, start="2012-02-01", **NEGATIVE_JANUARY)
    edit = {"changed_on": date(2012, 2, 1), "reason": "A late start."}
    update_project(cast.owner, period.project, {"crediting_start": date(2012, 2, 1)}, **edit)
    (disclosure,) = calculated_list(cast, period)
    assert (disclosure["code"], disclosure["tonnes"]) == (
        "crediting_period_changed",
        pytest.approx(3000),
    )
    assert "A late start." in disclosure["text"]


def test_a_calculated_series_shows_the_tonnes_that_rest_on_it(cast):
    period = period_of(cast, reference=None)
    project = period.project
    factor = {"value": "2 MWh/t", "source": "The maker's data"}
    cleaning = project.inputs["gas_cleaning"] | {"EC_PJ": {"series": "new", "times": factor}}
    project = save_parameters(cast.owner, project, project.inputs | {"gas_cleaning": cleaning})
    upload = examined(cast.owner, project, plant.table(dust=[10] * 12), {"dust": ("EC_PJ", "t")})
    readings.confirm(cast.owner, upload)
    disclosure = with_code("calculated_not_measured", calculated_list(cast, period))
    assert disclosure["tonnes"] == pytest.approx(-1.3 * 2 * 120)


def second_half(cast, **columns):
    first = period_of(cast, end="2012-06-30", **columns)
    brought_to(cast, first, State.VERIFIED)
    return open_period(cast.owner, first.project, date(2012, 7, 1), date(2012, 12, 31))


def test_a_corrected_month_that_is_out_of_line_has_its_whole_effect(cast):
    days = [31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]
    period = second_half(cast, power=[300 * count for count in days])
    july = {"start": "2012-07-01", "end": "2012-08-01", "reason": "Invented"}
    correction = july | {"kind": "correction", "value": f"{600 * 31} MWh"}
    add_adjustment(cast.editor, series_named(period.project, "EG"), correction)
    disclosed = calculated_list(cast, period)
    assert with_code("unlike_earlier", disclosed)["tonnes"] == pytest.approx(0.9 * 300 * 31)


def test_power_that_is_out_of_line_has_a_chart_even_under_a_new_name(cast):
    days = [31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]
    power = [(300 if month < 6 else 390) * count for month, count in enumerate(days)]
    period = second_half(cast, power=power)
    mill, raw = plant.mill_of(period)
    edit = {"changed_on": period.start, "reason": "A new owner."}
    save_entry(cast.editor, period.project, "recipients", mill.pk, "works", raw, **edit)
    submitted(cast, period)
    assert_doe_sees(cast, period, "unlike_earlier", 0.9 * 90 * 184)
    assert "Verified months" in plant.doe_pages(cast, period)[0]


def test_a_ratio_is_out_of_line_although_each_series_is_usual(cast):
    gas = [20_000_000, 15_000_000, 20_000_000, 15_000_000] + [17_000_000] * 8
    power = [value / 2000 * (1 if month < 6 else 1.1) for month, value in enumerate(gas)]
    (disclosure,) = calculated_list(cast, second_half(cast, gas=gas, power=power))
    assert "ratio of mill" in disclosure["title"]
    assert disclosure["tonnes"] == pytest.approx(0.9 * 850 * 6)
