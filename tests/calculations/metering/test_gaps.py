import json
from dataclasses import asdict
from datetime import date

import pytest

from calculations.equations import Span
from calculations.problems import Problem
from tests.calculations.metering.plant import (
    FEBRUARY_HOURS,
    adjusted,
    calculate,
    cleaning,
    diesel,
    gap,
    meter,
    monthly,
    plant,
    problems,
    refused,
    remarks_with_code,
    table,
    tonnes,
)
from tests.support import series, step

NO_POWER = monthly(power=[100, None, 300])
NO_GAS = monthly(gas=[1000, None, 1200])


def test_a_gap_names_its_time_in_a_form_that_survives_json():
    (problem,) = problems(plant(), NO_POWER)
    february = Span.of_days(date(2012, 2, 1), date(2012, 2, 29), "UTC")
    assert problem.span == (february.start, february.end)
    assert Problem(**json.loads(json.dumps(asdict(problem)))) == problem


def test_what_earns_credit_is_filled_with_zero():
    result = calculate(plant(adjusted(gap())), NO_POWER)
    assert result.totals["ER"].value == pytest.approx(400)
    (effect,) = result.adjustments
    assert effect.compared_with == "the series' mean"
    assert effect.effect == pytest.approx(-400 / 62 * 29)
    assert [remark.level for remark in remarks_with_code(result, "deviation")] == ["note"]


def test_project_electricity_is_filled_at_capacity_plus_a_tenth():
    inputs = plant(gas_cleaning=cleaning(**adjusted(gap(capacity="20 kW"))))
    expected = 600 - (5 + 6 + 0.02 * FEBRUARY_HOURS * 1.1)
    assert tonnes(inputs, monthly(cleaning=[5, None, 6])) == pytest.approx(expected)


def test_project_fuel_is_filled_at_capacity():
    fuel = diesel(FF=series("diesel", "t", **adjusted(gap(capacity="10 kg/h"))))
    expected = 600 - (1 + 2 + 0.01 * FEBRUARY_HOURS) * 40 * 75 / 1000
    tables = monthly(diesel=[1, None, 2])
    assert tonnes(plant(auxiliary_fuels=fuel), tables) == pytest.approx(expected)


@pytest.mark.parametrize("readings", [[5, None, 6], [0, None, 0]])
def test_a_capacity_that_is_needed_is_asked_for(readings):
    inputs = plant(gas_cleaning=cleaning(**adjusted(gap())))
    (problem,) = problems(inputs, monthly(cleaning=readings))
    assert problem.path[-3:] == ("adjustments", "1", "capacity")


def test_a_capacity_below_the_readings_is_refused():
    inputs = plant(gas_cleaning=cleaning(**adjusted(gap(capacity="1 kW"))))
    assert "read at up to" in refused(inputs, monthly(cleaning=[5, None, 6]))


def test_waste_gas_is_filled_high_even_where_zero_would_leave_it_under_the_cap():
    assert "capacity" in refused(plant(gas=adjusted(gap()), yearly_cap="36600 Nm3"), NO_GAS)
    inputs = plant(gas=adjusted(gap(capacity="20 Nm3/h")), yearly_cap="36600 Nm3")
    assert tonnes(inputs, NO_GAS) == pytest.approx(600 * 9100 / (2200 + 20 * FEBRUARY_HOURS))


def test_waste_gas_in_a_gap_is_high_under_the_cap_and_zero_in_its_share_of_fuel():
    # Below the cap more gas raises f_wg. Above it, f_cap falls faster.
    inputs = plant(
        gas=adjusted(gap(capacity="5 Nm3/h")),
        yearly_cap="14640 Nm3",
        f_wg={"method": "fuel_shares", "NCV_WG": "10 MJ/Nm3"},
        auxiliary_fuels=diesel(),
    )
    result = calculate(inputs, monthly(gas=[1000, None, 1200], diesel=[0.1, 0.2, 0.2]))
    f_wg = 22 / (22 + 20)
    f_cap = 3640 / (2200 + 5 * FEBRUARY_HOURS)
    assert step(result, "BE") == pytest.approx(600 * f_wg * f_cap)


def test_a_property_takes_its_worst_case_and_only_a_true_one():
    def burning(**more):
        return plant(auxiliary_fuels=diesel(NCV=series("ncv", "GJ/t", **adjusted(gap(**more)))))

    tables = monthly(diesel=[1, 1, 1], ncv=[41, None, 43])
    assert "worst possible value" in refused(burning(), tables)
    assert "isn't the worst case" in refused(burning(capacity="42 GJ/t"), tables)
    expected = 600 - (41 + 44 + 43) * 75 / 1000
    assert tonnes(burning(capacity="44 MJ/kg"), tables) == pytest.approx(expected)


@pytest.mark.parametrize("value", ["174000 kWh", "250 kW"])
def test_a_stated_value_is_a_total_or_a_rate(value):
    result = calculate(plant(adjusted(gap("value", value=value, evidence="Bill"))), NO_POWER)
    assert result.totals["ER"].value == pytest.approx(400 + 174)
    (effect,) = result.adjustments
    assert effect.effect == pytest.approx(174)
    assert effect.compared_with == "the conservative treatment"


def test_only_time_without_a_reading_is_filled():
    whole = {"start": "2012-01-01", "end": "2012-04-01"}
    assert tonnes(plant(adjusted(gap("value", value="250 kW", **whole))), NO_POWER) == 574
    total = plant(adjusted(gap("value", value="600 MWh", **whole)))
    assert "has some readings" in refused(total, NO_POWER)


def test_the_untreated_rest_of_a_gap_still_stops_the_calculation():
    text = refused(plant(adjusted(gap(end="2012-02-11"))), NO_POWER)
    assert "11/02/2012 to 29/02/2012" in text


def test_a_total_is_shared_between_vintages():
    stamps = ["2011-11-01", "2011-12-01", "2012-01-01", "2012-02-01"]
    tables = {"t": ("month", table(stamps, gas=[1, 2, 3, 4], power=[10, None, None, 20]))}
    power = adjusted(gap("value", value="62 MWh", start="2011-12-01", end="2012-02-01"))
    result = calculate(plant(power), tables, start="2011-11-01", end="2012-02-29")
    assert [v.figures["ER"].value for v in result.vintages] == pytest.approx([41, 51])


def test_absent_rows_are_filled_on_the_series_own_grid():
    stamps = [f"2012-01-01 {hour:02}:00" for hour in (*range(5), *range(9, 24))]
    tables = monthly() | {"h": ("hour", table(stamps, power=range(1, 21)))}
    first_day = {"start": "2012-01-01", "end": "2012-01-02"}
    power = {"table": "h"} | adjusted(gap("value", value="2 MW", **first_day))
    result = calculate(plant(power), tables, end="2012-01-01")
    (column,) = (n for n in result.nodes if n.label and n.label.name.endswith("adjusted"))
    assert column.values.tolist() == [*range(1, 6), 2, 2, 2, 2, *range(6, 21)]


def test_a_check_meter_fills_with_its_own_multiplier_and_calibration():
    check = series("check", "kWh", multiplier=1000, meter="spare")
    power = {"check_meter": check} | adjusted(gap("check_meter", evidence="Sheet"))
    tables = monthly(power=[100, None, 300], check=[100, 200, 300])
    meters = {"spare": meter("2010-06-01", "2012-06-01")}
    assert tonnes(plant(power), tables, meters=meters) == pytest.approx(400 + 200 * 0.99)


def test_a_check_meter_must_be_there_and_have_the_readings():
    treated = adjusted(gap("check_meter"))
    assert "has no check meter" in refused(plant(treated), NO_POWER)
    tables = monthly(power=[100, None, 300], check=[100, None, 300])
    text = refused(plant(treated | {"check_meter": series("check", "MWh")}), tables)
    assert text.startswith("t.csv, cell D3")


def test_a_method_without_evidence_blocks_submission():
    result = calculate(plant(adjusted(gap("value", value="174 MWh"))), NO_POWER)
    assert [remark.level for remark in remarks_with_code(result, "deviation")] == ["blocker"]


def test_a_treatment_gives_way_to_readings_that_arrive_later():
    result = calculate(plant(adjusted(gap())))
    assert result.totals["ER"].value == 600
    assert result.adjustments == []
    assert len(remarks_with_code(result, "idle_adjustment")) == 1


@pytest.mark.parametrize(
    ("adjustment", "message"),
    [
        (gap(end="2012-01-15"), "end time isn't after the start time"),
        (gap(reason=""), "“Reason” is missing"),
        (gap("value"), "“Value” is missing"),
        (gap("value", value="5 t"), "isn't a unit of electricity"),
        (gap(capacity="5 MWh"), "A capacity is a rate"),
        (gap(methd="value"), "Did you mean “method”"),
    ],
)
def test_a_faulty_adjustment_is_named(adjustment, message):
    text = refused(plant(adjusted(adjustment)), NO_POWER)
    assert message in text
    assert "EG.adjustments.1" in text
