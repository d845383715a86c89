"""Edits that hide behind each other, or behind an honest one, keep their tonnes."""

from datetime import date, timedelta

import pytest

from calculations.cases.case import read_case
from calculations.cases.files import MemoryFiles
from projects.adjustments.services import add_adjustment, configure_series
from projects.cases.importing import import_case
from projects.periods.models import Period
from projects.periods.services import change_period
from projects.plant.models import Meter
from projects.plant.services import save_entry
from projects.readings.models import Series
from projects.readings.services import withdraw
from projects.shutdowns.services import record_shutdown, withdraw_shutdown
from tests.cdmportal.api.support import api_of
from tests.helpers import two_periods
from tests.helpers import workflow as flow
from tests.helpers.portal import calculated, examined, series_named
from tests.reports.disclosures import plant
from tests.reports.disclosures.plant import POWER, listed, period_of, with_code
from tests.reports.disclosures.test_period_edges import YEAR_END, following
from tests.support import yaml

pytestmark = pytest.mark.slow

_FRAME = """
format: 1
crediting_period: {start: 2012-01-01, end: 2018-12-31}
monitoring_period: {start: 2012-01-01, end: 2012-01-31}
"""
_STEAM = """
methodology: AM0018 v03.0.0
tables:
  before: {file: before.csv, time: start, every: day}
  after: {file: after.csv, time: start, every: day}
inputs:
  P_nameplate: 1000 t
  shifts_per_day: 1
  baseline:
    P: {table: before, column: P, unit: t}
    S: {table: before, column: S, unit: t}
  P: {table: after, column: P, unit: t}
  S: {table: after, column: S, unit: t}
  fuels:
    coal: {H: 100 %, CEF: 95 tCO2/TJ}
  boiler:
    pressure: 1 MPa
    temperature: saturated
    feedwater_temperature: 100 degC
    efficiency_baseline: 0.85
    efficiency_project: 0.85
"""
# The tCO2 of a tonne of steam: its enthalpy above the feedwater's, over the efficiency, times CEF.
PER_TONNE = (2777.12 - 418.68) / 1e6 / 0.85 * 95
_FUEL_SWITCH = """
methodology: ACM0009 v03.2
programme: CDM
tables:
  gas: {file: gas.csv, time: start, every: month}
inputs:
  natural_gas: {NCV: 0.036 GJ/Nm3, EF_CO2: 56.1 tCO2/TJ, upstream: gas_rest_of_world}
  processes:
    boiler:
      FF_project: {table: gas, column: gas, unit: Nm3}
      efficiency_baseline: {option: B, value: 80 %}
      efficiency_project: {table: gas, column: efficiency, unit: '%'}
      baseline_fuels:
        coal: {NCV: 25 GJ/t, EF_CO2: 94.6 tCO2/TJ, upstream: coal_underground}
"""
_COGENERATION = """
methodology: AM0048 v03.0.1
tables:
  t: {file: t.csv, time: start, every: month}
inputs:
  facilities:
    plant:
      fuels:
        gas:
          FC: {table: t, column: gas, unit: Nm3}
          NCV: 36 MJ/Nm3
          EF_CO2: 56.1 tCO2/TJ
          upstream: gas_rest_of_world
  recipients:
    mill:
      electricity:
        purchased:
          plant: {table: t, column: bought, unit: MWh}
        self_generated: {table: t, column: own, unit: MWh}
        EF_grid: 0.8 tCO2/MWh
        equipment:
          generator: {GC: 2 MW, MDH: 760 h}
        history:
          EL_GR: 30000 MWh
          fuels:
            diesel: {generated: 30000 MWh, efficiency: 36 %, CEF: 80 tCO2/TJ}
"""


def january_of(cast, case, **files):
    files = MemoryFiles({f"{name}.csv": text.encode() for name, text in files.items()})
    return import_case(cast.owner, read_case(yaml(_FRAME + case), files)).periods.get()


def disclosed(code, cast, period):
    calculated(cast.owner, Period.objects.get(pk=period.pk))
    return with_code(code, listed(cast.owner, period))


def shifts(first_day, steam):
    """One shift a day, which makes 1,000 t unless its steam is blank."""
    days = (first_day + timedelta(days=count) for count in range(len(steam)))
    rows = (f"{day},{used and 1000},{used}" for day, used in zip(days, steam, strict=True))
    return "\n".join(["start,P,S", *rows])


def steam_plant(cast, steam):
    before, after = shifts(date(2009, 5, 1), [1300] * 31), shifts(date(2012, 1, 1), steam)
    return january_of(cast, _STEAM, before=before, after=after)


def stopped(cast, period, start, end):
    return record_shutdown(
        cast.owner, period.project, {"start": start, "end": end, "reason": "Trip"}
    )


def test_a_shutdown_that_explains_blank_readings_hides_no_other(cast):
    period = steam_plant(cast, [1200] * 10 + [1600] * 3 + [1200] * 12 + [""] * 2 + [1200] * 4)
    stopped(cast, period, "2012-01-26", "2012-01-28")
    for day in (11, 12, 13):
        stopped(cast, period, f"2012-01-{day} 03:00", f"2012-01-{day} 03:05")
    disclosure = disclosed("shutdowns", cast, period)
    assert disclosure["tonnes"] == pytest.approx(3 * 400 * PER_TONNE, abs=0.1)
    assert "2012-01-26" not in disclosure["text"]


def test_a_withdrawn_shutdown_that_lowered_the_claim_is_disclosed(cast):
    period = steam_plant(cast, [1100] * 30 + [1250])
    trip = stopped(cast, period, "2012-01-11 03:00", "2012-01-11 03:05")
    withdraw_shutdown(cast.owner, trip, "A mistake.")
    disclosure = disclosed("deduction_removed", cast, period)
    assert disclosure["tonnes"] == pytest.approx(150 * PER_TONNE, abs=0.1)
    assert "A mistake." in disclosure["text"]


def test_a_baseline_that_gets_a_worse_month_is_disclosed(cast):
    period = steam_plant(cast, [1200] * 31)
    calculated(cast.owner, period)
    api = api_of(cast.owner, period.project)
    mapping = [{"column": k, "series": api.series_id("baseline", k), "unit": "t"} for k in "PS"]
    june = shifts(date(2009, 6, 1), [1500] * 30).encode()
    api.load("june.csv", june, {"time": "start", "every": "day"}, mapping)
    expected = 31 * 200 * 30 / 61 * PER_TONNE
    assert disclosed("parameter_changed", cast, period)["tonnes"] == pytest.approx(
        expected, abs=0.1
    )


def test_a_programme_with_a_higher_gwp_is_disclosed(cast):
    period = january_of(cast, _FUEL_SWITCH, gas="start,gas,efficiency\n2012-01,1000000,88")
    calculated(cast.owner, period)
    change_period(cast.owner, period, period.start, period.end, programme="VCS")
    # 36 TJ of gas take the place of 1.584 kt of coal. The GWP goes from 21 to 25.
    methane = 1.584 * 13.4 - 0.036 * 296
    disclosure = disclosed("parameter_changed", cast, period)
    assert disclosure["tonnes"] == pytest.approx(4 * methane)
    assert "Before: CDM. After: VCS." in disclosure["text"]


def test_two_changes_that_each_lift_a_cap_are_disclosed_together(cast):
    period = january_of(cast, _COGENERATION, t="start,gas,bought,own\n2012-01,220000,2000,100")
    mill, raw = plant.mill_of(period)
    larger = {"GC": "4 MW", "MDH": "760 h"}
    raw["electricity"]["equipment"] = {"generator": larger, "spare": larger}
    save_entry(cast.owner, period.project, "recipients", mill.pk, mill.name, raw)
    cap = 2 * 8000 * 31 / 366 - 100
    expected = 0.8 * (2000 - cap)
    assert disclosed("parameter_changed", cast, period)["tonnes"] == pytest.approx(expected)


def test_a_calibration_that_is_entered_and_then_edited_counts_as_first_entered(cast):
    first = {"date": "2011-10-01"}
    period = period_of(cast, end="2012-03-31", calibrations="{date: 2011-10-01}")
    period = following(cast, period, YEAR_END)
    meter = Meter.objects.get(project=period.project, name="main")
    for second in ({"date": "2012-12-20", "error_found": "8 %"}, {"date": "2012-09-28"}):
        raw = meter.inputs | {"calibrations": [first, second]}
        save_entry(cast.editor, period.project, "meters", meter.pk, "main", raw)
    disclosure = disclosed("meter_changed", cast, period)
    assert disclosure["tonnes"] == pytest.approx(0.08 * 0.9 * sum(POWER[9:]))
    assert "20/12/2012" in disclosure["text"]


def test_an_emergency_that_is_entered_and_then_shortened_is_disclosed(cast):
    period = period_of(cast, reference=None)
    api = api_of(cast.owner, period.project)
    inputs = api.get("parameters/")["inputs"]
    for end in ("2012-05-01 00:00", "2012-04-01 01:00"):
        emergency = {"start": "2012-04-01 00:00", "end": end, "reason": "A fire."}
        api.put("parameters/", {"inputs": inputs | {"abnormal_operation": [emergency]}})
    expected = 0.9 * POWER[3] * 719 / 720
    assert disclosed("deduction_removed", cast, period)["tonnes"] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("register", "stated", "twice"),
    [
        (13_300, {"kind": "correction", "value": "1500 MWh"}, 300),
        ("", {"kind": "gap", "method": "value", "value": "1200 MWh"}, 1000),
    ],
)
def test_a_counters_amount_that_both_periods_claim_is_disclosed(cast, register, stated, twice):
    readings = [*two_periods.REGISTER[:3], register, *two_periods.REGISTER[4:]]
    both = two_periods.TwoPeriods(
        cast, two_periods.months(readings), state=flow.State.DRAFT, **two_periods.COUNTER
    )
    march = stated | {"start": "2012-03-01", "end": "2012-04-01", "reason": "See the log."}
    add_adjustment(cast.owner, Series.objects.get(pk=both.series), march, ("log.txt", b"x"))
    flow.brought_to(cast, both.first, flow.State.VERIFIED)
    if not register:
        assert both.replace_with(two_periods.months([12_300], first=4)).status_code == 200
    assert disclosed("claimed_before", cast, both.second)["tonnes"] == pytest.approx(twice)


def test_a_retrofit_that_blocked_the_submission_and_was_removed_is_disclosed(cast):
    period = steam_plant(cast, [1200] * 31)
    api = api_of(cast.owner, period.project)
    inputs = api.get("parameters/")["inputs"]
    retrofit = {"start": "2012-01-10", "description": "New dryer"}
    api.put("parameters/", {"inputs": inputs | {"retrofits": [retrofit]}})
    calculated(cast.owner, Period.objects.get(pk=period.pk))
    api.put("parameters/", {"inputs": inputs})
    disclosure = disclosed("deduction_removed", cast, period)
    assert disclosure["tonnes"] == int(31 * 100 * PER_TONNE)
    assert "New dryer" in disclosure["text"]


def test_an_edit_that_is_taken_back_after_a_submission_is_disclosed(cast):
    period = period_of(cast)
    power = series_named(period.project, "EG")
    configure_series(cast.owner, power, {"multiplier": "0.9"}, power.meter_ids)
    flow.brought_to(cast, period, Period.State.CHANGES_REQUESTED)
    configure_series(cast.owner, power, {}, power.meter_ids)
    expected = 0.1 * 0.9 * sum(POWER)
    assert disclosed("above_earlier_version", cast, period)["tonnes"] == pytest.approx(expected)


def test_an_emergency_that_was_removed_before_the_period_before_is_disclosed(cast):
    first = period_of(cast, end="2012-03-31")
    api = api_of(cast.owner, first.project)
    inputs = api.get("parameters/")["inputs"]
    emergency = {"start": "2012-04-01 00:00", "end": "2012-05-01 00:00", "reason": "A fire."}
    api.put("parameters/", {"inputs": inputs | {"abnormal_operation": [emergency]}})
    api.put("parameters/", {"inputs": inputs})
    second = following(cast, first, YEAR_END)
    assert disclosed("deduction_removed", cast, second)["tonnes"] == pytest.approx(0.9 * POWER[3])


def test_a_change_that_pays_only_in_a_later_period_is_disclosed_there_once(cast):
    late = "{date: 2011-07-01}, {date: 2012-12-01, error_found: 6 %}"
    first = period_of(cast, end="2012-03-31", calibrations=late)
    plant.calibrated(cast, first, "2011-07-01", "2012-06-30")
    second = following(cast, first, date(2012, 9, 30))
    expected = 0.06 * 0.9 * sum(POWER[6:9])
    assert disclosed("meter_changed", cast, second)["tonnes"] == pytest.approx(expected)
    assert plant.calculated_list(cast, following(cast, second, date(2012, 11, 30))) == []


def test_an_error_that_was_found_and_erased_is_disclosed(cast):
    period = period_of(cast, end="2012-06-30")
    meter = Meter.objects.get(project=period.project, name="main")
    for error in ({"error_found": "8 %"}, {}):
        raw = meter.inputs | {
            "calibrations": [{"date": "2012-01-01"}, {"date": "2012-06-20"} | error]
        }
        save_entry(cast.editor, period.project, "meters", meter.pk, "main", raw)
    assert "8 %" in disclosed("meter_changed", cast, period)["text"]


HIGH_APRIL = [*POWER[:3], POWER[3] + 1500, *POWER[4:]]


def test_a_withdrawn_file_that_had_mended_a_reading_is_disclosed(cast):
    period = period_of(cast, power=HIGH_APRIL)
    withdraw(cast.owner, plant.loaded(cast, period, 4, power=[POWER[3]]), "A mistake.")
    assert disclosed("replaced_readings", cast, period)["tonnes"] == pytest.approx(0.9 * 1500)


def invoiced(cast, period, values):
    api = api_of(cast.owner, period.project)
    api.post(f"series/{series_named(period.project, 'EG').pk}/companions/", {"purpose": "invoices"})
    invoices = period.project.series.get(purpose="invoices")
    mapping = [{"column": "billed", "series": invoices.pk, "unit": "MWh"}]
    api.load("bills.csv", plant.table(billed=values).encode(), two_periods.MONTHLY, mapping)
    return invoices


@pytest.mark.parametrize("excess", [1500, 1000, 0])
def test_a_correction_is_disclosed_while_it_stays_above_the_invoice(cast, excess):
    period = period_of(cast, power=HIGH_APRIL)
    power = series_named(period.project, "EG")
    invoiced(cast, period, [POWER[0] - 20, *POWER[1:]])
    april = {"kind": "correction", "start": "2012-04-01", "end": "2012-05-01", "reason": "The log."}
    add_adjustment(
        cast.owner, power, april | {"value": f"{POWER[3] + excess} MWh"}, ("a.txt", b"x")
    )
    tonnes = [each["tonnes"] for each in plant.calculated_list(cast, period)]
    assert tonnes == ([pytest.approx(0.9 * excess)] if excess else [])


def test_a_multiplier_that_makes_the_invoices_agree_has_the_meters_excess(cast):
    period = period_of(cast)
    invoices = invoiced(cast, period, [power / 1.25 for power in POWER])
    configure_series(cast.owner, invoices, {"multiplier": "1.25"}, [])
    expected = 0.2 * 0.9 * sum(POWER)
    assert disclosed("meter_changed", cast, period)["tonnes"] == pytest.approx(expected)


def test_a_first_meter_that_excuses_the_invoices_is_disclosed(cast):
    period = period_of(cast)
    invoices = invoiced(cast, period, [0.95 * power for power in POWER])
    loose = {"max_error": "5 %", "calibration_interval": "5 years"}
    loose["calibrations"] = [{"date": "2011-12-01"}]
    meter = save_entry(cast.owner, period.project, "meters", None, "utility", loose)
    configure_series(cast.owner, invoices, {}, [meter.pk])
    expected = 0.05 * 0.9 * sum(POWER)
    assert disclosed("meter_changed", cast, period)["tonnes"] == pytest.approx(expected)


def test_the_same_deliveries_in_another_time_zone_are_refused(cast):
    text = "start,gas,efficiency\n2012-01-05 10:00,1000000,88\n2012-01-20 10:00,900000,88"
    period = january_of(cast, _FUEL_SWITCH.replace("every: month", "every: event"), gas=text)
    gas = {"gas": ("FF_project", "Nm3")}
    how = {"time": "start", "every": "event"}

    moved = examined(cast.owner, period.project, text, gas, timezone="Asia/Kolkata", **how)
    same = examined(cast.owner, period.project, text, gas, **how)

    assert "Withdraw that import first" in moved.checks["problems"][0]["text"]
    assert (same.checks["new"], same.checks["changed"]) == (0, 0)
