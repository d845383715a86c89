"""The build margin: the emission factor of the units built most recently."""

from collections.abc import Sequence
from datetime import date
from functools import cached_property
from itertools import groupby

import numpy as np
from dateutil.relativedelta import relativedelta

from calculations.defaults import Default
from calculations.equations import Axis, Node, constant, divide_or, pick, total, where
from calculations.equations.axis import Ints
from calculations.results.exhibits import ColumnTable, FigureTable
from calculations.tools.grid.fleet import Fleet
from calculations.tools.grid.list_checks import listed_names
from calculations.tools.grid.rulings import SAMPLE
from calculations.tools.grid.unit_emissions import emissions_by_efficiency

_NEWEST_UNITS = 5
_SHARE_OF_GENERATION = 0.2
_OLDEST_YEARS = 10
_SIMPLIFIED = "TOOL07 v07.0, paragraph 91"
_DEFAULTS = {
    "default_gas": Default("0.326 tCO2/MWh", f"{_SIMPLIFIED}(a): natural gas is used for power"),
    "default_oil": Default("0.568 tCO2/MWh", f"{_SIMPLIFIED}(a): no natural gas is used for power"),
    "default_zero": Default("0 tCO2/MWh", f"{_SIMPLIFIED}(b): 20% renewable capacity or more"),
}


def build_margin(fleet: Fleet) -> Node:
    """TOOL07 v07.0, paragraph 77, equation (15): the sample's CO2 over its generation."""
    factor = fleet.units.factor
    if default := _DEFAULTS.get(factor.values.text("bm_method")):
        EF_BM = factor.default("EF_BM,default", "Default build margin", default, "bm_method")
        return factor.step("EF_grid,BM", "Build margin", EF_BM)
    emissions = fleet.emissions
    if factor.values.text("bm_method") == "whole_list":
        needed = None
        caption = "The whole list is used as the sample."
        chosen = np.flatnonzero(_is_new_capacity(fleet))
        if not chosen.size:
            message = "The list holds only imports and retrofits."
            factor.refuse("file", message, "List the units that were built most recently.")
        axis = fleet.generation.rows.take(chosen)
    else:
        needed = _generation_needed(fleet)
        selector = _SampleSelector(fleet, needed.value)
        sample, caption = selector.choose()
        chosen = np.array(sample, np.int64)
        axis = selector.axis(sample)
        old = list(filter(selector.is_old, sample))
        # An old CDM unit joins at step (d), to which paragraph 79 doesn't apply.
        if not fleet.cdm.values[old].all():
            emissions = _emissions_beside_old_units(fleet, np.sort(chosen), old)
    if not _is_new_capacity(fleet).all():
        caption += " Imports and retrofits are left out."
    EG_m = factor.step("EG_BM,m", "Net generation", pick(fleet.generation, chosen, axis))
    rows = chosen if emissions is fleet.emissions else np.searchsorted(np.sort(chosen), chosen)
    E_m = factor.step("E_BM,m", "CO2 from the unit", pick(emissions, rows, axis))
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
                "The last unit that joins the sample counts with all its generation.",
                ["Figure", "Generation"],
                [("20% of the grid", [needed]), ("The sample", [EG])],
            )
        )
    return factor.step("EF_grid,BM", "Build margin", E / EG, "tCO2/MWh", equation="TOOL07 BM")


def _is_new_capacity(fleet: Fleet) -> np.typing.NDArray[np.bool_]:
    """Paragraphs 24 and 74: neither an import nor a retrofit joins the build margin."""
    return ~(fleet.marked("import") | fleet.marked("retrofit"))


def _emissions_beside_old_units(fleet: Fleet, sample: Ints, old: list[int]) -> Node:
    """Paragraph 79: a sample with a unit over ten years old takes only option A2."""
    emissions, lacking = emissions_by_efficiency(
        fleet.units,
        fleet.section,
        fleet.rows[sample],
        fleet.rows[old],
        pick(fleet.generation, sample),
        pick(fleet.emissions, sample),
    )
    if lacking.size:
        names = listed_names([fleet.units.names[row] for row in lacking])
        text = (
            f"The build margin sample from {fleet.units.file} has a unit over ten years old, so "
            "TOOL07 (paragraph 79) takes each unit's emissions from its fuel and efficiency, with "
            f"TOOL09's default efficiency for the old units. That isn't possible for: {names}. "
            "These units count as listed, which may overstate the margin. Fill in “fuel”, and "
            "“default_efficiency” for an old unit or “efficiency” for a newer one."
        )
        fleet.section.remark("warning", text, "file", code="build_margin_needs_efficiency")
    return emissions


def _generation_needed(fleet: Fleet) -> Node:
    """Paragraph 75(b): 20% of the system's own generation."""
    step = fleet.section.step
    grid_total = fleet.total_generation
    generation = fleet.generation
    if fleet.is_import is not None:
        generation = where(fleet.is_import, 0, generation)
        grid_total = step("EG_own", "Generation without imports", total(generation))
    if not fleet.section.values.flag("cdm_in_total"):
        without_cdm = total(generation * (1 - fleet.cdm))
        grid_total = step("EG_non-CDM", "Generation without CDM units", without_cdm)
    return step(
        "EG_20", "Generation that the sample needs", constant(_SHARE_OF_GENERATION) * grid_total
    )


class _SampleSelector:
    """Chooses the sample by paragraph 75. A unit is identified by its position in the fleet."""

    def __init__(self, fleet: Fleet, needed: float) -> None:
        self.fleet = fleet
        self.needed = needed
        commissioned = (fleet.units.commissioned[row] for row in fleet.rows)
        is_new = _is_new_capacity(fleet)
        self.commissioned: dict[int, date] = {
            position: day for position, day in enumerate(commissioned) if day and is_new[position]
        }
        if fleet.year:
            # A financial year may run on into the next calendar year.
            late = [
                fleet.rows[unit]
                for unit, day in self.commissioned.items()
                if day.year > fleet.year + 1
            ]
            message = f"{{}} was commissioned long after {fleet.year}, the year of its row."
            fleet.units.reject(
                late, "commissioned", message, "Correct the date, or remove the row."
            )

    def choose(self) -> tuple[list[int], str]:
        """The sample, newest first, and how it was chosen."""
        oldest_day = self.oldest_day
        is_cdm = self.fleet.cdm.values
        non_cdm = [unit for unit in self.commissioned if not is_cdm[unit]]
        five_newest: list[int] = []
        for same_day in self._newest_first(non_cdm):
            if len(five_newest) < _NEWEST_UNITS:
                five_newest += same_day
        sample = self._extend_to_20_percent([], non_cdm)
        description = "The newest units that reach 20% of generation"
        if self._generated(five_newest) > self._generated(sample):
            sample = five_newest
            description = "The five newest units, which exceed 20% of generation"
        recent = [unit for unit in sample if not self.is_old(unit)]
        if recent == sample and self._is_enough(sample):
            return sample, f"{description}, without CDM units."
        sample = self._extend_to_20_percent(
            recent, [unit for unit in self.commissioned if is_cdm[unit]]
        )
        sample = self._extend_to_20_percent(sample, list(filter(self.is_old, non_cdm)))
        if not self._is_enough(sample):
            message = "The units with a date don't reach the 20% of generation that TOOL07 needs."
            self.fleet.section.refuse(
                "file", message, "Enter the commissioning date of more units."
            )
        return sample, (
            f"The ten-year rule applies: units from before {oldest_day:%d/%m/%Y} were dropped. "
            "CDM units and then older ones were added, newest first, as far as needed to reach 20%."
        )

    @cached_property
    def oldest_day(self) -> date:
        return self._age_reference_day() - relativedelta(years=_OLDEST_YEARS)

    def is_old(self, unit: int) -> bool:
        return self.commissioned[unit] < self.oldest_day

    def axis(self, sample: Sequence[int]) -> Axis:
        name_of = self.fleet.generation.rows.describe
        return Axis.listing(
            [f"{name_of(unit)} ({self.commissioned[unit]:%d/%m/%Y})" for unit in sample]
        )

    def _age_reference_day(self) -> date:
        factor = self.fleet.units.factor
        year = self.fleet.year
        if year:
            return factor.values.day("as_of") or date(year, 12, 31)
        if not self.commissioned:
            factor.refuse(
                "file",
                "No unit has a commissioning date.",
                "Enter the commissioning dates of the newest units.",
            )
        newest = max(self.commissioned.values())
        text = (
            "The list of power units states no year, so the units' age is judged on the "
            f"latest commissioning date, {newest:%d/%m/%Y}."
        )
        factor.remark("note", text, "data_year", code="grid_year_unknown")
        return newest

    def _newest_first(self, units: Sequence[int]) -> list[list[int]]:
        ordered = sorted(units, key=self.commissioned.__getitem__, reverse=True)
        return [list(same_day) for _, same_day in groupby(ordered, self.commissioned.__getitem__)]

    def _extend_to_20_percent(self, sample: list[int], candidates: Sequence[int]) -> list[int]:
        for same_day in self._newest_first(candidates):
            if self._is_enough(sample):
                break
            sample = [*sample, *same_day]
        return sample

    def _generated(self, units: list[int]) -> float:
        return float(self.fleet.generation.values[units].sum())

    def _is_enough(self, units: list[int]) -> bool:
        # Floating-point error must not decide a sample that reaches exactly 20%.
        return bool(units) and self._generated(units) >= self.needed * (1 - 1e-12)
