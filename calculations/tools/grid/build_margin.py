"""The build margin: the emission factor of the units built most recently."""

from collections.abc import Sequence
from datetime import date
from itertools import groupby

import numpy as np
from dateutil.relativedelta import relativedelta

from calculations.equations import Axis, Node, constant, divide_or, pick, total
from calculations.results.exhibits import ColumnTable, FigureTable
from calculations.tools.grid.fleet import Fleet
from calculations.tools.grid.rulings import SAMPLE

_NEWEST_UNITS = 5
_SHARE_OF_GENERATION = 0.2
_OLDEST_YEARS = 10


def build_margin(fleet: Fleet) -> Node:
    factor = fleet.units.factor
    if factor.values.text("bm_method") == "whole_list":
        chosen, axis = np.arange(len(fleet.rows)), fleet.generation.rows
        caption, needed = "The list was given as the sample.", None
    else:
        needed = _generation_needed(fleet)
        sampler = _Sampler(fleet, needed.value)
        sample, caption = sampler.choose()
        chosen, axis = np.array(sample, np.int64), sampler.axis(sample)
    EG_m = factor.step("EG_BM,m", "Net generation", pick(fleet.generation, chosen, axis))
    E_m = factor.step("E_BM,m", "CO2 from the unit", pick(fleet.emissions, chosen, axis))
    EF_m = factor.step("EF_EL,m", "Emission factor of the unit", divide_or(E_m, EG_m, 0))
    year = f", {fleet.year}" if fleet.year else ""
    factor.show(
        ColumnTable(f"Build margin sample: {factor.scope}{year}", caption, [EG_m, E_m, EF_m])
    )
    ruling = None if needed is None else SAMPLE
    EG = factor.step("EG_BM", "Generation of the sample", total(EG_m), ruling=ruling)
    E = factor.step("E_BM", "CO2 from the sample", total(E_m))
    if needed is not None:
        factor.show(
            FigureTable(
                f"Size of the build margin sample: {factor.scope}{year}",
                "The last unit to come in counts whole.",
                ["Figure", "Generation"],
                [("20% of the grid", [needed]), ("The sample", [EG])],
            )
        )
    return factor.step("EF_grid,BM", "Build margin", E / EG, "tCO2/MWh", "TOOL07 BM")


def _generation_needed(fleet: Fleet) -> Node:
    step, whole = fleet.section.step, fleet.total_generation
    if not fleet.section.values.flag("cdm_in_total"):
        without_cdm = total(fleet.generation * (1 - fleet.cdm))
        whole = step("EG_non-CDM", "Generation without CDM units", without_cdm)
    return step("EG_20", "Generation that the sample needs", constant(_SHARE_OF_GENERATION) * whole)


class _Sampler:
    """Units are known by their position in the fleet."""

    def __init__(self, fleet: Fleet, needed: float) -> None:
        self.fleet, self.needed = fleet, needed
        days = (fleet.units.commissioned[row] for row in fleet.rows)
        self.days: dict[int, date] = {position: day for position, day in enumerate(days) if day}
        if fleet.year:
            # A financial year may run on into the next calendar year.
            late = [
                fleet.rows[unit] for unit, day in self.days.items() if day.year > fleet.year + 1
            ]
            message = f"{{}} was commissioned long after {fleet.year}, the year of its row."
            fleet.units.reject(late, "commissioned", message, "Correct it, or remove the row.")

    def choose(self) -> tuple[list[int], str]:
        """The sample, newest first, and how it was chosen."""
        is_cdm = self.fleet.cdm.values
        ordinary = [unit for unit in self.days if not is_cdm[unit]]
        five: list[int] = []
        for same_day in self._newest_first(ordinary):
            five += same_day if len(five) < _NEWEST_UNITS else []
        sample, how = self._topped_up([], ordinary), "The newest units that reach 20% of generation"
        if self._generated(five) > self._generated(sample):
            sample, how = five, "The five newest units, which exceed 20% of generation"
        limit = self._judged_on() - relativedelta(years=_OLDEST_YEARS)
        recent = [unit for unit in sample if self.days[unit] >= limit]
        if recent == sample and self._is_enough(sample):
            return sample, f"{how}, without CDM units."
        sample = self._topped_up(recent, [unit for unit in self.days if is_cdm[unit]])
        sample = self._topped_up(sample, [unit for unit in ordinary if self.days[unit] < limit])
        if not self._is_enough(sample):
            message = "The units with a date don't reach the 20% of generation that TOOL07 needs."
            self.fleet.section.refuse("file", message, "Give more units their commissioning date.")
        return sample, (
            f"The ten-year rule applies: units from before {limit:%d/%m/%Y} were dropped. CDM "
            "units and then older ones were added, newest first, as far as needed to reach 20%."
        )

    def axis(self, sample: Sequence[int]) -> Axis:
        name_of = self.fleet.generation.rows.describe
        return Axis.listing([f"{name_of(unit)} ({self.days[unit]:%d/%m/%Y})" for unit in sample])

    def _judged_on(self) -> date:
        factor, year = self.fleet.units.factor, self.fleet.year
        if year:
            return factor.values.day("as_of") or date(year, 12, 31)
        if not self.days:
            factor.refuse("file", "No unit has a commissioning date.", "Give the newest theirs.")
        newest = max(self.days.values())
        text = f"The list gives no year, so age is judged on its latest date, {newest:%d/%m/%Y}."
        factor.remark("note", text, "data_year", code="grid_year_unknown")
        return newest

    def _newest_first(self, units: Sequence[int]) -> list[list[int]]:
        ordered = sorted(units, key=self.days.__getitem__, reverse=True)
        return [list(same_day) for _, same_day in groupby(ordered, self.days.__getitem__)]

    def _topped_up(self, sample: list[int], candidates: Sequence[int]) -> list[int]:
        for same_day in self._newest_first(candidates):
            if self._is_enough(sample):
                break
            sample = [*sample, *same_day]
        return sample

    def _generated(self, units: list[int]) -> float:
        return float(self.fleet.generation.values[units].sum())

    def _is_enough(self, units: list[int]) -> bool:
        # Binary noise must not decide a sample that reaches exactly 20%.
        return bool(units) and self._generated(units) >= self.needed * (1 - 1e-12)
