import pytest

from tests.calculations.methodologies.acm0012.plant import calculate, plant, refused
from tests.calculations.tools.grids import (
    HEADER,
    OPTIONS,
    THREE_UNITS,
    by_year,
    grid,
    grid_refusal,
    margin,
)
from tests.support import remarks, step

WET_YEAR = (
    HEADER + "Coal,2001-01-01,no,no,100,110\nGas,2016-05-01,no,no,300,120\nDam,,yes,no,600,0\n"
)
THREE_YEARS = by_year(y2016=THREE_UNITS, y2017=WET_YEAR, y2018=THREE_UNITS)
HOURLY = "hour,project_mwh,marginal_tco2_per_mwh\n"
DISPATCH = {"om_method": "dispatch", "dispatch_file": "hourly.csv"}


def test_simple_leaves_out_must_run_units():
    result = grid(THREE_UNITS, om_method="simple")
    assert result.totals["OM"].value == pytest.approx((600 + 100) / (600 + 200))
    assert "checked on 1 of the five years" in remarks(result, "warning")


def test_simple_is_refused_at_half_must_run():
    half = THREE_UNITS.replace("yes,no,200", "yes,no,800")
    assert "supply 50.0% of the grid" in grid_refusal(half, om_method="simple")


def test_the_must_run_share_is_over_the_last_five_years():
    dry = dict.fromkeys(("y2014", "y2015", "y2016", "y2017"), THREE_UNITS)
    result = grid(by_year(y2013=WET_YEAR, **dry, y2018=WET_YEAR), om_method="simple")
    assert step(result, "s_must-run") == pytest.approx((4 * 200 + 600) / 5000)
    assert result.totals["OM"].value == pytest.approx((110 + 120) / (100 + 300))
    assert remarks(result, "warning") == ""


def test_stated_must_run_shares_stand_in_for_absent_years():
    shares = ["60 %", "55 %", "50 %", "50 %", "40 %"]
    assert "supply 51.0%" in grid_refusal(THREE_UNITS, om_method="simple", must_run_shares=shares)


def test_average_takes_all_units():
    assert margin("OM", THREE_UNITS) == pytest.approx(700 / 1000)


def test_simple_adjusted_mixes_the_two_groups_by_lambda():
    units = THREE_UNITS.replace("yes,no,200,0", "yes,no,200,20")
    options = {"om_method": "simple_adjusted", "lambda": "10 %"}
    assert margin("OM", units, **options) == pytest.approx(0.9 * 700 / 800 + 0.1 * 20 / 200)


def test_ex_ante_weights_three_years_by_generation():
    units = by_year(y2015=WET_YEAR, y2016=THREE_UNITS, y2017=WET_YEAR, y2018=THREE_UNITS)
    result = grid(units, om_method="simple", timing="ex_ante")
    assert result.totals["OM"].value == pytest.approx((700 + 230 + 700) / (800 + 400 + 800))
    # The build margin is the last year's: its two dated units, of which coal is too old.
    assert result.totals["BM"].value == pytest.approx(100 / 200)
    assert str(result.span) == "01/01/2016 to 31/12/2018"


def test_ex_ante_takes_each_years_own_lambda():
    options = {
        "om_method": "simple_adjusted",
        "lambda": {"by_year": {2016: 0, 2017: 0.2, 2018: 0.1}},
    }
    expected = (700 / 800 + 0.8 * 230 / 400 + 0.9 * 700 / 800) / 3
    assert margin("OM", THREE_YEARS, timing="ex_ante", **options) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("units", "year", "options", "rule"),
    [
        (THREE_UNITS, None, {"timing": "ex_ante"}, "has no column “year”"),
        (by_year(y2016=WET_YEAR, y2018=WET_YEAR), None, {"timing": "ex_ante"}, "no rows for 2017"),
        (THREE_YEARS, 2019, {}, "needs data for 2019"),
        (THREE_UNITS, 2019, {}, "doesn't state its year"),
        (THREE_UNITS, 2019, {"data_year": 2018}, "needs data for 2019"),
        (THREE_YEARS, None, {"data_year": 2018}, "has a column for the year"),
        (THREE_YEARS, None, DISPATCH | {"timing": "ex_ante"}, "only ex post"),
        (THREE_UNITS, None, {"bm_method": "whole_list"}, "needs all the grid's units"),
        (THREE_UNITS, None, {"lambda": 0.1}, "applies only when om_method is simple_adjusted"),
        (THREE_UNITS, None, DISPATCH | {"timezone": "Mars"}, "is not a time zone"),
        (THREE_UNITS, None, {"file": "unit.csv"}, "Did you mean “units.csv”?"),
    ],
)
def test_refused(units, year, options, rule):
    assert rule in grid_refusal(units, year, **options)


def test_dispatch_data_are_weighted_by_the_projects_output():
    hourly = HOURLY + "2018-01-01 00:00,10,0.9\n2018-01-01 01:00,30,0.5\n2018-01-01 02:00,0,1.2\n"
    expected = (10 * 0.9 + 30 * 0.5) / 40
    assert margin("OM", THREE_UNITS, hourly=hourly, **DISPATCH) == pytest.approx(expected)


def test_a_blank_in_the_dispatch_data_stops_the_calculation():
    hourly = HOURLY + "2018-01-01 00:00,10,0.9\n2018-01-01 01:00,30,\n2018-01-01 02:00,5,1.2\n"
    assert "hourly.csv, cell C3" in grid_refusal(THREE_UNITS, hourly=hourly, **DISPATCH)


def on_the_grid(units, hourly="", **options):
    inputs = plant()
    inputs["recipients"]["mill"]["sources"]["grid"]["EF_Elec"] = {"grid_factor": "Grid"}
    files = {"units.csv": units, "hourly.csv": hourly}
    return {"inputs": inputs, "files": files, "grid_factors": {"Grid": OPTIONS | options}}


TWO_YEARS = {
    "start": "2017-01-01",
    "end": "2018-12-31",
    "tables": {"t": ("year", "start,gas,power\n2017,1000,1000\n2018,1000,1000\n")},
}


def test_ex_post_each_vintage_takes_its_own_year():
    result = calculate(**on_the_grid(THREE_YEARS), **TWO_YEARS)
    wet, dry = (230 / 1000 + 120 / 300) / 2, (700 / 1000 + 100 / 200) / 2
    assert [v.figures["BE"].value for v in result.vintages] == pytest.approx(
        [1000 * wet, 1000 * dry]
    )


def test_ex_ante_all_vintages_share_one_factor():
    result = calculate(**on_the_grid(THREE_YEARS, timing="ex_ante"), **TWO_YEARS)
    factor = ((700 + 230 + 700) / 3000 + 100 / 200) / 2
    assert [v.figures["BE"].value for v in result.vintages] == pytest.approx([1000 * factor] * 2)
    assert result.vintages[1].exhibits == []


def test_a_project_takes_the_dispatch_data_of_its_own_hours():
    hours = [f"2012-01-0{d} {h:02}:00,5,{d * 0.4:.1f}\n" for d in (1, 2) for h in range(24)]
    units = THREE_UNITS.replace("2016", "2010")
    case = on_the_grid(units, HOURLY + "".join(hours), data_year=2012, **DISPATCH)
    assert step(
        calculate(**case, start="2012-01-02", end="2012-01-02"), "EF_grid,OM"
    ) == pytest.approx(0.8)
    assert "no reading for 03/01/2012" in refused(**case, start="2012-01-02", end="2012-01-03")


def test_a_project_cant_use_a_build_margin_alone():
    case = on_the_grid(THREE_UNITS, om_method="none", weights="")
    assert "needs the combined margin" in refused(**case)
