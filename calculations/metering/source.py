"""What a series measured: from its cells to a column in the unit of the equations."""

from dataclasses import dataclass, replace

import numpy as np

from calculations.context import CalculationContext
from calculations.equations import Label, Node, Ruling, Span, hours, join, named
from calculations.inputs.fields import Number, Role
from calculations.inputs.parameters import provenance
from calculations.inputs.series_options import COMPANIONS
from calculations.inputs.values import Series
from calculations.metering.calibration import corrected
from calculations.metering.counters import CounterAmounts, Register, read_register, stated_option
from calculations.metering.rows import Complaints, Mask, SeriesRows, gather
from calculations.problems import KeyPath, Problem
from calculations.units import ONE, Unit

COUNTERS = Ruling(
    "Counters",
    "A reading is the register at its row's time stamp, and an amount is its rise to the next "
    "reading. A fall counts as a rollover only if it is more than half the register.",
)


@dataclass(frozen=True)
class LoggedRows:
    """A series' rows. A counter's row runs from one reading to the next, and has the later cell."""

    rows: SeriesRows
    blanks: SeriesRows
    register: Register | None = None


def logged(series: Series, context: CalculationContext, within: Span | None) -> LoggedRows:
    if series.counter is None:
        return LoggedRows(*gather(series.parts, context.tables, within))
    readings, blanks = gather(series.parts, context.tables, None)
    register = read_register(series, readings, context, within)
    axis = register.axis(context.period.zone)
    rows = replace(
        register.readings.take(register.openings + 1), starts=axis.starts, ends=axis.ends
    )
    return LoggedRows(rows, blanks.take(~blanks.overlap(rows)), register)


@dataclass(frozen=True)
class MeasuredRows:
    column: Node
    logged: LoggedRows
    # The rows of a counter that hold a fall which nothing explains.
    falls: Mask | None = None


@dataclass(frozen=True)
class SeriesSource:
    field: Number
    series: Series
    path: KeyPath
    label: Label
    context: CalculationContext

    @property
    def zone(self) -> str:
        return self.context.period.zone

    @property
    def is_amount(self) -> bool:
        return self.field.role is Role.AMOUNT

    @property
    def unit(self) -> Unit:
        return self.field.kind.working_unit(self.series.parts[0].unit, self.is_amount)

    @property
    def name(self) -> str:
        return f"{self.label.name}, {self.label}"

    @property
    def complaints(self) -> Complaints:
        is_counter = self.series.counter is not None
        return Complaints(
            f"{self.name},", self.path, self.series.parts, self.context.tables, is_counter
        )

    def companion(self, key: str) -> "SeriesSource":
        label = replace(self.label, name=f"{self.label.name} ({COMPANIONS[key].lower()})")
        series = self.series.companions[key]
        return SeriesSource(self.field, series, (*self.path, key), label, self.context)

    def measure(self, within: Span | None, is_calibrated: bool = True) -> MeasuredRows:
        logged_rows = logged(self.series, self.context, within)
        if logged_rows.register is None or self.series.counter is None:
            return MeasuredRows(self._of_all_units(logged_rows.rows, is_calibrated), logged_rows)
        file_unit = self.series.parts[0].unit
        leaf = self._leaf(logged_rows.register.readings, file_unit, "register as read")
        rises, falls = CounterAmounts(
            self.series.counter, logged_rows.register, leaf, self._multiplier(), self.context
        ).build()
        label = replace(self.label, name=f"{self.label.name}, as metered", ruling=COUNTERS)
        return MeasuredRows(
            self._converted(named(label, rises, file_unit), is_calibrated), logged_rows, falls
        )

    def problems(self, measured: MeasuredRows, is_in_use: Mask) -> list[Problem]:
        """The problems of impossible readings among the rows in use."""
        rows = measured.logged.rows
        problems = self.complaints.about_range(rows.take(is_in_use), self.field)
        if measured.falls is None or measured.logged.register is None:
            return problems
        problems += self.complaints.about_clashes(measured.logged.register.clashing)
        return problems + self.complaints.about_falls(rows.take(measured.falls & is_in_use))

    def _of_all_units(self, rows: SeriesRows, is_calibrated: bool) -> Node:
        units = list(dict.fromkeys(part.unit for part in self.series.parts))
        unit_of_row = np.array([units.index(part.unit) for part in self.series.parts])[rows.parts]
        used = np.unique(unit_of_row).tolist() if len(units) > 1 and len(rows) else [0]
        leaves = (self._leaf(rows.take(unit_of_row == i), units[i], "as read") for i in used)
        columns = [self._converted(self._multiplied(leaf), is_calibrated) for leaf in leaves]
        if len(columns) == 1:
            return columns[0]
        sources = np.searchsorted(used, unit_of_row).astype(np.int64)
        indices = np.empty(len(rows), np.int64)
        for position in range(len(used)):
            indices[sources == position] = np.arange((sources == position).sum())
        return named(self.label, join(columns, sources, indices, rows.axis(self.zone)))

    def _multiplier(self) -> Node | None:
        options = self.series.options
        if not options.has("multiplier"):
            return None
        return stated_option(options, "multiplier", ONE, self.label, self.context)

    def _multiplied(self, leaf: Node) -> Node:
        multiplier = self._multiplier()
        if multiplier is None:
            return leaf
        label = replace(self.label, name=f"{self.label.name}, as metered")
        return named(label, leaf * multiplier, leaf.unit)

    def _converted(self, column: Node, is_calibrated: bool) -> Node:
        for meter in self.series.meters if is_calibrated else ():
            column = corrected(column, meter, self.context)
        if not column.unit.is_like(self.unit):
            return named(self.label, column * hours(column.rows), self.unit)
        needs_no_conversion = column.unit.conversion_to(self.unit) == (1, 0)
        return column if needs_no_conversion else named(self.label, column, self.unit)

    def _leaf(self, rows: SeriesRows, file_unit: Unit, state: str) -> Node:
        files = []
        for part in self.series.parts:
            table = self.context.tables[part.table]
            files.append(
                {
                    "table": part.table,
                    "file": table.file,
                    "sheet": table.sheet,
                    "column": part.column,
                    "letter": table.columns[part.column].letter,
                }
            )
        detail = provenance(self.series, self.path) | {
            "parts": files,
            "meter": ", ".join(self.series.meters),
            "meters": list(self.series.meters),
            "frequency": self.field.frequency,
        }
        label = replace(self.label, name=f"{self.label.name}, {state}")
        axis = rows.axis(self.zone)
        origins = {"part": rows.parts, "row": rows.file_rows}
        return Node("readings", (), file_unit, rows.values, axis, label, detail, origins)
