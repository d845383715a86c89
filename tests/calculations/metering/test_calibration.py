from datetime import date

import pytest

from calculations.inputs.parse import parse
from calculations.metering.calibration import METER, next_due
from calculations.problems import Problems
from tests.calculations.metering.plant import (
    calculate,
    cleaning,
    meter,
    monthly,
    plant,
    refused,
    remarks_with_code,
    tonnes,
)
from tests.support import series


def late(error_found):
    done = {"date": "2012-06-01", "error_found": error_found}
    return {"m": meter("2010-06-01", done, error="5 %")}


# Published in the Article 6.4 verification standard: 100 MWh, with a permissible error of 5%.
@pytest.mark.parametrize(
    ("error_found", "exported", "imported"), [("2 %", 95, 105), ("7 %", 93, 107), ("-7 %", 93, 107)]
)
def test_the_published_corrections(error_found, exported, imported):
    tables, meters = monthly(power=[20, 30, 50], cleaning=[50, 30, 20]), late(error_found)
    export = calculate(plant({"meter": "m"}), tables, meters=meters)
    assert export.totals["BE"].value == pytest.approx(exported)
    purchase = calculate(plant(gas_cleaning=cleaning(meter="m")), tables, meters=meters)
    assert purchase.totals["PE"].value == pytest.approx(imported)


@pytest.mark.parametrize(
    ("factor", "expected"), [(0.25, (600 - 150) * 0.95), (1.25, (600 - 750) * 1.05)]
)
def test_a_register_that_feeds_both_sides_goes_one_way(factor, expected):
    same_register = {"EC_PJ": series("power", "MWh", meter="m"), "EF_CO2_EL": f"{factor} tCO2/MWh"}
    inputs = plant({"meter": "m"}, gas_cleaning=same_register)
    assert tonnes(inputs, meters=late("1 %")) == pytest.approx(expected)


def test_each_register_of_a_meter_goes_its_own_way():
    inputs = plant({"meter": "m"}, gas_cleaning=cleaning(meter="m"))
    tables = monthly(cleaning=[50] * 3)
    assert tonnes(inputs, tables, meters=late("1 %")) == pytest.approx(600 * 0.95 - 150 * 1.05)


@pytest.mark.parametrize(
    ("done", "expected"),
    [("2012-02-01", 600), ("2012-02-02", 598), ("2012-03-01", 598), ("2012-03-02", 595)],
)
def test_every_row_that_overlaps_the_late_days_is_corrected(done, expected):
    meters = {"m": meter("2011-02-01", done)}
    assert tonnes(plant({"meter": "m"}), meters=meters) == pytest.approx(expected)


def test_an_outstanding_calibration_blocks_submission():
    result = calculate(plant({"meter": "m"}), meters={"m": meter("2011-03-01")})
    (remark,) = remarks_with_code(result, "late_calibration")
    assert (remark.level, str(remark.span)) == ("blocker", "01/03/2012 to 31/03/2012")


def test_each_meter_is_corrected_only_in_its_own_service_dates():
    meters = {
        "old": meter("2010-06-01", error="2 %", in_service_until="2012-01-31"),
        "new": meter("2012-03-01", error="1 %", in_service_from="2012-02-01"),
    }
    result = calculate(plant({"meters": ["old", "new"]}), meters=meters)
    assert result.totals["ER"].value == pytest.approx(100 * 0.98 + 200 * 0.99 + 300)
    assert remarks_with_code(result, "meter_service") == []


def test_time_with_no_meter_in_service_is_reported():
    meters = {
        "old": meter("2011-06-01", in_service_until="2012-01-31"),
        "new": meter("2012-02-01", in_service_from="2012-02-10"),
    }
    (remark,) = remarks_with_code(
        calculate(plant({"meters": ["old", "new"]}), meters=meters), "meter_service"
    )
    assert str(remark.span) == "01/02/2012 to 09/02/2012"


@pytest.mark.parametrize(
    ("meter", "due"),
    [
        (meter("2012-02-29", "2011-03-01"), date(2013, 2, 28)),
        (meter(), None),
        (meter("2011-03-01", in_service_until="2012-02-29"), None),
    ],
)
def test_when_the_next_calibration_is_due(meter, due):
    assert next_due(parse(METER, meter, (), Problems())) == due


@pytest.mark.parametrize(
    ("meter", "message"),
    [
        (meter("2011-06-01", error="0.2"), "per cent or a fraction"),
        (meter("2011-06-01", calibration_interval="often"), "isn't a length of time"),
        (
            meter(in_service_from="2012-01-02", in_service_until="2012-01-01"),
            "last day in service is before its first day",
        ),
    ],
)
def test_a_faulty_meter_is_refused(meter, message):
    assert message in refused(plant({"meter": "m"}), meters={"m": meter})


def test_an_unknown_meter_is_refused():
    text = refused(plant({"meters": ["main", "spar"]}), meters={"main": meter(), "spare": meter()})
    assert "Did you mean “spare”" in text
