"""Several waste streams, each with its own calorific value and cap."""

import pytest

from tests.calculations.methodologies.acm0012.plant import (
    BY_PRODUCTION,
    DIESEL,
    calculate,
    cap_of,
    plant,
    refused,
    tonnes,
    yearly,
)
from tests.support import remarks, series, step

QUARTERS = """start,rich,lean,ncv,diesel,power
2012-01,900,1000,20,0.1,500
2012-04,100,9000,16,0.2,700
2012-07,0,4000,,0,200
2012-10,1000,0,22,0.1,400
"""
TABLES = {"t": ("3 months", QUARTERS)}
# The rich gas holds 41,600 MJ and is at twice its cap. The lean gas holds 42,000 MJ.
F_CAP = (0.5 * 41_600 + 42_000) / 83_600


def two_streams(rich=(), lean=(), **changes):
    streams = {
        "rich": {
            "Q_WG": series("rich", "Nm3"),
            "NCV_WG": series("ncv", "MJ/Nm3"),
            "cap": cap_of("1000 Nm3"),
        }
        | dict(rich),
        "lean": {"Q_WG": series("lean", "Nm3"), "NCV_WG": "3 MJ/Nm3", "cap": cap_of("20000 Nm3")}
        | dict(lean),
    }
    return plant(Q_WG=None, cap=None, waste_streams=streams) | changes


def test_the_caps_are_weighted_by_each_rows_energy():
    result = calculate(two_streams(), TABLES)
    assert tonnes(result) == pytest.approx(1800 * F_CAP)
    assert "reads zero" not in remarks(result, "warning")


def test_streams_may_be_metered_in_different_units():
    heat = {"Q_WG": series("lean", "MJ"), "NCV_WG": None, "cap": cap_of("7 GJ")}
    assert tonnes(calculate(two_streams(lean=heat), TABLES)) == pytest.approx(1800 * 0.5)


@pytest.mark.parametrize(
    ("stream", "key", "column", "unit", "capacity"),
    [
        ("rich", "Q_WG", "rich", "Nm3", "1 Nm3/h"),
        ("lean", "Q_WG", "lean", "Nm3", "5 Nm3/h"),
        ("rich", "NCV_WG", "ncv", "MJ/Nm3", None),
    ],
)
@pytest.mark.parametrize("method", ["waste_only", "fuel_shares"])
def test_a_gap_in_a_stream_never_gives_more_than_the_truth(
    stream, key, column, unit, capacity, method
):
    inputs = two_streams(f_wg={"method": method}, auxiliary_fuels=DIESEL)
    truth = tonnes(calculate(inputs, TABLES))
    gap = {"kind": "gap", "method": "conservative", "start": "2012-01-01", "end": "2012-04-01"}
    gap |= {"capacity": capacity, "reason": "The meter failed"}
    inputs["waste_streams"][stream][key] = series(column, unit, adjustments=[gap])
    header, first, *rest = QUARTERS.splitlines()
    cells = first.split(",")
    cells[header.split(",").index(column)] = ""
    tables = {"t": ("3 months", "\n".join([header, ",".join(cells), *rest]))}
    assert 0 < tonnes(calculate(inputs, tables)) <= truth


@pytest.mark.parametrize(
    ("start", "end", "expected"),
    [
        # Without the first quarter, the rich gas would weigh less. The whole year's f_cap stays.
        ("2012-01-01", "2012-04-01", 1300 * F_CAP),
        # The second quarter's lean gas no longer dilutes the rich gas's cap.
        ("2012-04-01", "2012-07-01", 1100 * (0.5 * 40_000 + 15_000) / 55_000),
    ],
)
def test_an_exclusion_never_raises_the_capping_factor(start, end, expected):
    exclusion = {"kind": "exclusion", "start": start, "end": end, "reason": "No permit"}
    lean = {"Q_WG": series("lean", "Nm3", adjustments=[exclusion])}
    assert tonnes(calculate(two_streams(lean=lean), TABLES)) == pytest.approx(expected)


def test_a_stream_by_volume_needs_its_calorific_value():
    assert "waste_streams.lean.NCV_WG" in refused(two_streams(lean={"NCV_WG": None}), TABLES)


def test_the_project_has_no_gas_of_its_own_beside_its_streams():
    assert "inputs.Q_WG" in refused(two_streams(Q_WG=series("rich", "Nm3")), TABLES)


def test_a_new_facilitys_stream_takes_method_2():
    new = {"facilities": {"kiln": {"new": True}}}
    assert "no waste stream comes from one" in refused(two_streams(**new), TABLES)
    assert "requires method 2" in refused(two_streams(lean={"new": True}, **new), TABLES)
    result = calculate(two_streams(lean={"new": True, "cap": BY_PRODUCTION}, **new), TABLES)
    assert step(result, "f_cap", "lean") == pytest.approx(600 / 14_000)


def test_production_may_be_electricity():
    cap = BY_PRODUCTION | {"Q_BL_product": ["100 MWh"] * 3, "q_wg_product": "2 GJ/MWh"}
    result = calculate(plant(Q_WG=series("gas", "GJ"), cap=cap), yearly(gas=800))
    assert step(result, "f_cap") == pytest.approx(0.25)
    assert step(result, "q_wg,product") == 2
