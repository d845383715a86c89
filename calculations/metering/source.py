"""What a series measured: from its cells to a column in the unit of the equations."""

import dataclasses
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from calculations.context import CalculationContext
from calculations.equations import Axis, Label, Node, Ruling, Span, hours, join, named, pick
from calculations.inputs.fields import Number, Role
from calculations.inputs.parameters import parameter, provenance
from calculations.inputs.series_kinds import readings_field, term_field
from calculations.inputs.series_options import COMPANIONS
from calculations.inputs.values import Series
from calculations.metering.calibration import corrected
from calculations.metering.counters import CounterAmounts, Register, read_register, stated_option
from calculations.metering.rows import (
    Complaints,
    Mask,
    SeriesRows,
    cells_beside,
    gather,
    merged,
    overlapping,
)
from calculations.metering.terms import (
    calculated_label,
    combined,
    shared_rows,
    subscripted,
    term_label,
    title_of,
)
from calculations.problems import KeyPath, Problem
from calculations.units import ONE, Unit

COUNTERS = Ruling(
    "Counters",
    "A reading is the register at its row's time stamp, and an amount is its rise to the next "
    "reading. A fall counts as a rollover only if it is more than half the register.",
)
# The subscript and the name of each column that a part may have in place of plain readings.
_COLUMN_ROLES = {
    "opening": ("open", "opening reading"),
    "closing": ("close", "closing reading"),
    "multiplier": ("mult", "multiplier"),
}


@dataclass(frozen=True)
class LoggedRows:
    """A series' rows. A counter's row runs from one reading to the next, and has the later cell."""

    rows: SeriesRows
    blanks: SeriesRows
    register: Register | None = None


def logged(series: Series, context: CalculationContext, within: Span | None) -> LoggedRows:
    if series.terms:
        of_terms = [logged(term.series, context, within) for term in series.terms]
        return _logged_by_all(series, of_terms, context.period.zone)
    if series.counter is None:
        return LoggedRows(*gather(series.parts, context.tables, within))
    readings, blanks = gather(series.parts, context.tables, None)
    register = read_register(series, readings, context, within)
    axis = register.axis(context.period.zone)
    rows = replace(
        register.readings.take(register.openings + 1), starts=axis.starts, ends=axis.ends
    )
    return LoggedRows(rows, blanks.take(~blanks.overlap(rows)), register)


def _logged_by_all(series: Series, of_terms: list[LoggedRows], zone: str) -> LoggedRows:
    """The rows that every term has a reading for. Each keeps the first term's cell."""
    axis = shared_rows([term.rows.axis(zone) for term in of_terms])
    first = of_terms[0].rows
    rows = first.take(np.searchsorted(first.starts, axis.starts, side="right") - 1)
    offsets = np.cumsum([0, *(len(term.series.parts) for term in series.terms)])
    blanks = [
        replace(term.blanks, parts=term.blanks.parts + offset)
        for term, offset in zip(of_terms, offsets[:-1], strict=True)
    ]
    distinct = blanks[0]
    for later in blanks[1:]:
        distinct = merged([distinct, later.take(~later.overlap(distinct))])
    return LoggedRows(replace(rows, starts=axis.starts, ends=axis.ends), distinct)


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
    # -1 for a term that is subtracted: more of it means less of the input.
    sign: int = dataclasses.field(default=1, kw_only=True)

    @property
    def zone(self) -> str:
        return self.context.period.zone

    @property
    def is_amount(self) -> bool:
        return self.field.role is Role.AMOUNT

    @property
    def unit(self) -> Unit:
        return self.field.kind.working_unit(self.series.readings_unit, self.is_amount)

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

    def before_factor(self) -> Self:
        """The readings that `times` multiplies, which have their own name and kind of unit."""
        if self.series.times is None:
            return self
        name = f"{self.label.name}: {title_of(self.series)}, before the factor"
        label = replace(self.label, symbol=subscripted(self.label.symbol, "base"), name=name)
        return replace(self, field=readings_field(self.field, self.series), label=label)

    def terms(self) -> list[Self]:
        return [
            replace(
                self,
                field=term_field(self.field, term),
                series=term.series,
                path=(*self.path, *term.keys),
                label=term_label(self.label, term, number),
                sign=self.sign * term.sign,
            )
            for number, term in enumerate(self.series.terms, 1)
        ]

    def with_factor(self, column: Node) -> Node:
        """From a column of `before_factor` to the input."""
        times = self.series.times
        if times is None:
            return column
        path = (*self.path, "times")
        name = f"Factor for {title_of(self.series)}"
        label = Label("k_calc", name, scope=str(self.label))
        factor = self.context.once(path, lambda: parameter(label, times, path, times.unit))
        in_unit = self.field.kind.working_unit(column.unit * times.unit)
        return named(calculated_label(self.label), column * factor, in_unit)

    def measure(self, within: Span | None, is_calibrated: bool = True) -> MeasuredRows:
        """The rows as they were metered, with no adjustment, and before the factor `times`."""
        logged_rows = logged(self.series, self.context, within)
        if self.series.terms:
            columns = [
                term.with_factor(term.before_factor().measure(within, is_calibrated).column)
                for term in self.terms()
            ]
            rows = logged_rows.rows.axis(self.zone)
            column = combined(self.series, columns, rows, self.is_amount)
            return MeasuredRows(named(self.label, column, self.unit), logged_rows)
        register = logged_rows.register
        if register is None or self.series.counter is None:
            return MeasuredRows(self._of_all_parts(logged_rows.rows, is_calibrated), logged_rows)
        file_unit = self.series.parts[0].unit
        leaf = self._leaf(register.readings, file_unit, "register as read")
        multiplier = self._counter_multiplier(register)
        rises, falls = CounterAmounts(
            self.series.counter, register, leaf, multiplier, self.context
        ).build()
        label = replace(self.label, name=f"{self.label.name}, as metered", ruling=COUNTERS)
        return MeasuredRows(
            self._converted(named(label, rises, file_unit), is_calibrated), logged_rows, falls
        )

    def problems(self, measured: MeasuredRows, is_in_use: Mask) -> list[Problem]:
        """The problems of impossible readings among the rows in use."""
        if self.series.terms:
            return self._problems_of_terms(measured.column.rows.take(np.flatnonzero(is_in_use)))
        rows = measured.logged.rows
        in_use = rows.take(is_in_use)
        problems = self.complaints.about_range(in_use, self.field)
        register = measured.logged.register
        if any(part.multiplier for part in self.series.parts):
            with_cells = register.readings if register else in_use
            problems += self.complaints.about_multipliers(with_cells)
        if any(part.opening for part in self.series.parts):
            problems += self.complaints.about_closings(in_use)
        if measured.falls is None or register is None:
            return problems
        problems += self.complaints.about_clashes(register.clashing)
        return problems + self.complaints.about_falls(rows.take(measured.falls & is_in_use))

    def _problems_of_terms(self, in_use: Axis) -> list[Problem]:
        problems = []
        for term in self.terms():
            source = term.before_factor()
            measured = source.measure(in_use.span, is_calibrated=False)
            problems += source.problems(measured, overlapping(measured.column.rows, in_use))
        return problems

    def _of_all_parts(self, rows: SeriesRows, is_calibrated: bool) -> Node:
        """Parts that have the same unit and the same kinds of column share their steps."""
        of_parts = [(part.unit, tuple(part.columns)) for part in self.series.parts]
        shapes = list(dict.fromkeys(of_parts))
        shape_of_row = np.array([shapes.index(shape) for shape in of_parts])[rows.parts]
        used = np.unique(shape_of_row).tolist() if len(shapes) > 1 and len(rows) else [0]
        metered = (self._metered(rows.take(shape_of_row == i), *shapes[i]) for i in used)
        columns = [self._converted(column, is_calibrated) for column in metered]
        if len(columns) == 1:
            return columns[0]
        sources = np.searchsorted(used, shape_of_row).astype(np.int64)
        indices = np.empty(len(rows), np.int64)
        for position in range(len(used)):
            indices[sources == position] = np.arange((sources == position).sum())
        return named(self.label, join(columns, sources, indices, rows.axis(self.zone)))

    def _multiplier(self) -> Node | None:
        options = self.series.options
        if not options.has("multiplier"):
            return None
        return stated_option(options, "multiplier", ONE, self.label, self.context)

    def _counter_multiplier(self, register: Register) -> Node | None:
        if not self.series.parts[0].multiplier:
            return self._multiplier()
        readings = register.readings
        leaf = self._leaf_beside(readings, "multiplier", ONE)
        # A rise belongs to the row that it runs through, which opens or closes with its stamp.
        is_stamped_at_end = register.times[register.openings] > readings.starts[register.openings]
        return pick(leaf, register.openings + is_stamped_at_end, register.axis(self.zone))

    def _metered(self, rows: SeriesRows, file_unit: Unit, roles: tuple[str, ...]) -> Node:
        if "opening" in roles:
            closing = self._leaf_beside(rows, "closing", file_unit)
            column = closing - self._leaf_beside(rows, "opening", file_unit)
        else:
            column = self._leaf(rows, file_unit, "as read")
        if "multiplier" in roles:
            column = column * self._leaf_beside(rows, "multiplier", ONE)
        elif (multiplier := self._multiplier()) is not None:
            column = column * multiplier
        if column.label is not None:
            return column
        return named(replace(self.label, name=f"{self.label.name}, as metered"), column, file_unit)

    def _converted(self, column: Node, is_calibrated: bool) -> Node:
        for meter in self.series.meters if is_calibrated else ():
            column = corrected(column, meter, self.series.parts[0], self.context)
        if not column.unit.is_like(self.unit):
            return named(self.label, column * hours(column.rows), self.unit)
        needs_no_conversion = column.unit.conversion_to(self.unit) == (1, 0)
        return column if needs_no_conversion else named(self.label, column, self.unit)

    def _leaf_beside(self, rows: SeriesRows, role: str, file_unit: Unit) -> Node:
        cells = cells_beside(rows, role, self.series.parts, self.context.tables)
        subscript, state = _COLUMN_ROLES[role]
        leaf = self._leaf(cells, file_unit, state, role)
        assert leaf.label is not None
        label = replace(leaf.label, symbol=subscripted(self.label.symbol, subscript))
        return replace(leaf, label=label, detail=leaf.detail | {"role": role})

    def _leaf(self, rows: SeriesRows, file_unit: Unit, state: str, role: str = "column") -> Node:
        files = []
        for part in self.series.parts:
            table = self.context.tables[part.table]
            column = part.columns.get(role, part.column)
            files.append(
                {
                    "table": part.table,
                    "file": table.file,
                    "sheet": table.sheet,
                    "column": column,
                    "letter": table.columns[column].letter,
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
