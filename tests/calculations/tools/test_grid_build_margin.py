import random

import pytest

from calculations.results.exhibits import ColumnTable
from tests.calculations.tools.grids import HEADER, grid, grid_refusal, margin
from tests.support import remarks


def listing(*units, rest):
    """Each unit is a name, a date, whether it is CDM, MWh and tCO2. `rest` MWh have no date."""
    rows = [f"{name},{day},no,{cdm},{mwh},{co2}\n" for name, day, cdm, mwh, co2 in units]
    return HEADER + "".join(rows) + f"Rest,,no,no,{rest},{rest}\n"


def small_units(count):
    """10 MWh each. N1 is the newest and emits 1 t, N2 emits 2 t, and so on."""
    return [(f"N{n}", f"2018-{12 - n:02}-01", "no", 10, n) for n in range(1, count + 1)]


def sample(units, **options):
    exhibits = grid(units, **options).vintages[0].exhibits
    (table,) = (exhibit for exhibit in exhibits if isinstance(exhibit, ColumnTable))
    return [label.split()[0] for label in table.columns[0].rows.labels]


def test_the_newest_units_that_reach_a_fifth_count_the_last_whole():
    # 20% of 310 MWh is 62, which takes seven units.
    units = listing(*small_units(8), rest=230)
    assert margin("BM", units) == pytest.approx((1 + 2 + 3 + 4 + 5 + 6 + 7) / 70)


def test_exactly_a_fifth_is_enough():
    assert len(sample(listing(*small_units(8), rest=220))) == 6


def test_the_five_newest_win_if_they_generate_more():
    assert margin("BM", listing(*small_units(8), rest=20)) == pytest.approx(15 / 50)


@pytest.mark.parametrize(("cdm_in_total", "count"), [(False, 6), (True, 8)])
def test_cdm_units_stay_out_of_the_sample_but_may_count_in_the_total(cdm_in_total, count):
    # 20% of 300 MWh is 60; with the wind farm's 100, it is 80.
    units = listing(("Wind", "2018-12-01", "yes", 100, 0), *small_units(9), rest=210)
    assert sample(units, cdm_in_total=cdm_in_total) == [f"N{n}" for n in range(1, count + 1)]


AGEING = [
    ("New", "2017-01-01", "no", 100, 50),
    ("Wind", "2015-01-01", "yes", 60, 0),
    ("Solar", "2012-01-01", "yes", 30, 0),
    ("Old", "2008-06-01", "no", 150, 150),
    ("Older", "2001-01-01", "no", 150, 180),
]


def test_cdm_units_replace_those_over_ten_years_old():
    # 20% of 750 MWh is 150.
    units = listing(*AGEING, rest=350)
    assert sample(units, data_year=2018) == ["New", "Wind"]
    assert margin("BM", units, data_year=2018) == pytest.approx(50 / 160)


def test_old_units_come_back_if_cdm_units_fall_short():
    # 20% of 1,000 MWh is 200, and the first three make only 190.
    units = listing(*AGEING, rest=600)
    assert sample(units, data_year=2018) == ["New", "Wind", "Solar", "Old"]


@pytest.mark.parametrize(("day", "second"), [("2018-06-01", "Old"), ("2018-06-02", "Wind")])
def test_age_can_be_judged_on_a_stated_day(day, second):
    header, *rows = listing(*AGEING[:4], rest=500).splitlines()
    units = "\n".join([f"year,{header}", *(f"2018,{row}" for row in rows)])
    options = {"timing": "ex_ante", "om_method": "none", "weights": "", "as_of": day}
    assert sample(units, **options) == ["New", second]


def test_a_list_with_no_year_says_when_age_was_judged():
    assert "01/01/2017" in remarks(grid(listing(*AGEING, rest=350)), "note")


def test_units_of_one_day_come_in_together_whatever_the_order_of_rows():
    units = [*small_units(5), *((f"Twin{n}", "2017-01-01", "no", 10, 8 + n) for n in range(3))]
    for seed in range(4):
        random.Random(seed).shuffle(units)
        assert margin("BM", listing(*units, rest=220)) == pytest.approx((15 + 8 + 9 + 10) / 80)


def test_too_few_dated_units_are_refused():
    assert "don't reach the 20%" in grid_refusal(listing(*small_units(5), rest=1000))


def test_a_unit_from_the_future_is_refused():
    units = listing(("Typo", "2081-01-01", "no", 10, 5), rest=10)
    assert "cell B2: “Typo” was commissioned long after" in grid_refusal(units, data_year=2018)
