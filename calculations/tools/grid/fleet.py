"""The grid's power units in one year: what each generated and emitted."""

from collections import Counter
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from calculations.equations import Label, Node, total
from calculations.equations.axis import Ints
from calculations.inputs import kinds
from calculations.tools.grid.unit_emissions import unit_emissions
from calculations.tools.grid.unit_list import GENERATION, UnitList
from calculations.vintages import Section

# In tCO2/MWh. The best gas plant emits more than three times as much.
_LOWEST_LIKELY_FACTOR = 0.1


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
        return self.units.yes_no_node("low_cost_must_run", label, self.rows)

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
        copies = Counter(zip(names, generated, emissions.values, strict=True))
        idle_names = [names[row] for row in idle]
        repeated = [name for (name, amount, _), count in copies.items() if count > 1 and amount]
        self._warn_of_units(idle_names, "emit but generate nothing", "grid_unit_without_generation")
        self._warn_of_units(repeated, "appear twice with the same figures", "grid_unit_repeated")

    def _warn_of_units(self, names: list[str], description: str, code: str) -> None:
        if not names:
            return
        shown = ", ".join(names[:5]) + ("…" if len(names) > 5 else "")
        text = (
            f"In {self.units.file}, these power units {description}: {shown}. The calculation "
            "counts them as listed. Check their rows."
        )
        self.section.remark("warning", text, "file", code=code)
