"""The readings that a period's case rests on, and where other records of them depart from it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from calculations.cases.case import Case
from calculations.context import CalculationContext
from calculations.equations import Axis, Label, Span
from calculations.equations.axis import Floats, Ints
from calculations.inputs.fields import Number, Reach
from calculations.inputs.values import Quantity, Series, Values
from calculations.metering.rows import SeriesRows, gather
from calculations.metering.source import MeasuredRows, SeriesSource
from calculations.problems import InputError, KeyPath
from calculations.tables import Table
from calculations.tools.grid import grid_factor
from calculations.units import ONE


@dataclass(frozen=True)
class CaseSeries:
    """A series of a case that has readings of its own: an input, or one of its terms."""

    source: SeriesSource
    input_path: KeyPath
    # The hash of each of its files, with the column that it reads there.
    columns: frozenset[tuple[str, str]]

    @property
    def period(self) -> Span:
        return self.source.context.period

    @cached_property
    def measured(self) -> MeasuredRows:
        """The rows that overlap the period, before any adjustment."""
        return self.source.measure(self.period, is_calibrated=False)

    @property
    def rows(self) -> Axis:
        return self.measured.column.rows

    @property
    def time_read(self) -> Span:
        """The period, and the whole of each amount's row that straddles one of its edges."""
        if not self.source.is_amount or not len(self.rows):
            return self.period
        read = self.rows.span
        start, end = min(read.start, self.period.start), max(read.end, self.period.end)
        return Span(start, end, read.zone)

    @property
    def edge_rows(self) -> list[Span]:
        """The rows whose amount the period shares with the one before it or after it."""
        rows = self.rows
        edges = (self.period.start, self.period.end) if self.source.is_amount else ()
        straddling = (np.flatnonzero((rows.starts < edge) & (edge < rows.ends)) for edge in edges)
        return [rows.row(int(index)) for indices in straddling for index in indices]

    @property
    def closing_row(self) -> Span | None:
        """The row whose amount the period shares with the next, if there is one."""
        return next((row for row in self.edge_rows if row.end > self.period.end), None)

    @property
    def multiplier(self) -> float:
        stated = self.source.series.options.items.get("multiplier")
        return stated.unit.convert(stated.value, ONE) if isinstance(stated, Quantity) else 1.0

    def recorded_as(
        self, series: Series, tables: Mapping[str, Table], end_stamped: frozenset[str]
    ) -> "CaseSeries":
        """The same input and days, from other files or with other settings."""
        context = replace(self.source.context, tables=tables, end_stamped=end_stamped, _shared={})
        return replace(self, source=replace(self.source, series=series, context=context))


def series_of(case: Case) -> list[CaseSeries]:
    """Baseline readings are left out, since they are among a project's fixed values."""
    period = case.span_of("monitoring_period") & case.span_of("crediting_period")
    context = CalculationContext(
        case.frame, period, case.tables, case.files.read, grid_factor, end_stamped=case.end_stamped
    )
    listed = []
    for group in case.inputs.walk():
        for key, series in group.items.items():
            field = group.fields[key]
            if isinstance(series, Series) and isinstance(field, Number):
                path = (*group.path, key)
                label = Label(field.symbol, field.label, scope=" › ".join(_owners(group)))
                whole = SeriesSource(field, series, path, label, context)
                listed += [
                    CaseSeries(source, path, _columns(source.series, case))
                    for source in _with_own_readings(whole)
                    if field.reach is not Reach.ALL
                ]
    return listed


def _owners(group: Values) -> list[str]:
    above = _owners(group.parent) if group.parent else []
    return [*above, group.name] if group.name else above


def _columns(series: Series, case: Case) -> frozenset[tuple[str, str]]:
    return frozenset((case.table_digests[part.table], part.column) for part in series.parts)


def _with_own_readings(source: SeriesSource) -> Iterator[SeriesSource]:
    source = source.before_factor()
    if not source.series.terms:
        yield source
    for term in source.terms():
        yield from _with_own_readings(term)


def departures(verified: CaseSeries, present: CaseSeries, is_latest: bool) -> set[Span]:
    """The times of the verified readings that `present` lacks, or has other values for.

    A new multiplier may rescale the rows, but not one that the latest verified period shares with
    the next. Readings that only fill a gap depart from nothing.
    """
    rows = verified.rows
    adjusted = _changed_adjustments(verified, present, verified.time_read)
    if held := verified.measured.logged.held_tests:
        # A new test changes how long the others hold, but replaces none of them.
        moments = _changed_tests(verified, held.tests, present).tolist()
        return adjusted | {Span(moment, moment, rows.zone) for moment in moments}
    try:
        is_comparable = are_alike(verified, present)
        amounts = _amounts_in(present, rows) if is_comparable else np.full(len(rows), np.nan)
    except InputError:
        is_comparable, amounts = False, np.full(len(rows), np.nan)
    values = verified.measured.column.values
    is_shared = (rows.ends > verified.period.end) & verified.source.is_amount
    is_rescaled = _are_close(amounts, values * present.multiplier / verified.multiplier)
    is_kept = _are_close(amounts, values) | (is_rescaled & ~(is_shared & is_latest))
    changed = set()
    if is_comparable and verified.source.series.counter:
        # A reading between two others divides their rise, which matters only on an edge.
        is_inside = (rows.starts >= verified.period.start) & ~is_shared
        is_kept |= np.isnan(amounts) & is_inside
        changed = {
            Span(moment, moment, rows.zone) for moment in changed_reads(verified, present).tolist()
        }
    changed |= {rows.row(index) for index in np.flatnonzero(~is_kept).tolist()}
    return changed | adjusted


def are_alike(verified: CaseSeries, present: CaseSeries) -> bool:
    if not present.source.series.parts:
        return False
    is_counter = [each.source.series.counter is not None for each in (verified, present)]
    return is_counter[0] == is_counter[1] and verified.source.unit == present.source.unit


def _are_close(one: Floats, other: Floats) -> np.ndarray:
    return np.isclose(one, other, rtol=1e-9, atol=0)


def _amounts_in(series: CaseSeries, rows: Axis) -> Floats:
    """The series' value in each of the rows, or NaN where it has no such row."""
    own = series.rows
    values = _looked_up(rows.starts, own.starts, series.measured.column.values)
    ends = _looked_up(rows.starts, own.starts, own.ends.astype(np.float64))
    return np.where(ends == rows.ends, values, np.nan)


def _looked_up(wanted: Ints, times: Ints, values: Floats) -> Floats:
    if not len(times):
        return np.full(len(wanted), np.nan)
    at = np.minimum(np.searchsorted(times, wanted), len(times) - 1)
    return np.where(times[at] == wanted, values[at], np.nan)


def _reads(series: CaseSeries) -> tuple[Ints, Floats]:
    """When a counter was read, and what it showed, in the unit of the equations."""
    register = series.measured.logged.register
    assert register is not None
    return register.times, _in_working_unit(series, register.readings)


def _in_working_unit(series: CaseSeries, cells: SeriesRows) -> Floats:
    source = series.source
    conversions = np.array([part.unit.conversion_to(source.unit) for part in source.series.parts])
    factors, addends = conversions[cells.parts].T
    return np.asarray(cells.values * factors + addends)


def _changed_tests(verified: CaseSeries, tests: SeriesRows, present: CaseSeries) -> Ints:
    source = present.source
    if not are_alike(verified, present):
        return tests.starts
    cells, _blanks = gather(source.series.parts, source.context.tables, None)
    values = _looked_up(tests.starts, cells.starts, _in_working_unit(present, cells))
    return np.asarray(tests.starts[~_are_close(values, _in_working_unit(verified, tests))])


def changed_reads(verified: CaseSeries, present: CaseSeries) -> Ints:
    times, shown = _reads(verified)
    is_used = np.isin(times, np.append(verified.rows.starts, verified.rows.ends))
    return np.asarray(times[is_used & ~_are_close(_looked_up(times, *_reads(present)), shown)])


def _changed_adjustments(verified: CaseSeries, present: CaseSeries, within: Span) -> set[Span]:
    """Corrections, and gap treatments with a stated value, stand in the place of readings."""
    old, new = (
        {
            (span, each.method, each.value and (each.value.value, each.value.unit.text))
            for each in series.source.series.adjustments
            if (each.kind == "correction" or each.value)
            and not ((span := each.span(within.zone)) & within).is_empty
        }
        for series in (verified, present)
    )
    return {span for span, _method, _value in old ^ new}
