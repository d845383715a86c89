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
from calculations.inputs.series_options import COMPANIONS, FACTOR
from calculations.inputs.values import Series
from calculations.metering.calibration import corrected
from calculations.metering.counters import CounterAmounts, Register, read_register, stated_option
from calculations.metering.events import (
    TESTS,
    HeldTests,
    hold_tests,
    is_deliveries,
    is_events,
    until_next_read,
)
from calculations.metering.leaves import file_columns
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
    rows_of_terms,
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
COLUMN_ROLES = {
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
    held_tests: HeldTests | None = None


def logged(series: Series, context: CalculationContext, within: Span | None) -> LoggedRows:
    if series.terms:
        of_terms = [logged(term.series, context, within) for term in series.terms]
        return _logged_by_all(series, of_terms, context)
    if not series.is_amount and is_events(series, context):
        tests, blanks = gather(series.parts, context.tables, None)
        held = hold_tests(tests, blanks, within, context.period.zone)
        return LoggedRows(held.rows, held.blanks, held_tests=held)
    if series.counter is None:
        return LoggedRows(*gather(series.parts, context.tables, within))
    readings, blanks = gather(series.parts, context.tables, None)
    if is_events(series, context):
        readings = until_next_read(readings, blanks)
    register = read_register(series, readings, context, within)
    axis = register.axis(context.period.zone)
    rows = replace(
        register.readings.take(register.openings + 1), starts=axis.starts, ends=axis.ends
    )
    return LoggedRows(rows, blanks.take(~blanks.overlap(rows)), register)


def _logged_by_all(
    series: Series, of_terms: list[LoggedRows], context: CalculationContext
) -> LoggedRows:
    """The rows that every term has a reading for. Each has a cell of one of the terms."""
    zone = context.period.zone
    may_be_absent = [is_deliveries(term.series, context) for term in series.terms]
    axis = rows_of_terms([term.rows.axis(zone) for term in of_terms], may_be_absent)
    offsets = np.cumsum([0, *(len(term.series.parts) for term in series.terms[:-1])]).tolist()
    cells = _first_of([term.rows for term in of_terms], offsets)
    rows = cells.take(np.maximum(np.searchsorted(cells.starts, axis.starts, side="right") - 1, 0))
    blanks = _first_of([term.blanks for term in of_terms], offsets)
    return LoggedRows(replace(rows, starts=axis.starts, ends=axis.ends), blanks)


def _first_of(of_terms: list[SeriesRows], offsets: list[int]) -> SeriesRows:
    """The first term's rows, and those of later terms where it has none."""
    distinct = of_terms[0]
    for rows, offset in zip(of_terms[1:], offsets[1:], strict=True):
        later = replace(rows, parts=rows.parts + offset)
        distinct = merged([distinct, later.take(~later.overlap(distinct))])
    return distinct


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
        return Complaints(
            f"{self.name},",
            self.path,
            self.series.parts,
            self.context.tables,
            is_counter=self.series.counter is not None,
            end_stamped=self.context.end_stamped,
        )

    def companion(self, key: str) -> "SeriesSource":
        label = replace(self.label, name=f"{self.label.name} ({COMPANIONS[key].lower()})")
        series = self.series.companions[key]
        return SeriesSource(self.field, series, (*self.path, key), label, self.context)

    def before_factor(self) -> Self:
        """The readings that `times` multiplies, which have their own name and kind of unit."""
        if self.series.times is None:
            return self
        name = f"{title_of(self.series)}, from which “{self.label.name}” is calculated"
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
        name = f"{FACTOR.label} for {title_of(self.series)}"
        owner = " › ".join(filter(None, [self.label.scope, self.label.name]))
        label = Label(FACTOR.symbol, name, scope=owner)
        factor = self.context.once(path, lambda: parameter(label, times, path, times.unit))
        if scale := self.context.choices.scaled.get(self.path):
            factor = factor * scale
        in_unit = self.field.kind.working_unit(column.unit * times.unit)
        return self.as_made(named(calculated_label(self.label), column * factor, in_unit))

    def as_made(self, step: Node) -> Node:
        """Mark the step in which an input is made from other series, for the documents."""
        return replace(step, detail={"made": list(self.path)})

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
        if held := logged_rows.held_tests:
            label = replace(self.label, name=f"{self.label.name}, between tests", ruling=TESTS)
            column = named(label, held.column(self._of_all_parts(held.tests, is_calibrated)))
            return MeasuredRows(column, logged_rows)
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
        if held := measured.logged.held_tests:
            used = zip(held.first[is_in_use], held.stop[is_in_use], strict=True)
            positions = sorted({test for first, stop in used for test in range(first, stop)})
            in_use = held.tests.take(np.array(positions, np.int64))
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
        if len(shapes) == 1 or not len(rows):
            return self._converted(self._metered(rows, *shapes[0]), is_calibrated)
        shape_of_row = np.array([shapes.index(shape) for shape in of_parts])[rows.parts]
        used = np.unique(shape_of_row).tolist()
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
        subscript, state = COLUMN_ROLES[role]
        leaf = self._leaf(cells, file_unit, state, role)
        assert leaf.label is not None
        label = replace(leaf.label, symbol=subscripted(self.label.symbol, subscript))
        owner = {"role": role, "symbol": self.label.symbol, "name": self.label.name}
        return replace(leaf, label=label, detail=leaf.detail | owner)

    def _leaf(self, rows: SeriesRows, file_unit: Unit, state: str, role: str = "column") -> Node:
        files, positions = file_columns(rows, role, self.series.parts, self.context.tables)
        detail = provenance(self.series, self.path) | {
            "parts": files,
            "meter": ", ".join(self.series.meters),
            "meters": list(self.series.meters),
            "frequency": self.field.frequency,
        }
        label = replace(self.label, name=f"{self.label.name}, {state}")
        axis = rows.axis(self.zone)
        origins = {"part": positions, "row": rows.file_rows}
        return Node("readings", (), file_unit, rows.values, axis, label, detail, origins)
