"""A small ACM0012 plant: one recipient, at 1 tCO2/MWh, so that ER can be read off the readings."""

import pytest

from calculations.problems import InputError
from tests.support import run, series

MONTHS = ("2012-01-01", "2012-02-01", "2012-03-01")
FEBRUARY = {"start": "2012-02-01", "end": "2012-03-01"}
FEBRUARY_HOURS = 29 * 24


def table(stamps=MONTHS, **columns):
    rows = zip(stamps, *columns.values(), strict=True)
    lines = (",".join("" if cell is None else str(cell) for cell in row) for row in rows)
    return "\n".join([",".join(["start", *columns]), *lines])


def monthly(**columns):
    return {
        "t": ("month", table(**{"gas": [1000, 1100, 1200], "power": [100, 200, 300]} | columns))
    }


def plant(power=None, gas=None, yearly_cap="1000000 Nm3", **more):
    sources = {"grid": {"share": 1, "EF_Elec": "1 tCO2/MWh"}}
    return {
        "scenario": 1,
        "Q_WG": series("gas", "Nm3") | (gas or {}),
        "f_wg": {"method": "waste_only"},
        "cap": {"method": "history", "Q_WG_history": [yearly_cap] * 3},
        "recipients": {"mill": {"EG": series("power", "MWh") | (power or {}), "sources": sources}},
        **more,
    }


def cleaning(**options):
    return {"EC_PJ": series("cleaning", "MWh", **options), "EF_CO2_EL": "1 tCO2/MWh"}


def diesel(**changes):
    fuel = {"FF": series("diesel", "t"), "NCV": "40 GJ/t", "EF_CO2": "75 tCO2/TJ"}
    return {"diesel": fuel | changes}


def adjusted(*adjustments):
    return {"adjustments": list(adjustments)}


def gap(method="conservative", **more):
    return {"kind": "gap", **FEBRUARY, "method": method, "reason": "Meter away", **more}


def correction(value, **more):
    about = {"reason": "Typing slip", "evidence": "Log book"}
    return {"kind": "correction", **FEBRUARY, "value": value, **about, **more}


def exclusion(**more):
    return {"kind": "exclusion", **FEBRUARY, "reason": "Trial run", "evidence": "Log", **more}


def meter(*dates, error="1 %", **more):
    calibrations = [d if isinstance(d, dict) else {"date": d} for d in dates]
    return {"max_error": error, "calibration_interval": "12 months", **more} | {
        "calibrations": calibrations
    }


def calculate(inputs, tables=None, **frame):
    return run("ACM0012 v02", inputs, tables or monthly(), **{"end": "2012-03-31"} | frame)


def tonnes(*args, **frame):
    return calculate(*args, **frame).totals["ER"].value


def problems(*args, **frame):
    with pytest.raises(InputError) as caught:
        calculate(*args, **frame)
    return caught.value.problems


def refused(*args, **frame):
    return "\n".join(map(str, problems(*args, **frame)))


def remarks_with_code(result, code):
    return [remark for remark in result.remarks if remark.code == code]
