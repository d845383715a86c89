"""TOOL07 v07.0 by paragraph, on grids that are small enough to work out in a line."""

from datetime import datetime, timedelta

import pytest

from tests.calculations.methodologies.acm0012.plant import calculate
from tests.calculations.tools.grids import HEADER, THREE_UNITS, by_year, grid, grid_refusal, margin
from tests.calculations.tools.test_grid_build_margin import listing, sample, small_units
from tests.calculations.tools.test_grid_operating_margin import (
    DISPATCH,
    THREE_YEARS,
    TWO_YEARS,
    WET_YEAR,
    on_the_grid,
)
from tests.support import remarks, step


def with_columns(units, headers, **cells):
    """The list with more columns. `cells` has the added cells of some units, by name."""
    first, *rows = units.splitlines()
    blank = "," * headers.count(",")
    added = (f"{row},{cells.get(row.split(',')[0], blank)}" for row in rows)
    return "\n".join([f"{first},{headers}", *added]) + "\n"


def codes(result):
    return {remark.code for remark in result.remarks if remark.level == "warning"}


def importing(factor=""):
    units = THREE_UNITS + "Link,2018-01-01,no,no,500,\n"
    return with_columns(units, "import,import_tco2_per_mwh", Link=f"yes,{factor}")


def test_10j_an_import_is_must_run():
    result = grid(importing(0.6), om_method="simple")
    assert step(result, "s_must-run") == pytest.approx(700 / 1500)
    assert result.totals["OM"].value == pytest.approx(700 / 800)


def test_24_an_import_is_in_neither_the_build_margin_nor_its_total():
    assert sample(importing(), data_year=2018) == ["Gas"]
    assert step(grid(importing()), "EG_20") == pytest.approx(200)


@pytest.mark.parametrize(("factor", "emitted"), [("", 700), (0.6, 700 + 300)])
def test_25_an_import_takes_zero_or_the_exporting_grids_margin(factor, emitted):
    assert margin("OM", importing(factor)) == pytest.approx(emitted / 1500)


def test_an_import_that_is_not_marked_gets_a_warning():
    assert "grid_import_unmarked" in codes(grid(THREE_UNITS + "Imports from Laos,,no,no,5,5\n"))


def test_a_mark_that_is_neither_yes_nor_no_is_refused_at_its_cell():
    units = with_columns(THREE_UNITS, "retrofit", Gas="partly")
    assert "cell G3: “retrofit” is neither yes nor no for “Gas”" in grid_refusal(units)


def test_40a_the_mean_of_yearly_shares():
    large_wet = WET_YEAR.replace("Dam,,yes,no,600", "Dam,2017-01-01,yes,no,9600")
    years = dict.fromkeys(("y2014", "y2015", "y2016", "y2017"), THREE_UNITS)
    units = by_year(**years, y2018=large_wet)
    assert "supply 74.3%" in grid_refusal(units, om_method="simple")
    result = grid(units, om_method="simple", must_run_test="yearly_shares")
    assert step(result, "s_must-run") == pytest.approx((4 * 0.2 + 0.96) / 5)


def test_40a_long_term_shares():
    options = {"om_method": "simple", "must_run_test": "long_term"}
    result = grid(WET_YEAR, **options, long_term_shares=[0.45] * 10 + [0.57] * 5)
    assert step(result, "s_must-run") == pytest.approx(0.49)
    assert "supply 50.0%" in grid_refusal(WET_YEAR, **options, long_term_shares=[0.5] * 15)
    assert "at least 15" in grid_refusal(WET_YEAR, **options, long_term_shares=[0.4] * 14)


def steady(must_run_mw, other_mw):
    """A year's list, from the average MW of a dam and a gas plant of 0.5 tCO2/MWh."""
    other = other_mw * 8760
    dam = f"Dam,2014-01-01,yes,no,{must_run_mw * 8760},0\n"
    return HEADER + f"Gas,2015-01-01,no,no,{other},{other / 2}\n{dam}"


def test_40b_must_run_load_below_the_lowest_load():
    units = by_year(y2016=steady(50, 40), y2017=steady(60, 40), y2018=steady(70, 40))
    options = {"om_method": "simple", "must_run_test": "lowest_load"}
    loads = {"by_year": {2016: "55 MW", 2017: "60 MW", 2018: "68 MW"}}
    result = grid(units, **options, lowest_load=loads)
    assert (step(result, "P_k"), step(result, "LASL_avg")) == pytest.approx((60, 61))
    assert "which is 60.0 MW" in grid_refusal(units, **options, lowest_load="60 MW")
    assert "above the 100.0 MW" in grid_refusal(units, **options, lowest_load="61000 MW")
    assert "covers 1 of them" in grid_refusal(steady(50, 40), **options, lowest_load="60 MW")


def test_42b_an_ex_post_factor_may_lag():
    result = calculate(**on_the_grid(THREE_YEARS, data_lag=1), **TWO_YEARS)
    dry, wet = (700 / 1000 + 100 / 200) / 2, (230 / 1000 + 120 / 300) / 2
    assert [v.figures["BE"].value for v in result.vintages] == pytest.approx(
        [1000 * dry, 1000 * wet]
    )


ADJUSTED = {"om_method": "simple_adjusted", "data_year": 2018}
DEFAULT_LAMBDA = ADJUSTED | {"lambda_method": "default"}


@pytest.mark.parametrize(
    ("share", "value"), [(0.49, 0), (0.5, 0.05), (0.6, 0.15), (0.8, 0.4), (0.9, 0.6), (0.999, 1)]
)
def test_61_default_lambda(share, value):
    loads = {"lowest": "50 MW", "highest": "150 MW"}
    options = DEFAULT_LAMBDA | {"loads": loads, "must_run_shares": [share] * 5}
    assert margin("OM", steady(60, 40), **options) == pytest.approx((1 - value) * 0.5)


def test_61_default_lambda_needs_a_third_of_the_highest_load():
    loads = {"lowest": "49 MW", "highest": "150 MW"}
    assert "a third of" in grid_refusal(steady(60, 40), **DEFAULT_LAMBDA, loads=loads)


def hourly_load(hours=8760, scale=1):
    """A third of the hours each at 60, 100 and 140 MW."""
    start = datetime.fromisoformat("2018-01-01")
    rows = (f"{start + timedelta(hours=n)},{(60 + 40 * (n % 3)) * scale}\n" for n in range(hours))
    return "hour,load_mw\n" + "".join(rows)


LOAD_CURVE = ADJUSTED | {"lambda_method": "load_curve", "load_file": "hourly.csv"}


@pytest.mark.parametrize(
    ("must_run_mw", "line", "value"),
    # An average of 80 MW fills (60 + 90 + 90) / 3, and one of 90 MW fills (60 + 100 + 110) / 3.
    [(50, 50, 0), (60, 60, 0), (80, 90, 1 / 3), (90, 110, 2 / 3)],
)
def test_62_lambda_from_the_load_duration_curve(must_run_mw, line, value):
    result = grid(steady(must_run_mw, 100 - must_run_mw), hourly=hourly_load(), **LOAD_CURVE)
    assert (step(result, "EL_line"), step(result, "λ")) == pytest.approx((line, value))
    assert result.totals["OM"].value == pytest.approx((1 - value) * 0.5)
    assert not codes(result)


def test_62_the_load_must_cover_the_year_and_fit_the_list():
    units = steady(80, 20)
    assert "31/12/2018" in grid_refusal(units, hourly=hourly_load(8736), **LOAD_CURVE)
    assert "grid_load_differs" in codes(grid(units, hourly=hourly_load(scale=10), **LOAD_CURVE))


MERIT_ORDER = with_columns(THREE_UNITS, "merit_order", Dam=1, Coal=2, Gas=3)
BY_GENERATION = DISPATCH | {"dispatch_data": "generation"}


def dispatched(*hours):
    rows = (f"2018-01-01 {hour:02}:00,{cells}\n" for hour, cells in enumerate(hours))
    return "hour,project_mwh,Dam,Coal,Gas\n" + "".join(rows)


@pytest.mark.parametrize(
    ("cells", "factor"),
    # Coal emits 1 tCO2/MWh, and gas 0.5.
    [
        ("2,30,60,10", 0.5),  # Gas is exactly the top 10%.
        ("2,35,60,5", 62.5 / 65),  # The 10% falls on coal, which counts in full.
        ("30,20,60,20", 70 / 80),  # The project's output is above 10%.
        ("2,95,5,0", 5 / 100),
    ],
)
def test_66_to_69_the_top_of_the_dispatch(cells, factor):
    hourly = dispatched(cells, "0,1,1,1")
    assert margin("OM", MERIT_ORDER, hourly=hourly, **BY_GENERATION) == pytest.approx(factor)


def test_64_hourly_factors_are_weighted_by_the_projects_output():
    hourly = dispatched("2,30,60,10", "30,20,60,20")
    expected = (2 * 0.5 + 30 * 70 / 80) / 32
    assert margin("OM", MERIT_ORDER, hourly=hourly, **BY_GENERATION) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("units", "hourly", "words"),
    [
        (THREE_UNITS, dispatched("1,1,1,1", "1,1,1,1"), "merit_order"),
        (MERIT_ORDER, dispatched("1,1,1,1", "1,1,1,1").replace("Gas", "Oil"), "Gas"),
        (MERIT_ORDER, dispatched("1,1,1,1", "1,1,,1", "1,1,1,1"), "cell D3"),
        (MERIT_ORDER.replace("Gas", "Coal"), dispatched("1,1,1,1"), "Several units are called"),
    ],
)
def test_68_dispatch_data_must_cover_every_unit(units, hourly, words):
    assert words in grid_refusal(units, hourly=hourly, **BY_GENERATION)


def test_72_the_build_margin_may_be_fixed_beside_an_ex_post_operating_margin():
    result = grid(THREE_YEARS, 2018, bm_year=2017, weights="later_period")
    assert result.claim.value == pytest.approx(0.25 * 0.7 + 0.75 * 120 / 300)
    assert not codes(result)
    assert "build_margin_not_fixed" in codes(grid(THREE_YEARS, weights="later_period"))


def test_74_a_retrofit_stays_out_of_the_sample_but_in_the_total():
    # 20% of 300 MWh takes six units.
    units = with_columns(listing(*small_units(8), rest=220), "retrofit", N2="yes")
    assert margin("BM", units) == pytest.approx((1 + 3 + 4 + 5 + 6 + 7) / 60)
    whole = {"bm_method": "whole_list", "om_method": "none", "weights": ""}
    assert margin("BM", units, **whole) == pytest.approx((34 + 220) / 290)


AGED = listing(
    ("New", "2017-01-01", "no", 100, 60), ("Old", "2001-01-01", "no", 150, 180), rest=750
)
A2_COLUMNS = "ef_tco2_per_tj,efficiency,default_efficiency"


def test_79_a_sample_with_an_old_unit_takes_option_a2():
    units = with_columns(AGED, A2_COLUMNS, New="55,0.45,0.6", Old="90,0.27,0.36")
    result = grid(units, data_year=2018)
    # 55 × 0.0036 / 0.45 is 0.44, and 90 × 0.0036 / 0.36 is 0.9.
    assert result.totals["BM"].value == pytest.approx((100 * 0.44 + 150 * 0.9) / 250)
    assert result.totals["OM"].value == pytest.approx((60 + 180 + 750) / 1000)
    assert not codes(result)


def test_79_an_old_unit_with_no_default_efficiency_gets_a_warning():
    assert "isn't possible for: New, Old." in remarks(grid(AGED, data_year=2018), "warning")
    own = grid(with_columns(AGED, A2_COLUMNS, New="55,0.45,", Old="90,0.3,"), data_year=2018)
    assert "isn't possible for: Old." in remarks(own, "warning")
    assert own.totals["BM"].value == pytest.approx((100 * 0.44 + 150 * 1.08) / 250)


@pytest.mark.parametrize(
    ("method", "weights", "expected"),
    [
        ("none", "", 0.7),
        ("default_gas", "first_period", (0.7 + 0.326) / 2),
        ("default_oil", "first_period", (0.7 + 0.568) / 2),
        ("default_zero", "first_period", 0.7 / 2),
    ],
)
def test_90_to_92_the_simplified_combined_margin(method, weights, expected):
    options = {"bm_method": method, "bm_reason": "No dates are published.", "weights": weights}
    assert margin("CM", THREE_UNITS, **options) == pytest.approx(expected)
    assert "needs the average" in grid_refusal(THREE_UNITS, om_method="simple", **options)


@pytest.mark.parametrize(
    ("rows", "is_doubled"),
    [
        ({"Korba": 30, "Korba unit 1": 10, "Korba unit 2": 20}, True),
        ({"KORBA (total)": 90, "Korba #7": 10}, True),
        ({"Korba": 30, "Korba east": 10, "Korba west": 20}, True),
        ({"Korba": 30, "Korba ": 10, "korba": 20}, True),
        ({"Korba other units": 30, "Korba unit 1": 10, "Korba unit 2": 20}, False),
        ({"Korba": 30, "Korba east": 10}, False),
        ({"Korba": 30, "Korba II": 10}, False),
        ({"Korba 1": 30, "Korba 10": 10, "Korba 11": 20}, False),
    ],
)
def test_a_station_beside_its_own_units_gets_a_warning(rows, is_doubled):
    added = "".join(f"{name},,no,no,{mwh},{mwh}\n" for name, mwh in rows.items())
    assert ("grid_station_and_units" in codes(grid(THREE_UNITS + added))) == is_doubled
