"""The grid's power units in one year: what each generated and emitted."""

import re
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from calculations.equations import Label, Node, flag_of, total, where
from calculations.equations.axis import Ints
from calculations.inputs import kinds
from calculations.tools.grid.list_checks import listed_names, repeated_rows, stations_beside_units
from calculations.tools.grid.unit_emissions import unit_emissions
from calculations.tools.grid.unit_list import GENERATION, UnitList
from calculations.vintages import Section

# In tCO2/MWh. The best gas plant emits more than three times as much.
_LOWEST_LIKELY_FACTOR = 0.1
# For each column that marks rows: the names that suggest such a row, and what it is.
_MARKS = {
    "import": (re.compile(r"\bimport(s|ed)?\b", re.IGNORECASE), "imports"),
    "retrofit": (re.compile(r"\bretrofit", re.IGNORECASE), "retrofits"),
}


@dataclass
class Fleet:
    units: UnitList
    year: int | None

    @property
    def rows(self) -> Ints:
        return self.units.years[self.year]

    @property
    def section(self) -> Section:
        factor = self.units.factor
        return replace(factor, owners=(*factor.owners, str(self.year))) if self.year else factor

    @cached_property
    def generation(self) -> Node:
        return self.units.column_node(GENERATION, self.rows, self.section.scope)

    @cached_property
    def total_generation(self) -> Node:
        return self.section.step("EG_all", "Generation of all units", total(self.generation))

    @cached_property
    def emissions(self) -> Node:
        generation = self.generation
        emissions = unit_emissions(self.units, self.section, self.rows, generation)
        self._check_average_factor(emissions)
        self._warn_of_implausible_units(emissions)
        return emissions

    @cached_property
    def must_run(self) -> Node:
        label = Label("k_m", "Low-cost/must-run (1 is yes)", scope=self.section.scope)
        listed = self.units.yes_no_node("low_cost_must_run", label, self.rows)
        if self.is_import is None:
            return listed
        # TOOL07 v07.0, paragraph 10(j).
        name = "Low-cost/must-run, or an import (1 is yes)"
        return self.section.step("k'_m", name, where(self.is_import, 1, listed))

    @cached_property
    def must_run_generation(self) -> Node:
        name = "Generation of the low-cost/must-run units"
        return self.section.step("EG_LCMR", name, total(self.generation * self.must_run))

    def marked(self, key: str) -> np.typing.NDArray[np.bool_]:
        """Which of the fleet's units the list marks as an "import", or as a "retrofit"."""
        return self.units.marked(key)[self.rows]

    @cached_property
    def is_import(self) -> Node | None:
        """None if the fleet has no import."""
        if not self.marked("import").any():
            return None
        flags = flag_of(self.marked("import"), self.generation.rows)
        return self.section.step("i_m", "Is an import", flags)

    @cached_property
    def cdm(self) -> Node:
        label = Label("c_m", "Registered under the CDM (1 is yes)", scope=self.section.scope)
        return self.units.yes_no_node("cdm", label, self.rows)

    def _check_average_factor(self, emissions: Node) -> None:
        """Generation in the wrong unit would be out by a factor of 1,000."""
        generated = self.generation.values[emissions.values > 0].sum()
        if not generated:
            return
        factor = emissions.values.sum() / generated
        message = f"The fossil units in {self.units.file} emit {factor:.4g} tCO2/MWh on average."
        remedy = "Check the units of measurement of the generation, emissions and fuel columns."
        if factor > kinds.POWER_FACTOR.highest:
            self.section.refuse("file", message, remedy)
        if factor < _LOWEST_LIKELY_FACTOR:
            self.section.remark(
                "warning", f"{message} {remedy}", "file", code="grid_factor_too_low"
            )

    def _warn_of_implausible_units(self, emissions: Node) -> None:
        names = self.generation.rows.labels or ()
        generated = self.generation.values
        idle = np.flatnonzero((generated == 0) & (emissions.values > 0))
        repeated = repeated_rows(names, generated.tolist(), emissions.values.tolist())
        idle_names = [names[row] for row in idle]
        self._warn_of_units(idle_names, "emit but generate nothing", "grid_unit_without_generation")
        self._warn_of_units(repeated, "appear twice with the same figures", "grid_unit_repeated")
        self._warn_of_units(
            stations_beside_units(names, generated.tolist()),
            "seem to be stations whose own units are listed too, and so to count twice",
            "grid_station_and_units",
        )
        for key, (pattern, plural) in _MARKS.items():
            listed = zip(names, self.marked(key), strict=True)
            unmarked = [
                name for name, is_marked in listed if pattern.search(name) and not is_marked
            ]
            description = f"seem to be {plural}, but have no yes in a column “{key}”"
            self._warn_of_units(unmarked, description, f"grid_{key}_unmarked")

    def _warn_of_units(self, names: list[str], description: str, code: str) -> None:
        if not names:
            return
        shown = listed_names(names)
        text = (
            f"In {self.units.file}, these power units {description}: {shown}. The calculation "
            "counts them as listed. Check their rows."
        )
        self.section.remark("warning", text, "file", code=code)
