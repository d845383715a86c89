"""An invented plant with round numbers: one shift a day, 100 t nameplate, baseline ratio 2."""

from datetime import datetime, timedelta

from calculations.results.exhibits import ColumnTable
from tests import support
from tests.support import series

# IAPWS-IF97, table 15, gives 2631.49474 kJ/kg at 30 MPa and 700 K. Feedwater is at 100 °C.
NET_GJ_PER_T = (2631.49474 - 100 * 4.1868) / 1000
# At an efficiency of 80% and 100 tCO2/TJ.
CO2_PER_T = NET_GJ_PER_T / 0.8 * 0.1
BOILER = {
    "pressure": "30 MPa",
    "temperature": "700 K",
    "feedwater_temperature": "100 degC",
    "efficiency_baseline": "80 %",
    "efficiency_project": "75 %",
}
# It saves 50 t of steam.
NORMAL = (100, 150)


def table(rows, columns="P,S", start="2012-01-01", hours=24):
    first = datetime.fromisoformat(start)
    lines = [
        ",".join([f"{first + timedelta(hours=hours * n):%Y-%m-%d %H:%M}", *map(str, row)])
        for n, row in enumerate(rows)
    ]
    return f"{hours} hours" if hours != 24 else "day", "\n".join([f"start,{columns}", *lines])


def record(rows=((100, 200),) * 30, columns="P,S", hours=24):
    return table(rows, columns, "2009-01-01", hours)


def log(name, *keys):
    return {key: series(key, "t", name) for key in keys or ("P", "S")}


def arguments(shifts, start="2012-01-01", end=None, tables=None, **changed):
    """`shifts` is a table, or a list of each day's output and steam. None removes an input."""
    if isinstance(shifts, list):
        end = end or f"{datetime.fromisoformat(start) + timedelta(days=len(shifts) - 1):%Y-%m-%d}"
        shifts = table(shifts, start=start)
    inputs = {
        "P_nameplate": "100 t",
        "shifts_per_day": 1,
        "baseline": log("b"),
        **log("t"),
        "boiler": BOILER,
        "fuels": {"coal": {"H": "100 %", "CEF": "100 tCO2/TJ"}},
        **changed,
    }
    inputs = {key: value for key, value in inputs.items() if value is not None}
    all_tables = {"t": shifts, "b": record(), **(tables or {})}
    return "AM0018 v03.0.0", inputs, all_tables, start, end or start


def run(*args, frame=None, **kwargs):
    return support.run(*arguments(*args, **kwargs), **(frame or {}))


def refusal(*args, **kwargs):
    return support.refusal(*arguments(*args, **kwargs))


def saved(result):
    """Tonnes of steam, from BE with the plant's usual boiler."""
    return result.totals["BE"].value / CO2_PER_T


def shown(result, title):
    """A table's columns, by symbol."""
    exhibits = result.vintages[0].exhibits
    exhibit = next(e for e in exhibits if isinstance(e, ColumnTable) and e.title == title)
    return {column.label.symbol: column.values.tolist() for column in exhibit.columns}
