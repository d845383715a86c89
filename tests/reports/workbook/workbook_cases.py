"""Invented results that reach the corners which the worked cases leave out."""

from datetime import UTC, date, datetime, timedelta

import numpy as np

from calculations import equations as e
from calculations.equations import Axis, Label, Node, Span
from calculations.results.result import FIGURES, Result, VintageResult
from calculations.units import unit
from tests.calculations.metering import plant as small
from tests.support import CEMENT_PLANT, calculate_folder, run, series

ODD_NAMES = [
    "=1+1",
    "@SUM(A1)",
    "<r><t>markup & more</r>",
    "it's [a]: b/c\\d*e? {0}",
    "a very long name that only differs at its end, one",
    "a very long name that only differs at its end, two",
    "𠀀" * 20 + "钢铁厂",
    "Nhà máy मिल مصنع",
    "mill",
    "MILL!",
]
YEAR = Span.of_days(date(2012, 1, 1), date(2012, 12, 31), "UTC")


def table(first, step, **columns):
    """CSV text whose rows start at `first`, which is UTC."""
    start = datetime.fromisoformat(first).replace(tzinfo=UTC)
    rows = (
        ",".join([(start + n * step).isoformat(), *map(str, values)])
        for n, values in enumerate(zip(*columns.values(), strict=True))
    )
    return "\n".join([",".join(["start", *columns]), *rows])


def recipient(supply, source=""):
    factor = {"value": "0.8 tCO2/MWh", "source": source}
    return {"EG": supply, "sources": {"grid": {"share": 1, "EF_Elec": factor}}}


def power_plant(tables, recipients, start, end, inputs=None, **frame):
    """ACM0012 with a cap that never binds, so BE is 0.8 t for each MWh."""
    stated = {
        "scenario": 1,
        "Q_WG": series("gas", "Nm3"),
        "f_wg": {"method": "waste_only"},
        "cap": {"method": "history", "Q_WG_history": ["900000000 Nm3"] * 3},
        "recipients": recipients,
    }
    return run("ACM0012 v02", stated | (inputs or {}), tables, start, end, **frame)


def weeks_over_new_year():
    """Weekly rows from 24/12/2012, one of them in both vintages."""
    text = table("2012-12-24", timedelta(days=7), gas=[1000] * 6, power=range(701, 707))
    recipients = {"mill": recipient(series("power", "MWh"))}
    return power_plant({"t": ("7 days", text)}, recipients, "2012-12-26", "2013-02-02")


def clock_change():
    """A steady 10 MW in Berlin over days of 24, 25 and 24 hours, less 6 hours of shutdown."""
    text = "start,gas,power\n" + "".join(f"2012-10-{day},1000,10\n" for day in (27, 28, 29))
    shutdown = {"start": "2012-10-28 00:00", "end": "2012-10-28 05:00", "reason": "Invented"}
    return power_plant(
        {"t": ("day", text)},
        {"mill": recipient(series("power", "MW"))},
        "2012-10-27",
        "2012-10-29",
        {"abnormal_operation": [shutdown]},
        timezone="Europe/Berlin",
    )


def bills_around_a_shutdown(first_day="2013-01-01", last_day="2013-03-31"):
    """Bills from the 26th, at 10 MWh for each day of running. February is shut."""
    text = "start,end,gas,power\n2013-01-01,2013-01-25,1000,250\n"
    text += "2013-01-26,2013-02-25,1000,60\n2013-02-26,2013-03-31,1000,310\n"
    shutdown = {"start": "2013-02-01 00:00", "end": "2013-03-01 00:00", "reason": "Invented"}
    recipients = {"mill": recipient(series("power", "MWh"))}
    tables = {"t": ({"end": "end"}, text)}
    return power_plant(tables, recipients, first_day, last_day, shutdowns=[shutdown])


def several_files():
    """Two uploads in different units, and a third that corrects one day of the first."""
    day = timedelta(days=1)
    tables = {
        "t": ("day", table("2012-01-01", day, gas=[1000] * 8)),
        "early": ("day", table("2012-01-01", day, power=[11, 12, 13, 14])),
        "late": ("day", table("2012-01-05", day, power=[15000, 16000, 17000, 18000])),
        "mended": ("day", table("2012-01-02", day, power=[22, 23])),
    }
    units = {"early": "MWh", "late": "kWh", "mended": "MWh"}
    parts = [series("power", in_unit, name) for name, in_unit in units.items()]
    return power_plant(tables, {"mill": recipient({"parts": parts})}, "2012-01-01", "2012-01-08")


def adjusted():
    """Four days. A register rolls over, and another meter has a wrong reading and two gaps."""
    text = table(
        "2012-01-01",
        timedelta(days=1),
        gas=[1000] * 5,
        register=[960, 980, 5, 35, 45],
        power=[500, "", "", 8, 9],
        check=[1, 6, 1, 1, 1],
    )

    def on(day, kind, **more):
        days = {"start": f"2012-01-0{day} 00:00", "end": f"2012-01-0{day + 1} 00:00"}
        return {"kind": kind, **days, "reason": "Invented", **more}

    counter = {"cumulative": True, "rollover": 1000}
    adjustments = [
        on(1, "correction", value="5 MWh"),
        on(2, "gap", method="check_meter"),
        on(3, "gap", method="conservative"),
    ]
    check_meter = series("check", "MWh")
    recipients = {
        "mill": recipient(series("register", "MWh", counter=counter, multiplier=2)),
        "shop": recipient(series("power", "MWh", adjustments=adjustments, check_meter=check_meter)),
    }
    return power_plant({"t": ("day", text)}, recipients, "2012-01-01", "2012-01-04")


def odd_names():
    text, *texts = (
        table("2012-01-01", timedelta(days=1), gas=[1000] * 3, power=[5 + n, 6 + n, 7 + n])
        for n in range(1 + len(ODD_NAMES))
    )
    files = {f"file{n}.csv": own for n, own in enumerate(texts)}
    tables = {"t": ("day", text)} | {
        name: ({"every": "day", "file": file}, files[file])
        for name, file in zip(ODD_NAMES, files, strict=True)
    }
    recipients = {name: recipient(series("power", "MWh", name), name) for name in ODD_NAMES}
    return power_plant(tables, recipients, "2012-01-01", "2012-01-03", files=files, title="=2+2")


def grid_factor():
    """A list of power units, with its three years mixed, that both vintages use."""
    units = "unit,year,commissioned,low_cost_must_run,cdm,generation_gwh,emissions_t\n" + "".join(
        f"unit {n},{year},{2002 + n * 5 % 8}-06-01,no,no,{year - 1900 + n},{9000 * n}\n"
        for n in range(1, 9)
        for year in (2009, 2010, 2011)
    )
    factor = {
        "method": "units",
        "file": "units.csv",
        "timing": "ex_ante",
        "om_method": "average",
        "as_of": "2011-12-31",
        "weights": "first_period",
    }
    text = table("2012-12-31", timedelta(days=1), gas=[1000] * 2, power=[5, 6])
    sources = {"grid": {"share": 1, "EF_Elec": {"grid_factor": "north"}}}
    return power_plant(
        {"t": ("day", text)},
        {"mill": {"EG": series("power", "MWh"), "sources": sources}},
        "2012-12-31",
        "2013-01-01",
        files={"units.csv": units},
        grid_factors={"north": factor},
    )


def stated(symbol, values, in_unit="", axis=None):
    label, detail = Label(symbol, "Invented"), {"path": ["inputs", symbol]}
    return Node("parameter", (), unit(in_unit), np.array(values, float), axis, label, detail)


def read(column, values, axis, in_unit=""):
    part = {"table": "t", "file": "t.csv", "sheet": None, "column": column, "letter": "B"}
    detail = {"path": ["inputs", column], "parts": [part]}
    origins = {"part": np.zeros(len(axis), np.int64), "row": np.arange(len(axis)) + 2}
    label = Label(column, "Invented, as read")
    numbers = np.array(values, float)
    return Node("readings", (), unit(in_unit), numbers, axis, label, detail, origins)


def result_of(expressions):
    """A result whose every figure is the sum of the expressions, each a step of its own."""
    steps = [e.named(Label(f"x_{n}", "Invented"), node) for n, node in enumerate(expressions)]
    sums = [node if node.axis is None else e.total(node) for node in steps]
    plain = [node / e.constant(1, node.unit) for node in sums]
    figures = {s: e.named(Label(s, name), e.add_up(plain, "x", "")) for s, name in FIGURES.items()}
    vintage = VintageResult(YEAR, figures, {}, [])
    claim = e.rounded_down(figures["ER"])
    heading = ("Invented", "None", "0", "0" * 64)
    return Result(*heading, YEAR, [vintage], figures, claim, [], estimate=claim * 2)


def every_op():
    months, days = YEAR.months(), YEAR.days()
    a, b = read("a", np.arange(12) - 2.5, months), read("b", np.arange(12) % 3, months)
    k, listed = stated("k", -3), read("c", [4, 9, 2], Axis.listing(["=one", "two", "three"]))
    filled = stated("filled", [7, 8], axis=months.take(np.array([3, 4])))
    sources, indices = np.array([0, 1, 2, 3, 3, 4] * 2), np.array([5, 0, 0, 0, 1, 0] * 2)
    nothing = e.pick(a, np.zeros(0, np.int64))
    some_days = Span(YEAR.start + 5000, YEAR.start + 4_000_000, "UTC")
    ways = ("sum", "mean", "highest", "lowest")
    return result_of(
        [
            *(a - (b - k), a / (k * k), (a + b) * k, k / (a / k), (a - k) ** 2, a**-1),
            *(e.constant(-2) ** 2, e.constant(1e-20) * a * 1e20),
            *(a < b, b <= 1, a > k + 4, b >= 1, (a > 0) & (b > 0), (a > 5) | ~(b > 0)),
            *((a > 0) * b, e.total(a > 0), e.where(b > 0, a > 1, k), e.where(k < 0, a, b)),
            *(e.divide_or(a + 1, b * k, k), e.minimum(a, b, 1), e.maximum(a > 0, k)),
            *(e.square_root(b), e.absolute(a), e.rounded(a / 7, 2), e.rounded_down(a)),
            *(e.mean(a * b), e.highest(listed), e.lowest(listed * k), e.mean(nothing)),
            *(e.group(how, e.pick(a, np.array([1, 2, 7])), months) for how in ways),
            e.join([a, k, k * 2, filled, e.constant(0)], sources, indices, months) + b,
            *(e.spread(k, months) * a, e.share_out(a, days), e.pick(listed, np.array([2, 0]))),
            e.average_over(a, YEAR.years()),
            *(e.hours(months), e.share_within(months, some_days), e.days_in(some_days)),
        ]
    )


def beyond_one_formula():
    """Too many arguments, too many characters and too many levels for Excel."""
    column = read("a", np.arange(12) + 1, YEAR.months())
    many = [stated(f"k_{n}", n + 0.5) for n in range(700)]
    deep = column
    for node in many[:100]:
        deep = e.where(column > node, deep, node)
    wide = e.add_up([node * column for node in many], "i", "")
    return result_of([e.maximum(*many), wide, sum(many[1:], many[0]), deep])


def joint_meter_readings():
    return calculate_folder(CEMENT_PLANT)


def meters_and_tests_on_different_rows():
    days = [date(2012, 1, 1) + timedelta(days=n) for n in range(91)]
    tickets = ["2012-01-05", "2012-01-05", "2012-03-20"]
    tables = small.monthly(billed=[300, 300, 620], diesel=[1, 2, 3]) | {
        "d": ("day", small.table(days, power=[10 + n % 3 for n in range(91)])),
        "e": ("event", small.table(tickets, sold=[1, 2, 3], NCV=[40, 44, 41])),
    }
    fuels = small.diesel(NCV=series("NCV", "GJ/t", table="e"))
    inputs = small.plant(auxiliary_fuels=fuels)
    inputs["recipients"]["mill"]["EG"] = {
        "add": [{"lowest": [series("power", "MWh", table="d"), series("billed", "MWh")]}],
        "subtract": [series("sold", "MWh", table="e", times="90 %")],
    }
    return small.calculate(inputs, tables)


CORNERS = {
    make.__name__: make
    for make in (
        weeks_over_new_year,
        clock_change,
        bills_around_a_shutdown,
        several_files,
        adjusted,
        odd_names,
        grid_factor,
        every_op,
        beyond_one_formula,
        joint_meter_readings,
        meters_and_tests_on_different_rows,
    )
}
