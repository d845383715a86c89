"""The IPCC's defaults for fossil fuels. Biomass is left out: these methodologies credit none."""

import csv
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Literal

from calculations.defaults import Default
from calculations.problems import BadValue, suggest

Limit = Literal["lower", "central", "upper"]

_GUIDELINES = "2006 IPCC Guidelines for National Greenhouse Gas Inventories, Vol. 2, Ch. 1"
_COLUMNS = {
    "NCV": ("ncv_gj_per_t", "GJ/t", "Table 1.2"),
    "EF_CO2": ("tco2_per_tj", "tCO2/TJ", "Table 1.4"),
}
_LIMITS = {"lower": "lower 95% limit", "central": "central value", "upper": "upper 95% limit"}


@cache
def _fuels() -> dict[str, dict[str, str]]:
    lines = files(__package__).joinpath("ipcc_2006.csv").read_text("utf-8").splitlines()
    return {row["fuel"].casefold(): row for row in csv.DictReader(lines)}


def fuel_names() -> list[str]:
    return [row["fuel"] for row in _fuels().values()]


def family_of(fuel: str) -> str:
    """One of "coal", "oil", "gas" for natural gas, and "other"."""
    return _fuels()[fuel.casefold()]["family"]


@dataclass(frozen=True)
class Ipcc:
    """Which of a fuel's IPCC values an input takes."""

    quantity: Literal["NCV", "EF_CO2"]
    limit: Limit

    def __str__(self) -> str:
        return _LIMITS[self.limit]

    def of(self, fuel: str) -> Default:
        row = _fuels().get(" ".join(fuel.split()).casefold())
        if row is None:
            message = f"“{fuel}” isn't a fossil fuel in the IPCC table."
            raise BadValue(message, suggest(fuel, fuel_names()))
        column, in_unit, _table = _COLUMNS[self.quantity]
        value = row[f"{column}_{self.limit}"]
        if not value:
            message = f"The IPCC gives no {self} of {self.quantity} for {row['fuel']}."
            raise BadValue(message, "Enter a measured or national value.")
        return Default(f"{value} {in_unit}", self._source(row["fuel"]))

    def fuel_cited_by(self, source: str) -> str:
        """The fuel whose default has this source, if any."""
        return next((fuel for fuel in fuel_names() if self._source(fuel) == source), "")

    def _source(self, fuel: str) -> str:
        _column, _unit, table = _COLUMNS[self.quantity]
        return f"{_GUIDELINES}, {table}: {fuel}, {self}"
