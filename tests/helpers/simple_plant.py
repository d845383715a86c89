"""A plant whose tonnes can be worked out by hand: each MWh is one tonne, and nothing is emitted."""

from datetime import date, timedelta

from calculations.cases.case import load_case
from projects.cases.importing import import_case

_CASE = """\
format: 1
title: Simple plant (invented readings)
methodology: ACM0012 v02
crediting_period: {{start: 2013-01-01, end: 2019-12-31}}
monitoring_period: {{start: {start}, end: {end}}}
tables:
  log: {{file: log.csv, {layout}}}
inputs:
  scenario: 1
  Q_WG: {{table: log, column: gas, unit: Nm3}}
  f_wg: {{method: waste_only}}
  cap: {{method: history, Q_WG_history: [{cap} Nm3, {cap} Nm3, {cap} Nm3]}}
  recipients:
    mill:
      EG: {{table: log, column: power, unit: MWh{power}}}
      sources:
        grid: {{share: 1, EF_Elec: 1 tCO2/MWh}}
{more}
"""


def simple_period(owner, folder, start, end, rows, *, every="month", cap=10**9, power="", more=""):
    """`rows` are (the row's start, MWh). Each row has 1,000 Nm3 of gas."""
    lines = ["start,gas,power", *(f"{first},1000,{tonnes}" for first, tonnes in rows)]
    (folder / "log.csv").write_text("\n".join(lines))
    layout = f"time: start, every: {every}"
    text = _CASE.format(start=start, end=end, layout=layout, cap=cap, power=power, more=more)
    (folder / "case.yaml").write_text(text)
    return import_case(owner, load_case(folder / "case.yaml")).periods.get()


def months(year, *tonnes, day=1):
    return [(date(year + n // 12, n % 12 + 1, day), each) for n, each in enumerate(tonnes)]


def days(first, *tonnes):
    return [(first + timedelta(days=n), each) for n, each in enumerate(tonnes)]


def figures_in(chart):
    return {series.name: list(series.values) for series in chart.series}
