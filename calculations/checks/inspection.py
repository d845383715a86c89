"""What the checks look at."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calculations.context import CalculationContext
from calculations.equations import Axis, Node, Span
from calculations.equations.axis import Floats
from calculations.equations.notation import number
from calculations.inputs.fields import Number
from calculations.inputs.values import ByYear, Quantity, Values
from calculations.metering.missing_rows import touching
from calculations.metering.rows import Mask, SeriesRows, united
from calculations.metering.source import Measured, Source
from calculations.problems import KeyPath
from calculations.results.result import Remark


@dataclass(frozen=True)
class Readings:
    """A series as it was metered: after counter and multiplier, before any correction."""

    source: Source
    measured: Measured
    # The time that the equations read.
    spans: list[Span]

    @classmethod
    def of(cls, source: Source, spans: list[Span]) -> "Readings":
        reach = Span(spans[0].start, spans[-1].end, source.zone)
        return cls(source, source.measure(reach, is_calibrated=False), spans)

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
    def is_open(self) -> Mask:
        """The rows in use that no correction or exclusion has already dealt with."""
        adjustments = self.source.series.adjustments
        dealt_with = [a.span(self.source.zone) for a in adjustments if a.kind != "gap"]
        is_open = touching(self.axis, self.spans)
        for span in united(dealt_with):
            is_open &= (self.axis.starts < span.start) | (self.axis.ends > span.end)
        return is_open

    @cached_property
    def levels(self) -> Floats:
        """An amount for each hour, or a property's value."""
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
class Stated:
    """An input given as one number, or as one for each year."""

    owner: Values
    key: str
    field: Number
    given: Quantity | ByYear

    @property
    def path(self) -> KeyPath:
        return (*self.owner.path, self.key)

    @property
    def name(self) -> str:
        names: list[str] = []
        owner = self.owner
        while owner.parent is not None:
            names, owner = [owner.name, *names], owner.parent
        scope = " › ".join(filter(None, names))
        return f"{self.field.label}, {self.field.symbol}" + (f" ({scope})" if scope else "")


@dataclass(frozen=True)
class Inspection:
    inputs: Values
    context: CalculationContext
    reductions: Node
    estimate: Node | None

    @cached_property
    def series(self) -> list[Readings]:
        found = []
        for path, use in self.context.series_used.items():
            # A tool may read a file of its own, which is no table of the case.
            if path[0] == "inputs" and (spans := united(use.spans)):
                source = Source(use.field, use.series, path, use.label, self.context)
                found.append(Readings.of(source, spans))
        return found

    def stated(self) -> Iterator[Stated]:
        for owner in self.inputs.walk():
            for key, given in owner.items.items():
                field = owner.fields[key]
                if isinstance(field, Number) and isinstance(given, Quantity | ByYear):
                    yield Stated(owner, key, field, given)


def quantity(value: float, unit: str) -> str:
    return f"{number(float(value), 5)} {unit}".strip()


def others(count: int, what: str) -> str:
    """A check makes one remark for a series, so the rest of what it found is only counted."""
    return f" Other {what}: {count - 1:,}." if count > 1 else ""
