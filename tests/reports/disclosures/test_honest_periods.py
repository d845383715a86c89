"""What an honest plant does needs no disclosure, and what only looks like it still gets one."""

from datetime import date

import pytest

from projects.periods.services import change_period
from projects.plant.models import Meter
from projects.plant.services import save_entry
from projects.shutdowns.services import record_shutdown
from tests.helpers.portal import imported
from tests.reports.disclosures import plant
from tests.reports.disclosures.plant import OWN_USE, POWER, calculated_list, period_of, with_code
from tests.reports.disclosures.test_later_periods import GAS, after

pytestmark = pytest.mark.slow


def codes(disclosures):
    return [each["code"] for each in disclosures]


def with_shutdown(cast, until, **august):
    """The second half-year. `august` scales that month's readings."""
    columns = {"power": list(POWER), "gas": list(GAS), "own_use": list(OWN_USE)}
    for name, share in august.items():
        columns[name][7] *= share
    period = after(cast, period_of(cast, end="2012-06-30", **columns))
    shutdown = {"start": "2012-08-01", "end": until, "reason": "The yearly overhaul."}
    record_shutdown(cast.editor, plant.present(period), shutdown)
    return period


@pytest.mark.parametrize(
    ("until", "running", "own_use"), [("2012-09-01", 0, 0), ("2012-08-21", 11 / 31, 0.9)]
)
def test_a_recorded_overhaul_is_not_disclosed(cast, until, running, own_use):
    period = with_shutdown(cast, until, power=running, gas=running, own_use=own_use)
    assert calculated_list(cast, period) == []


def test_a_shutdown_in_which_power_is_still_claimed_excuses_nothing(cast):
    (disclosure,) = calculated_list(cast, with_shutdown(cast, "2012-09-01", own_use=0))
    assert disclosure["tonnes"] == pytest.approx(1.3 * 31 * plant.daily_average(OWN_USE[:6]))


def test_the_second_half_of_a_year_with_many_unrelated_series_is_in_line(cast):
    first = imported(cast.owner, "am0048-steam").periods.get()
    change_period(cast.owner, first, first.start, date(2012, 6, 30))
    first.refresh_from_db()
    assert "unlike_earlier" not in codes(calculated_list(cast, after(cast, first)))


def test_a_factor_in_another_unit_is_disclosed_only_if_its_value_differs(cast):
    period = period_of(cast, reference=None)

    def restated(factor):
        mill, raw = plant.mill_of(period)
        raw["sources"]["grid"]["EF_Elec"] = factor
        save_entry(cast.editor, period.project, "recipients", mill.pk, mill.name, raw)
        return calculated_list(cast, period)

    assert codes(restated("900 kgCO2/MWh")) == ["unregistered"]
    raised = with_code("parameter_changed", restated("901 kgCO2/MWh"))
    assert raised["tonnes"] == pytest.approx(0.001 * sum(POWER))


def test_only_a_routine_calibration_is_not_disclosed(cast):
    """The meter is next due on 1 January 2013, and the period is July to November."""
    period = after(cast, period_of(cast, end="2012-06-30"), date(2012, 11, 30))
    meter = Meter.objects.get(project=period.project, name="main")

    def listed_with(day, error="0.5 %", **changed):
        rows = [*meter.inputs["calibrations"], {"date": day, "error_found": error}]
        raw = meter.inputs | {"calibrations": rows} | changed
        save_entry(cast.editor, period.project, "meters", meter.pk, "main", raw)
        return [(each["code"], each["tonnes"]) for each in calculated_list(cast, period)]

    disclosed = [("meter_changed", 0)]
    assert listed_with("2012-09-01") == []
    assert listed_with("2012-06-30") == disclosed
    assert listed_with("2012-09-01", calibration_interval="5 years") == disclosed
    # It was entered after the due date, so it may hide a lapse in the next period.
    assert listed_with("2012-12-31") == disclosed
    assert listed_with("2012-09-01", error="-2.5 %") == disclosed
    # Erasing that error takes away its warning about July and August.
    in_doubt = plant.reductions(POWER[6:8], OWN_USE[6:8])
    assert listed_with("2012-09-01") == [("meter_changed", pytest.approx(in_doubt))]


def test_an_added_calibration_that_mends_a_lapse_is_disclosed(cast):
    period = period_of(cast, calibrations=plant.LATE)
    plant.calibrated(cast, period, "2011-07-01", "2012-06-30", "2012-10-01")
    (disclosure,) = calculated_list(cast, period)
    assert disclosure["tonnes"] == pytest.approx(0.9 * 0.02 * sum(POWER[6:9]))
