"""An invented waste-gas power plant whose ER is plain to see.

ER = (700 + 300) MWh × 0.8 tCO2/MWh − (10 + 10) MWh × 1.3 tCO2/MWh = 774 t. The cap on waste gas
is far away.
"""

from calculations.cases.case import read_case
from calculations.cases.document import as_text
from calculations.cases.files import MemoryFiles
from calculations.inputs.conditions import replaced
from tests.support import series, yaml

LOG = "start,gas,power,cleaning\n2012-01,1000,700,10\n2012-02,1000,300,10\n"
POWER = "inputs.recipients.mill.EG"
SOURCES = "inputs.recipients.mill.sources"
FACTOR = f"{SOURCES}.grid.EF_Elec"
_CASE = """
format: 1
methodology: ACM0012 v02
crediting_period: {start: 2010-01-01, end: 2019-12-31}
monitoring_period: {start: 2012-01-01, end: 2012-02-29}
tables:
  t: {file: log.csv, time: start, every: month}
inputs:
  scenario: 1
  Q_WG: {table: t, column: gas, unit: Nm3}
  f_wg: {method: waste_only}
  cap: {method: history, Q_WG_history: [100000 Nm3, 100000 Nm3, 100000 Nm3]}
  recipients:
    mill:
      EG: {table: t, column: power, unit: MWh}
      sources:
        grid: {share: 1, EF_Elec: 0.8 tCO2/MWh}
  gas_cleaning:
    EC_PJ: {table: t, column: cleaning, unit: MWh}
    EF_CO2_EL: 1.3 tCO2/MWh
"""


def path(dotted):
    return tuple(dotted.split("."))


def plant(changes=None, log=LOG, **files):
    document = yaml(_CASE)
    for dotted, value in (changes or {}).items():
        document = replaced(document, path(dotted), as_text(value))
    texts = {"log.csv": log} | {f"{name}.csv": text for name, text in files.items()}
    return read_case(document, MemoryFiles({name: text.encode() for name, text in texts.items()}))


def two_sources(grid, captive):
    """The captive plant gives 100 tCO2/TJ × 0.0036 TJ/MWh ÷ 30% = 1.2 tCO2/MWh."""
    return {
        SOURCES: {
            "grid": {"share": grid, "EF_Elec": "0.8 tCO2/MWh"},
            "captive": {"share": captive, "EF_CO2": "100 tCO2/TJ", "efficiency": "30 %"},
        }
    }


def power(**more):
    return {POWER: series("power", "MWh", **more)}
