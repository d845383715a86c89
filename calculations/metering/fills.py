"""The values that an adjustment puts in the place of readings."""

from dataclasses import dataclass, replace

import numpy as np

from calculations.equations import (
    Axis,
    Label,
    Node,
    Ruling,
    average_over,
    constant,
    hours,
    named,
    share_out,
    spread,
    total,
)
from calculations.inputs import kinds
from calculations.inputs.parameters import parameter
from calculations.inputs.values import Adjustment, Quantity
from calculations.metering.declared_gaps import as_blanks, declared_gap
from calculations.metering.missing_rows import missing_rows, touching
from calculations.metering.rows import covered, gaps
from calculations.metering.source import SeriesSource, logged
from calculations.problems import InputError, Problem
from calculations.units import HOUR

CONSERVATIVE_GAPS = Ruling(
    "Gaps",
    "A gap with no evidence is filled on the safe side: low if the input earns credit, and at "
    "full capacity (plus 10% for electricity) or its worst value if it limits credit or emits. "
    "Where an input can move ER both ways, the equations take the bound that gives the lowest ER.",
)
_ELECTRICITY_ALLOWANCE = 1.1


@dataclass(frozen=True)
class Filler:
    source: SeriesSource
    adjustment: Adjustment
    may_be_absent: bool

    def at_level(self, level: float, rows: Axis) -> Node:
        """For comparisons only: such a number rests on no input, so it reaches no result."""
        unit = self.source.unit
        return self._over(constant(level, unit / HOUR if self.source.is_amount else unit), rows)

    def conservative(self, level: Node | None, rows: Axis) -> Node:
        """`level` is the adjustment's capacity, or None for zero."""
        source = self.source
        if level is None:
            zeros = spread(constant(0, source.unit), rows)
            return self._named(zeros, "gap filled with zero", CONSERVATIVE_GAPS)
        if source.is_amount:
            is_electricity = source.field.kind.name == kinds.ELECTRICITY.name
            level = level * _ELECTRICITY_ALLOWANCE if is_electricity else level
            level = level.to(source.unit / HOUR)
        return self._named(self._over(level, rows), "gap at its worst", CONSERVATIVE_GAPS)

    def capacity(self) -> Node | None:
        """An amount's rate at full capacity, or a property's worst value."""
        if self.adjustment.capacity is None:
            return None
        if not self.source.is_amount:
            return self._stated("capacity", self.adjustment.capacity, "worst", "worst case")
        return self._stated("capacity", self.adjustment.capacity, "max", "at full capacity")

    def stated_value(self, rows: Axis) -> Node:
        stated = self.adjustment.value
        assert stated is not None
        value = self._stated("value", stated, "stated", "as stated")
        if self.source.is_amount and stated.unit.is_like(self.source.unit):
            value = value / total(hours(self._rows_of_total()))
        description = (
            "as corrected" if self.adjustment.kind == "correction" else "gap filled as stated"
        )
        return self._named(self._over(value, rows), description)

    def from_check_meter(self, rows: Axis) -> Node:
        check = self.source.companion("check_meter")
        measured = check.measure(rows.span)
        read = measured.column.rows
        wanted = covered(rows)
        missing = [gap for span in wanted for gap in gaps(read, span)]
        problems = check.problems(measured, touching(read, wanted))
        problems += check.complaints.about_gaps(missing, measured.logged.blanks)
        if problems:
            # The link to treat a gap belongs to the main series only.
            raise InputError(*(replace(problem, span=None) for problem in problems))
        regrid = share_out if self.source.is_amount else average_over
        return self._named(regrid(measured.column, rows), "gap filled from the check meter")

    def _rows_of_total(self) -> Axis:
        """The time that a stated total is spread over."""
        source = self.source
        span = self.adjustment.span(source.zone)
        logged_rows = logged(source.series, source.context, span)
        if self.adjustment.kind == "gap":
            gap = declared_gap(source, self.adjustment)
            span = gap.span
            logged_rows = as_blanks(logged_rows, gap.failed_rows)
        if self.adjustment.kind == "gap" and len(logged_rows.rows):
            message = (
                f"{span} has some readings, so it isn't clear whether the total includes them."
            )
            remedy = "Enter the exact start and end of the gap, or a rate instead of the total."
            raise InputError(Problem.at((*self.adjustment.path, "value"), message, remedy))
        if not self.may_be_absent:
            return Axis.of_spans([span], span.zone)
        blank = missing_rows(logged_rows, [span], span, may_be_absent=True)
        starts = np.append(logged_rows.rows.starts, blank.starts)
        ends = np.append(logged_rows.rows.ends, blank.ends)
        return Axis(np.sort(starts), np.sort(ends), span.zone)

    def _over(self, level: Node, rows: Axis) -> Node:
        return level * hours(rows) if self.source.is_amount else spread(level, rows)

    def _stated(self, key: str, stated: Quantity, subscript: str, description: str) -> Node:
        source = self.source
        path = (*self.adjustment.path, key)
        symbol = source.label.symbol
        label = self._label(description, f"{symbol}{',' if '_' in symbol else '_'}{subscript}")
        working_unit = stated.unit if source.is_amount else source.unit
        return source.context.once(path, lambda: parameter(label, stated, path, working_unit))

    def _named(self, column: Node, description: str, ruling: Ruling | None = None) -> Node:
        label = replace(self._label(description, self.source.label.symbol), ruling=ruling)
        return named(label, column, self.source.unit)

    def _label(self, description: str, symbol: str) -> Label:
        own = self.source.label
        name = f"{own.name}, {description} (adjustment {self.adjustment.position})"
        return Label(symbol, name, scope=own.scope)
