"""The workbook, the report and the plant's diagram put a reading where the equations put it."""

from datetime import timedelta

import pytest

from calculations.results.trace import read_trace, write_trace
from reports.disclosures.profiles import series_profile
from reports.documents.monitoring_report.monthly import monthly_columns
from reports.documents.monitoring_report.parameters import Parameter
from reports.plant.totals import totals_of
from reports.workbook import build_workbook
from reports.workbook.amounts import input_of, monitored_amounts
from tests.helpers.spreadsheets import Spreadsheet
from tests.reports.workbook.workbook_cases import bills_around_a_shutdown, table
from tests.support import run, series, yaml

STEAM, POWER = ("inputs", "S"), ("inputs", "recipients", "mill", "EG")
PLANT = """
P_nameplate: 100 t
shifts_per_day: 3
boiler:
  {pressure: 1 MPa, temperature: saturated, feedwater_temperature: 100 degC,
   efficiency_baseline: 80 %, efficiency_project: 80 %}
fuels: {coal: {H: 100 %, CEF: 100 tCO2/TJ}}
"""


def night_shifts(steam_hours):
    """Shifts from 06:00 on 30/12/2012. A shift takes 120, 144, 160 or 176 t, by its day."""
    shift, first = timedelta(hours=8), "2012-12-30 06:00"
    readings = [
        tonnes * steam_hours / 8
        for tonnes in (120, 144, 160, 176)
        for _ in range(24 // steam_hours)
    ]
    tables = {
        "b": ("8 hours", table("2010-06-01 06:00", shift, P=[100] * 90, S=[200] * 90)),
        "t": ("8 hours", table(first, shift, P=[100] * 12)),
        "s": (f"{steam_hours} hours", table(first, timedelta(hours=steam_hours), S=readings)),
    }
    logs = {
        "baseline": {"P": series("P", "t", "b"), "S": series("S", "t", "b")},
        "P": series("P", "t"),
        "S": series("S", "t", "s"),
    }
    return run("AM0018 v03.0.0", yaml(PLANT) | logs, tables, "2012-12-30", "2013-01-02")


def in_report(result, path):
    leaves = [n for n in result.nodes if n.op == "readings" and input_of(n).path == path]
    label = input_of(leaves[0]).label
    parameter = Parameter(label.symbol, label.name, label.scope, path, None, None, leaves)
    (column,) = monthly_columns(result, [parameter])
    return column.cells


def in_workbook(result, heading):
    columns = Spreadsheet(build_workbook(result)).columns("Monthly").values()
    (cells,) = (cells for cells in columns if heading in cells[3].value)
    return [cell.value for row, cell in cells.items() if row >= 7]


@pytest.mark.parametrize("steam_hours", [8, 2])
def test_a_night_shift_counts_whole_in_the_month_in_which_it_starts(steam_hours):
    result = read_trace(write_trace(night_shifts(steam_hours)))
    december, january = 3 * (120 + 144), 3 * (160 + 176)

    assert totals_of(result)[STEAM].value == december + january
    assert in_report(result, STEAM) == ["792", "792", "1,008", "1,008", "1,800"]
    assert in_workbook(result, "Steam used") == [december, december, january, january]


def test_a_bill_is_shared_by_running_time_as_the_reductions_are():
    result = read_trace(write_trace(bills_around_a_shutdown()))

    assert result.vintages[0].monthly["ER"] == pytest.approx([248, 0, 248], abs=1e-3)
    assert in_report(result, POWER) == ["310", "0", "310", "620"]
    assert in_workbook(result, ": mill") == pytest.approx([310, 0, 310, 620])


@pytest.mark.parametrize("days", [("2013-01-01", "2013-01-31"), ("2013-03-01", "2013-03-31")])
def test_a_shutdown_outside_the_period_takes_no_share_of_a_bill_on_its_edge(days):
    result = read_trace(write_trace(bills_around_a_shutdown(*days)))

    assert totals_of(result)[POWER].value == pytest.approx(31 * 10)
    assert in_workbook(result, ": mill") == pytest.approx([310, 310])


def test_the_profile_that_disclosures_compare_loses_no_night_shift():
    result = night_shifts(8)
    amounts = monitored_amounts(result.nodes, result.span)
    (columns,) = (nodes for (owner, _unit), nodes in amounts.items() if owner.path == STEAM)
    months = series_profile(list(STEAM), "Steam", columns, True, result)["months"]
    # By the clock, the night shift of 31 December has six of its eight hours in January, and
    # that of 2 January has six after the period.
    assert months["2013-01"] == pytest.approx([144 * 6 / 8 + 3 * 160 + 176 * (2 + 2 / 8), 2])
