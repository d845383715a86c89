"""A winter's purchases under one cap. The generator could make 16,000 MWh in twelve months."""

import pytest

from tests.calculations.methodologies.am0048.plant import FACILITY, GENERATOR, METHODOLOGY, POWER
from tests.support import run, series, step

# The months from July 2010 to December 2011.
MONTHS = [f"{2010 + n // 12}-{n % 12 + 1:02}-01" for n in range(6, 24)]
WINTER = {"2010-12-01": 12_000, "2011-01-01": 8000}


def calculate(bought=WINTER, own=(), start="2010-07-01", end="2011-06-30", power=(), **frame):
    rows = [f"{month},0,0,{bought.get(month, 0)},{dict(own).get(month, 0)}" for month in MONTHS]
    inputs = {
        "facilities": {"north": FACILITY},
        "recipients": {"mill": {"electricity": POWER | dict(power)}},
    }
    tables = {"t": ("month", "\n".join(["start,fuel,export,bought,own", *rows]))}
    return run(METHODOLOGY, inputs, tables, start, end, **{"cap_year": "monitoring"} | frame)


def credited_mwh(result):
    return [vintage.figures["BE"].value / 0.75 for vintage in result.vintages]


def test_calendar_years_cap_each_side_of_new_year():
    expected = [16_000 * 184 / 365, 16_000 * 181 / 365]
    assert credited_mwh(calculate(cap_year="calendar")) == pytest.approx(expected)


def test_vintages_share_the_cap_of_their_twelve_months():
    # Self-generation leaves room for 15,000 of the 20,000 MWh.
    assert credited_mwh(calculate(own={"2011-05-01": 1000})) == pytest.approx([9000, 6000])


def test_the_rest_of_the_period_has_its_own_scaled_cap():
    result = calculate(WINTER | {"2011-12-01": 12_000}, end="2011-12-31")
    # The second twelve months hold 29 February 2012.
    assert credited_mwh(result) == pytest.approx([9600, 6400 + 16_000 * 184 / 366])


def test_equipment_that_ends_at_new_year_leaves_no_room_for_later_purchases():
    equipment = {"old": GENERATOR | {"credited_until": "2010-12-31"}, "new": GENERATOR}
    result = calculate(power={"equipment": equipment})
    assert credited_mwh(result) == pytest.approx([12_000, 16_000 * 181 / 365])


def test_the_closing_period_gives_back_what_the_twelve_months_do_not_earn():
    # Alone, each half has room. Together, 14,000 MWh of self-generation leave 2,000 MWh.
    readings = {"bought": {"2010-12-01": 3000, "2011-01-01": 3000}, "own": {"2011-05-01": 14_000}}
    assert calculate(**readings, end="2010-12-31").totals["ER"].value == pytest.approx(2250)
    earlier = [{"start": "2010-07-01", "end": "2010-12-31", "reductions": "2250 tCO2"}]
    closing = calculate(**readings, start="2011-01-01", earlier_periods=earlier)
    assert step(closing, "ER_back") == pytest.approx(2250 - 2000 * 0.75)


def test_a_gap_moves_no_credit_to_the_vintage_with_the_higher_factor():
    # The factors are 0.6 + 0.2 / 4 = 0.65 in 2010, and 0.6 + 1 / 4 = 0.85 in 2011.
    power = {"EF_grid": {"by_year": {"2010": "0.2 tCO2/MWh", "2011": "1 tCO2/MWh"}}}
    bought = {"2010-12-01": 16_000, "2011-01-01": 16_000}
    assert calculate(bought, power=power).totals["BE"].value == pytest.approx(8000 * (0.65 + 0.85))

    december = {"start": "2010-12-01", "end": "2011-01-01"}
    gap = {"kind": "gap", **december, "method": "conservative", "reason": "Meter away"}
    power["purchased"] = {"north": series("bought", "MWh", adjustments=[gap])}
    result = calculate(bought | {"2010-12-01": ""}, power=power)
    assert result.totals["BE"].value == pytest.approx(16_000 * 0.65)
