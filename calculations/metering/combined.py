"""An input's column, whether it is read from one meter, combined from several, or calculated."""

import dataclasses
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from calculations.equations import Axis, Node, Ruling, Span, named
from calculations.equations.notation import number
from calculations.metering.events import is_deliveries
from calculations.metering.rows import Mask, SeriesRows, covered, gaps, overlapping, united
from calculations.metering.series import SeriesInput
from calculations.metering.source import LoggedRows, MeasuredRows, logged
from calculations.metering.terms import (
    PARTLY_CALCULATED,
    combined,
    cut_rows,
    rows_of_terms,
    shared_rows,
)
from calculations.problems import InputError, Problem

DIFFERENT_ROWS = Ruling(
    "Meters with different rows",
    "Where meters that are added or subtracted were read at different times, each row is split by "
    "time at the other meters' readings. Records that are compared are first added up to the rows "
    "of the coarsest record.",
)
# Relative to the largest row: a difference of equal readings may miss zero by binary noise.
_NOISE = 1e-9


def input_column(
    source: SeriesInput, within: Span | None, required: tuple[Span, ...], may_be_absent: bool
) -> Node:
    """Whole rows that overlap `within`. The `required` time spans must have readings."""
    readings = source.before_factor()
    if is_deliveries(source.series, source.context):
        may_be_absent = True
        _require_blank_deliveries(readings)
    if source.series.terms:
        readings = CombinedInput.of(readings, required, may_be_absent)
    column = readings.column(within, required, may_be_absent)
    if source.series.times is None:
        return column
    return source.context.once((source.path, column), lambda: _calculated(source, column))


def _require_blank_deliveries(source: SeriesInput) -> None:
    """A gap treatment fills rows, so one that finds no blank delivery would silently do nothing."""
    for adjustment in source.series.adjustments:
        span = adjustment.span(source.zone)
        if adjustment.kind == "gap" and not (span & source.context.period).is_empty:
            rows = logged(source.series, source.context, span)
            if not len(rows.blanks) and not len(rows.rows):
                message = f"The table of deliveries has no row for {span} that could be filled."
                remedy = "Add a row for each missing delivery, and leave an unknown amount blank."
                source.context.problems.add(adjustment.path, message, remedy)


def _calculated(source: SeriesInput, readings: Node) -> Node:
    if _is_first_pass(source):
        as_read = source.before_factor().measure(readings.rows.span, is_calibrated=False).column
        remedy = "Check the factor and its unit."
        source.context.problems.collected += _impossible(
            source, source.with_factor(as_read), remedy
        )
    return source.with_factor(readings)


def _is_first_pass(source: SeriesInput) -> bool:
    """Later passes have the same readings, and so the same problems."""
    context = source.context
    return not (context.choices.is_what_if or context.choices.fills or context.directions)


def _impossible(source: SeriesInput, as_read: Node, remedy: str) -> list[Problem]:
    """A problem if a row comes to what the input can't be, and no correction replaces it."""
    if source.context.problems.collected:
        return []
    corrected_spans = [
        adjustment.span(source.zone)
        for _, series in source.series.walk(source.path)
        for adjustment in series.adjustments
        if adjustment.kind != "exclusion"
    ]
    noise = _NOISE * float(np.abs(as_read.values).max(initial=0))
    values = np.where(np.abs(as_read.values) <= noise, 0, as_read.values)
    is_faulty = source.field.kind.impossible(values, as_read.unit)
    is_faulty &= ~overlapping(as_read.rows, Axis.of_spans(united(corrected_spans), source.zone))
    # A property is zero while its line is idle.
    is_faulty &= values != 0
    if not is_faulty.any():
        return []
    first = int(np.argmax(is_faulty))
    message = (
        f"{source.name}, comes to {number(float(values[first]), 5)} {as_read.unit} for "
        f"{as_read.rows.describe(first)}, which {source.field.kind.name} can't be."
    )
    return [Problem.at(source.path, message, remedy)]


@dataclass(frozen=True)
class CombinedInput(SeriesInput):
    """A series whose readings are its terms, each with its own adjustments already made."""

    required: tuple[Span, ...] = ()
    may_be_absent: bool = False

    @classmethod
    def of(
        cls, source: SeriesInput, required: tuple[Span, ...], may_be_absent: bool
    ) -> "CombinedInput":
        if any(term.series.is_calculated for term in source.series.terms):
            name = source.label.name + PARTLY_CALCULATED
            source = replace(source, label=replace(source.label, name=name))
        return cls(**_input_fields(source), required=required, may_be_absent=may_be_absent)

    def column(self, within: Span | None, required: tuple[Span, ...], may_be_absent: bool) -> Node:
        is_adjusted = any(series.adjustments for _, series in self.series.walk(self.path))
        key = (self.path, within, required, may_be_absent, self.year if is_adjusted else None)
        return self.context.once(key, lambda: self._build(within, required, may_be_absent))

    def measure(self, within: Span | None, is_calibrated: bool = True) -> MeasuredRows:
        if not is_calibrated:
            return SeriesInput(**_input_fields(self)).measure(within, is_calibrated)
        is_compared = self.is_amount and self.series.operation != "sum"
        columns, rows = self._to_compare(within) if is_compared else self._to_add(within)
        is_regridded = not all(column.rows.has_rows_of(rows) for column in columns)
        label = replace(self.label, ruling=DIFFERENT_ROWS if is_regridded else None)
        column = named(label, combined(self.series, columns, rows, self.is_amount), self.unit)
        column = self.as_made(column)
        no_cells = np.zeros(len(rows), np.int64)
        own_rows = SeriesRows(rows.starts, rows.ends, column.values, no_cells, no_cells)
        return MeasuredRows(column, LoggedRows(own_rows, own_rows.take(no_cells[:0])))

    def problems(self, measured: MeasuredRows, is_in_use: Mask) -> list[Problem]:
        """Each term reports its own readings. What is left is a sum that can't be."""
        if self.series.operation != "sum" or not _is_first_pass(self):
            return []
        as_read = self.measure(measured.column.rows.span, is_calibrated=False).column
        remedy = "Check which series are added and which are subtracted, and their units."
        return _impossible(self, as_read, remedy)

    def _term_inputs(self) -> list[SeriesInput]:
        return SeriesInput(**_input_fields(self)).terms()

    def _to_add(self, within: Span | None) -> tuple[list[Node], Axis]:
        columns = [
            input_column(term, within, self.required, self.may_be_absent)
            for term in self._term_inputs()
        ]
        axes = [column.rows for column in columns]
        may_be_absent = [
            self.is_amount and (self.may_be_absent or is_deliveries(term.series, self.context))
            for term in self.series.terms
        ]
        rows = rows_of_terms(axes, may_be_absent, [*self.required, *filter(None, [within])])
        if self.is_amount and any(cut_rows(axis, rows).size for axis in axes):
            text = (
                f"{self.name}, is made from meters that were read at different times. Their rows "
                "are split by time before they are added or subtracted."
            )
            self.context.remark("note", text, self.path, "different_rows")
        return columns, rows

    def _to_compare(self, within: Span | None) -> tuple[list[Node], Axis]:
        """Amounts are compared over the coarsest record's rows, which the others must fill."""
        terms = self._term_inputs()
        coarsest = max(terms, key=lambda term: self._usual_seconds(term, within))
        leading = input_column(coarsest, within, self.required, self.may_be_absent)
        rows = leading.rows
        is_required = overlapping(rows, Axis.of_spans(list(self.required), self.zone))
        required = tuple(covered(rows.take(np.flatnonzero(is_required))))
        reach = within and Span(
            min(within.start, rows.span.start), max(within.end, rows.span.end), self.zone
        )
        columns = []
        for term in terms:
            column = leading
            if term is not coarsest:
                column = input_column(term, reach if len(rows) else within, required, False)
                self._require_nested(term, column.rows, coarsest, rows)
            columns.append(column)
        shared = shared_rows([column.rows for column in columns])
        is_filled = ~overlapping(rows, Axis.of_spans(gaps(shared, rows.span), self.zone))
        return columns, rows.take(np.flatnonzero(is_filled))

    def _usual_seconds(self, term: SeriesInput, within: Span | None) -> float:
        rows = logged(term.series, self.context, within).rows
        return float(np.median(rows.ends - rows.starts)) if len(rows) else 0.0

    def _require_nested(
        self, term: SeriesInput, fine: Axis, coarsest: SeriesInput, coarse: Axis
    ) -> None:
        is_stray = ~overlapping(fine, coarse)
        is_stray &= overlapping(fine, Axis.of_spans(list(self.required), self.zone))
        misfits = np.union1d(cut_rows(fine, coarse), np.flatnonzero(is_stray))
        if misfits.size and not self.context.problems.collected:
            message = (
                f"The records can't be compared row by row: {term.name}, has a row for "
                f"{fine.describe(int(misfits[0]))}, which doesn't lie inside one row of "
                f"{coarsest.name}."
            )
            remedy = (
                "Use records that are read on the same days, or daily readings for one of them. "
                "To cross-check the records only, enter one as “invoices” or “check_meter”."
            )
            raise InputError(Problem.at(self.path, message, remedy))


def _input_fields(source: SeriesInput) -> dict[str, Any]:
    return {field.name: getattr(source, field.name) for field in dataclasses.fields(SeriesInput)}
