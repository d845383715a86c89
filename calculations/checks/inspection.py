"""The series and stated values that the checks examine."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from calculations.context import CalculationContext
from calculations.equations import Axis, Node, Span
from calculations.equations.axis import Floats
from calculations.equations.notation import number
from calculations.inputs.fields import Number
from calculations.inputs.values import ByYear, Quantity, Values, seconds_of
from calculations.metering.missing_rows import touching
from calculations.metering.rows import Mask, SeriesRows, united
from calculations.metering.source import MeasuredRows, SeriesSource
from calculations.problems import InputError, KeyPath
from calculations.results.result import Remark


@dataclass(frozen=True)
class InspectedSeries:
    """A series as it was metered: after counter and multiplier, before any correction."""

    source: SeriesSource
    measured: MeasuredRows
    # The time that the equations read.
    spans: list[Span]

    @classmethod
    def of(cls, source: SeriesSource, spans: list[Span]) -> "InspectedSeries":
        extent = Span(spans[0].start, spans[-1].end, source.zone)
        return cls(source, source.measure(extent, is_calibrated=False), spans)

    @property
    def extent(self) -> Span:
        return Span(self.spans[0].start, self.spans[-1].end, self.source.zone)

    @cached_property
    def with_all_rows(self) -> "InspectedSeries":
        """Rows outside the period aren't checked, but they show what is usual."""
        try:
            return replace(self, measured=self.source.measure(None, is_calibrated=False))
        except InputError:
            # A fault outside the period doesn't bear on this calculation.
            return self

    @property
    def has_replacement(self) -> Mask:
        """Which rows of a counter hold a declared change of meter."""
        counter = self.source.series.counter
        is_replaced = np.zeros(len(self.axis), np.bool_)
        for replacement in counter.entries("replacements") if counter else ():
            moment = seconds_of(replacement.moment("at"), self.source.zone)
            is_replaced |= (self.axis.starts <= moment) & (moment <= self.axis.ends)
        return is_replaced

    @property
    def column(self) -> Node:
        return self.measured.column

    @property
    def axis(self) -> Axis:
        return self.column.rows

    @property
    def rows(self) -> SeriesRows:
        return self.measured.logged.rows

    @cached_property
    def is_checked(self) -> Mask:
        """Which rows are in use and have no correction or exclusion."""
        adjustments = self.source.series.adjustments
        adjusted_spans = [
            adjustment.span(self.source.zone)
            for adjustment in adjustments
            if adjustment.kind != "gap"
        ]
        is_checked = touching(self.axis, self.spans)
        for span in united(adjusted_spans):
            is_checked &= (self.axis.starts < span.start) | (self.axis.ends > span.end)
        return is_checked

    @cached_property
    def levels(self) -> Floats:
        """Each row's amount per hour, or the row's value if the input is a property."""
        if not self.source.is_amount:
            return self.column.values
        return np.asarray(self.column.values * 3600 / (self.axis.ends - self.axis.starts))

    def cell(self, index: int) -> str:
        return self.source.complaints.cell(self.rows, index)

    def shown(self, index: int) -> str:
        return quantity(self.column.values[index], self.source.unit.text)

    def warning(self, code: str, text: str, span: Span) -> Remark:
        return Remark("warning", f"{self.source.name}, {text}", self.source.path, code, span)


@dataclass(frozen=True)
class StatedInput:
    """An input that is stated as one number, or as one for each year."""

    owner: Values
    key: str
    field: Number
    value: Quantity | ByYear

    @property
    def path(self) -> KeyPath:
        return (*self.owner.path, self.key)

    @property
    def name(self) -> str:
        names: list[str] = []
        owner = self.owner
        while owner.parent is not None:
            names.insert(0, owner.name)
            owner = owner.parent
        scope = " › ".join(filter(None, names))
        return f"{self.field.label}, {self.field.symbol}" + (f" ({scope})" if scope else "")


@dataclass(frozen=True)
class Inspection:
    inputs: Values
    context: CalculationContext
    reductions: Node
    estimate: Node | None
    # The SHA-256 of each table's file, by the table's key.
    table_digests: Mapping[str, str]

    @cached_property
    def series(self) -> list[InspectedSeries]:
        """The series that have readings of their own, which includes the terms of the others."""
        return [readings for readings in self.all_series if not readings.source.series.terms]

    @cached_property
    def all_series(self) -> list[InspectedSeries]:
        series_in_use = []
        for path, use in self.context.series_used.items():
            # A tool may read a file of its own, which is no table of the case.
            if path[0] == "inputs" and (spans := united(use.spans)):
                source = SeriesSource(use.field, use.series, path, use.label, self.context)
                series_in_use.append(InspectedSeries.of(source, spans))
        return series_in_use

    def stated(self) -> Iterator[StatedInput]:
        for owner in self.inputs.walk():
            for key, value in owner.items.items():
                field = owner.fields[key]
                if isinstance(field, Number) and isinstance(value, Quantity | ByYear):
                    yield StatedInput(owner, key, field, value)


def quantity(value: float, unit: str) -> str:
    return f"{number(float(value), 5)} {unit}".strip()


def others(count: int, plural_noun: str) -> str:
    """A check makes one remark for each series, so further occurrences are only counted."""
    return f" Other {plural_noun}: {count - 1:,}." if count > 1 else ""
