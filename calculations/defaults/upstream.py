"""Defaults for the emissions of getting a fuel to the plant."""

import csv
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Literal

from calculations.defaults import Default

_TEXTS = "ACM0009 v03.2 (EB 47, 2009) and AM0048 v03.0.1 (EB 68, 2012)"

LNG_CO2 = Default("6 tCO2/TJ", f"{_TEXTS}, default for LNG")

# Each value applies from its year until the year of the next value.
_METHANE_GWP = {
    1: Default("21 tCO2/tCH4", "ACM0009 v03.2 (EB 47, 2009): first commitment period, to 2012"),
    2013: Default(
        "25 tCO2/tCH4",
        "Second commitment period, 2013 to 2020 (IPCC, 2007)",
    ),
    2021: Default("28 tCO2/tCH4", "Article 6.4 mechanism, from 2021 (IPCC, 2013)"),
}


def methane_gwp(year: int) -> Default:
    return _METHANE_GWP[max(first for first in _METHANE_GWP if first <= year)]


@dataclass(frozen=True)
class MethaneRow:
    """A row of Table 3, which the two methodologies print alike."""

    label: str
    fuel: str
    unit: str
    production: str
    transport: str
    total: str

    def factor(self, stage: Literal["production", "transport", "total"]) -> Default:
        source = f"{_TEXTS}, Table 3, from the Revised 1996 IPCC Guidelines: {self.label}, {stage}"
        return Default(f"{getattr(self, stage)} {self.unit}", source)


@cache
def methane_table() -> dict[str, MethaneRow]:
    lines = files(__package__).joinpath("upstream_methane.csv").read_text("utf-8").splitlines()
    table = {}
    for row in csv.DictReader(lines):
        key = row.pop("row")
        table[key] = MethaneRow(**row)
    return table
