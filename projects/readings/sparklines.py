"""A series' shape over a year or a period, with its gaps, shutdowns and late calibrations.

The drawing has a fixed number of steps, so its size doesn't grow with the readings.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

import numpy as np
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from calculations.equations import Axis, Span
from calculations.equations.axis import Floats
from calculations.equations.notation import number
from calculations.inputs.fields import Reach
from calculations.metering.calibration import lapses
from calculations.metering.cover import meter_values
from calculations.metering.rows import SeriesRows, overlapping, united
from calculations.metering.running_time import shared_time, without
from calculations.units import HOUR, Unit
from calculations.units import unit as read_unit
from projects.inputs.monitored import MonitoredSeries
from projects.readings.completeness import Coverage, MonthCompleteness

# The drawing is this many units wide and high, and is stretched to its place.
STEPS = 366
HEIGHT = 40


@dataclass(frozen=True)
class MonthSlot:
    month: MonthCompleteness
    percent_complete: int
    # In per cent of the width.
    left: float
    width: float
    readings: str
    # The month's gaps, shutdowns and late calibrations, in words.
    marks: list[str]

    @property
    def tip(self) -> str:
        words = {
            "month": date_format(self.month.span.first_day, "M Y"),
            "percent": self.percent_complete,
        }
        heading = _("%(month)s: %(percent)s%% complete") % words
        return "\n".join(filter(None, [heading, self.readings, *self.marks]))


@dataclass(frozen=True)
class Sparkline:
    monitored: MonitoredSeries
    # SVG paths. Each breaks where there are no readings.
    line: str
    area: str
    # For each kind of mark that the series has, its path.
    marks: dict[str, str]
    slots: list[MonthSlot]
    readings: str
    percent: int

    @property
    def is_historical(self) -> bool:
        return _is_historical(self.monitored)


def _is_historical(monitored: MonitoredSeries) -> bool:
    """A baseline's readings come from before the project, so none are due in a period."""
    return monitored.field.reach is Reach.ALL


def sparkline(coverage: Coverage, span: Span, due: Span, shutdowns: list[Span]) -> Sparkline:
    """Missing readings are marked and counted only in the time that is `due`."""
    rows, unit = coverage.readings.in_one_unit()
    rows = rows.take(np.isfinite(rows.values))
    marked = _marked_time(coverage, span, due, shutdowns)
    line, area = _paths(_heights(step_means(_levels(coverage.monitored, rows, unit), span)))
    return Sparkline(
        coverage.monitored,
        line,
        area,
        {kind: _mark_path(time, span) for kind, time in marked.items() if len(time)},
        [_slot(coverage, month, span, rows, unit, marked) for month in coverage.months],
        _range_of(rows, span, unit),
        _percent_complete(coverage, span if due.is_empty else due),
    )


def _percent_complete(coverage: Coverage, span: Span) -> int:
    """A shutdown needs no readings. Rounded down, so that 100 means that nothing is lacking."""
    length = span.end - span.start
    return 100 * (length - int(coverage.lacking.seconds_within(span).sum())) // length


def mark_names() -> dict[str, str]:
    return {
        "shutdown": _("Shutdown"),
        "treated": _("Treated gap"),
        "gap": _("Gap"),
        "late": _("No valid calibration"),
    }


def _marked_time(
    coverage: Coverage, span: Span, due: Span, shutdowns: list[Span]
) -> dict[str, Axis]:
    expected = [] if due.is_empty or _is_historical(coverage.monitored) else [due]
    untreated = coverage.untreated.spans()
    late = [
        lapse.span
        for meter in coverage.monitored.series.meters.all()
        if (values := meter_values(meter.name, meter.inputs)).has("calibration_interval")
        for lapse in lapses(values, span.zone)
    ]
    times = {
        "shutdown": shared_time(united(shutdowns), [span]),
        "treated": without(coverage.missing.spans(), [*untreated, *shutdowns]),
        "gap": shared_time(untreated, expected),
        "late": shared_time(united(late), expected),
    }
    return {kind: Axis.of_spans(spans, span.zone) for kind, spans in times.items()}


def _levels(
    monitored: MonitoredSeries, rows: SeriesRows, unit: Unit | None
) -> tuple[Floats, Floats, Floats]:
    """Each row's start, end and level. An amount becomes a rate, so that rows of any length fit."""
    starts, ends = rows.starts.astype(np.float64), rows.ends.astype(np.float64)
    if monitored.series.is_counter:
        rises = np.diff(rows.values)
        # A register falls when it rolls over or is replaced.
        is_rise = rises >= 0
        starts, ends = starts[:-1][is_rise], starts[1:][is_rise]
        return starts, ends, rises[is_rise] / (ends - starts)
    is_rate = unit is not None and any(
        (unit * HOUR).is_like(amount) for amount in map(read_unit, monitored.field.kind.units)
    )
    if monitored.is_amount and not is_rate:
        return starts, ends, rows.values / (ends - starts)
    return starts, ends, rows.values


def step_means(levels: tuple[Floats, Floats, Floats], span: Span) -> Floats:
    """The mean level in each step, over the time that has readings. It is NaN where none has."""
    starts, ends, values = levels
    if not len(values):
        return np.full(STEPS, np.nan)
    edges = np.linspace(span.start, span.end, STEPS + 1)
    times = np.column_stack([starts, ends]).ravel()

    def in_each_step(amounts: Floats) -> Floats:
        running = np.append(0, np.cumsum(amounts))
        sums = np.column_stack([running[:-1], running[1:]]).ravel()
        return np.diff(np.interp(edges, times, sums))

    seconds = in_each_step(ends - starts)
    weighted = in_each_step(values * (ends - starts))
    return np.where(seconds >= 1, weighted / np.maximum(seconds, 1), np.nan)


def _heights(means: Floats) -> list[float | None]:
    """On a scale that includes zero, so that a small change looks small."""
    known = np.append(means[~np.isnan(means)], 0)
    low, extent = known.min(), float(np.ptp(known)) or 1
    heights = HEIGHT - 1 - (means - low) / extent * (HEIGHT - 5)
    return [None if np.isnan(height) else round(height, 1) for height in heights.tolist()]


def _paths(heights: list[float | None]) -> tuple[str, str]:
    line, area = [], []
    for start, stop in _runs([height is not None for height in heights]):
        steps = "".join(
            f"V{height:g}h{len(list(same))}" for height, same in groupby(heights[start:stop])
        )
        line.append(f"M{start} {heights[start]:g}{steps}")
        area.append(f"M{start} {HEIGHT}{steps}V{HEIGHT}z")
    return "".join(line), "".join(area)


def _runs(flags: list[bool]) -> Iterator[tuple[int, int]]:
    start = 0
    for flag, same in groupby(flags):
        stop = start + len(list(same))
        if flag:
            yield start, stop
        start = stop


def _mark_path(time: Axis, span: Span) -> str:
    """Every step that the time touches is marked, so that the shortest gap still shows."""
    edges = np.linspace(span.start, span.end, STEPS + 1).round().astype(np.int64)
    is_marked = overlapping(Axis(edges[:-1], edges[1:], span.zone), time)
    return "".join(
        f"M{start} 0H{stop}V{HEIGHT}H{start}z" for start, stop in _runs(is_marked.tolist())
    )


def _slot(
    coverage: Coverage,
    month: MonthCompleteness,
    span: Span,
    rows: SeriesRows,
    unit: Unit | None,
    marked: dict[str, Axis],
) -> MonthSlot:
    marks = []
    for kind, name in mark_names().items():
        if seconds := int(marked[kind].seconds_within(month.span).sum()):
            marks.append(f"{name}: {_duration(seconds)}")
    length = span.end - span.start
    left = round(100 * (month.span.start - span.start) / length, 2)
    width = round(100 * (month.span.end - month.span.start) / length, 2)
    percent = _percent_complete(coverage, month.span)
    return MonthSlot(month, percent, left, width, _range_of(rows, month.span, unit), marks)


def _range_of(rows: SeriesRows, span: Span, unit: Unit | None) -> str:
    """The lowest and the highest reading, as the files have them."""
    first = np.searchsorted(rows.ends, span.start, side="right")
    values = rows.values[first : np.searchsorted(rows.starts, span.end)]
    if not values.size:
        return ""
    low, high = (number(float(value), 7) for value in (values.min(), values.max()))
    figures = low if low == high else _("%(low)s to %(high)s") % {"low": low, "high": high}
    return f"{figures} {unit.text if unit else ''}".strip()


def _duration(seconds: int) -> str:
    if seconds < 2 * 86_400:
        return f"{number(seconds / 3600, 3)} h"
    return _("%(count)s days") % {"count": number(seconds / 86_400, 3)}
