"""A file's readings as they will count, measured and checked by the engine that calculates them."""

from collections.abc import Sequence

import numpy as np

from calculations.checks import file_scale, frequency, hidden_part, run_checks
from calculations.checks.inspection import Inspection
from calculations.context import CalculationContext, SeriesUse, Vintage
from calculations.equations import Axis, Label, Node, Span, constant
from calculations.equations.axis import Floats
from calculations.inputs.parse import parse
from calculations.inputs.series_options import SERIES_OPTIONS
from calculations.inputs.values import Series, Values
from calculations.problems import Problems
from calculations.tables.stated_units import unit_times_hours
from calculations.units import Unit, unit
from projects.readings.models import Feed
from projects.readings.shapes import ChartBar, CountedAmounts
from projects.readings.stored import StoredReadings

_NEIGHBOURS = 3
_MOST_LISTED = 36
_MOST_BARS = 120
# The chart's size, in the units of its drawing.
_WIDTH = 600
_HEIGHT = 80
# These checks judge a whole period, or are made elsewhere on the import page.
_UNSUITED_CHECKS = (frequency.check, file_scale.check, hidden_part.check)


def nearest_feeds(feed: Feed, stored: Sequence[Feed]) -> list[Feed]:
    """Return the few stored feeds that are nearest in time, in their own order."""
    by_distance = sorted(
        stored, key=lambda other: max(other.start - feed.end, feed.start - other.end, 0)
    )
    return [other for other in stored if other in by_distance[:_NEIGHBOURS]]


class CountedColumn:
    """One column of a new file, with its neighbours: a counter rises from their last reading."""

    def __init__(self, new: StoredReadings, stored: Sequence[Feed]) -> None:
        (self.feed,) = new.feeds
        self.monitored = new.monitored
        is_counter = self.monitored.series.is_counter
        neighbours = [
            other
            for other in nearest_feeds(self.feed, stored)
            if not is_counter or other.unit == self.feed.unit
        ]
        readings = StoredReadings(self.monitored, [*neighbours, self.feed], tables=new.tables)
        span = new.rows.axis(self.feed.upload.project.timezone).span
        if is_counter:
            # The second before the file holds the rise up to its first reading.
            is_read_at_start = not self.feed.upload.layout.stamps_mark_ends
            span = Span(span.start - is_read_at_start, span.end, span.zone)
        self.inspection = _inspection(readings, span)
        (self.series,) = self.inspection.series

    def faults(self) -> list[str]:
        """Return the counter's readings that would stop a calculation."""
        measured = self.series.measured
        register = measured.logged.register
        if register is None or measured.falls is None:
            return []
        complaints = self.series.source.complaints
        falling = measured.logged.rows.take(np.flatnonzero(measured.falls))
        problems = complaints.about_clashes(register.clashing) + complaints.about_falls(falling)
        return [str(problem) for problem in problems]

    def warnings(self) -> list[str]:
        """Return what a calculation would warn of in this series."""
        if not len(self.series.axis):
            return []
        return [
            remark.text
            for remark in run_checks(self.inspection, without=_UNSUITED_CHECKS)
            if remark.level == "warning" and remark.path == self.series.source.path
        ]

    def amounts(self) -> CountedAmounts | None:
        """Return None if nothing counts yet, as with a counter's very first reading."""
        axis = self.series.axis
        if not len(axis):
            return None
        shown_unit = self._shown_unit()
        factor, addend = self.series.column.unit.conversion_to(shown_unit)
        values = self.series.column.values * factor + addend
        is_amount = self.monitored.is_amount
        return {
            "span": str(axis.span),
            "count": len(axis),
            "factor": self.monitored.factor,
            "unit": shown_unit.text,
            "total": float(values.sum()) if is_amount else None,
            "average": float(values.mean()),
            "lowest": float(values.min()),
            "highest": float(values.max()),
            "rows": [
                {"when": str(axis.row(index)), "value": float(values[index])}
                for index in range(min(len(axis), _MOST_LISTED))
            ],
            "bars": _bars(axis, values),
        }

    def _shown_unit(self) -> Unit:
        """The file's own unit, so that the user can compare the total with the file's."""
        file_unit = unit(self.feed.unit)
        counted_unit = self.series.column.unit
        if file_unit.is_like(counted_unit):
            return file_unit
        summed_rate = unit(unit_times_hours(file_unit))
        return summed_rate if summed_rate.is_like(counted_unit) else counted_unit


def _inspection(readings: StoredReadings, span: Span) -> Inspection:
    monitored = readings.monitored
    feeds = readings.feeds
    path = ("inputs", "series")
    problems = Problems()
    options = parse(SERIES_OPTIONS, monitored.series.options, path, problems)
    problems.raise_if_any()
    series = Series(parts=tuple(readings.parts), options=options)
    part_name = monitored.series.name if monitored.series.whole_id else ""
    label = Label(monitored.field.symbol, monitored.field.label, scope=part_name)
    context = CalculationContext(
        frame=Values(()),
        period=Span(min(feed.start for feed in feeds), max(feed.end for feed in feeds), span.zone),
        tables={part.table: readings.tables[part.table] for part in readings.parts},
        read_file=_no_file,
        grid_factor=_no_grid_factor,
        end_stamped=frozenset(
            str(feed.upload_id) for feed in feeds if feed.upload.layout.stamps_mark_ends
        ),
        series_used={path: SeriesUse(monitored.field, series, label, [span])},
    )
    return Inspection(Values(()), context, reductions=constant(0), estimate=None, table_digests={})


def _no_file(name: str) -> bytes:
    raise LookupError(name)


def _no_grid_factor(_vintage: Vintage, name: str) -> Node:
    raise LookupError(name)


def _bars(axis: Axis, values: Floats) -> list[ChartBar]:
    """Where many rows share a bar, it reaches their lowest and highest, so that a spike shows."""
    span = axis.span
    length = span.end - span.start
    firsts = np.arange(len(axis))
    if len(axis) > _MOST_BARS:
        slots = (axis.starts - span.start) * _MOST_BARS // length
        firsts = np.flatnonzero(np.diff(slots, prepend=-1))
    tops = np.maximum(np.maximum.reduceat(values, firsts), 0)
    bottoms = np.minimum(np.minimum.reduceat(values, firsts), 0)
    scale = _HEIGHT / ((tops.max() - bottoms.min()) or 1)
    starts = axis.starts[firsts]
    ends = np.maximum.reduceat(axis.ends, firsts)
    # An event lasts one second, but must be seen.
    widths = np.maximum((ends - starts) / length * _WIDTH - 1, 2)
    lefts = np.minimum((starts - span.start) / length * _WIDTH, _WIDTH - widths)
    return [
        {
            "x": round(float(left), 1),
            "y": round(float((tops.max() - top) * scale), 1),
            "width": round(float(width), 1),
            "height": round(max(float((top - bottom) * scale), 0.5), 1),
        }
        for left, width, top, bottom in zip(lefts, widths, tops, bottoms, strict=True)
    ]
