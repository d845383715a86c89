"""Compare a series with a second record of the same quantity."""

from collections.abc import Iterator

import numpy as np

from calculations.checks.inspection import InspectedSeries, Inspection, others, quantity
from calculations.equations import Axis, Span, average_over, share_out
from calculations.equations.axis import Floats
from calculations.inputs.values import Quantity
from calculations.metering.events import is_deliveries
from calculations.metering.missing_rows import touching
from calculations.metering.rows import gaps
from calculations.metering.source import SeriesSource
from calculations.results.result import MOST_BILLS, Comparison, Remark
from calculations.units import ONE

# The permissible error of a series that names no meter.
ASSUMED_ERROR = 0.01
_DAY = 86400


def permissible_error(source: SeriesSource) -> float:
    if source.series.terms:
        return max(permissible_error(term) for term in source.terms())
    meters = (source.context.meter(name) for name in source.series.meters)
    errors = [meter.get("max_error", Quantity) for meter in meters if meter]
    return max((error.unit.convert(error.value, ONE) for error in errors), default=ASSUMED_ERROR)


def disagreement(main: InspectedSeries, key: str, other_name: str) -> Iterator[Remark]:
    """Warn if the companion series under `key` differs by more than the meters' errors allow."""
    if key not in main.source.series.companions:
        return
    other = InspectedSeries.of(main.source.companion(key), main.spans)
    if problems := other.source.problems(other.measured, other.is_checked):
        text = f"can't be compared with {other_name}. {problems[0]}"
        yield main.warning(key, text, other.axis.span)
        return
    rows = _common_rows(main, other)
    if not len(rows):
        text = (
            f"can't be compared with {other_name}, because the records have no time in common. "
            "Check the dates in both files."
        )
        yield main.warning(key, text, Span(main.spans[0].start, main.spans[-1].end, rows.zone))
        return
    main_values = _values(main, rows)
    other_values = _values(other, rows)
    allowed = permissible_error(main.source) + permissible_error(other.source)
    difference = np.abs(main_values - other_values)
    larger = np.maximum(np.abs(main_values), np.abs(other_values))
    relative_difference = difference / np.maximum(larger, 1e-300)
    differing_rows = np.flatnonzero(relative_difference > allowed + 1e-12)
    if differing_rows.size:
        worst = int(differing_rows[np.argmax(difference[differing_rows])])
        span = rows.row(worst)
        unit = main.source.unit.text
        text = (
            f"is {quantity(main_values[worst], unit)} for {span} "
            f"(from {_first_cell(main, span)}), but {quantity(other_values[worst], unit)} by "
            f"{other_name} (from {_first_cell(other, span)}). The values are "
            f"{relative_difference[worst]:.2%} apart, and the meters' errors allow {allowed:.2%}."
            f"{others(len(differing_rows), 'such time spans')} Find out which record is right."
        )
        yield main.warning(key, text, span)


def comparisons_in(inspection: Inspection) -> Iterator[Comparison]:
    """Each series beside its check meter and its invoices, for the report."""
    for main in inspection.all_series:
        for key in main.source.series.companions:
            other = InspectedSeries.of(main.source.companion(key), main.spans)
            if not other.source.problems(other.measured, other.is_checked) and len(
                rows := _common_rows(main, other)
            ):
                yield _comparison(main, other, key, rows)


def _comparison(main: InspectedSeries, other: InspectedSeries, key: str, rows: Axis) -> Comparison:
    firsts = np.arange(len(rows))
    if len(rows) > MOST_BILLS:
        months = np.searchsorted(rows.span.months().starts, rows.starts, side="right")
        firsts = np.flatnonzero(np.diff(months, prepend=0))
    stops = np.append(firsts[1:], len(rows))
    working, as_read = main.source.unit, other.source.series.readings_unit
    printed = as_read if as_read.is_like(working) else working

    def by_line(readings: InspectedSeries) -> list[float]:
        sums = np.add.reduceat(_values(readings, rows), firsts)
        values = sums if main.source.is_amount else sums / (stops - firsts)
        return [working.convert(value, printed) for value in values.tolist()]

    spans = Axis(rows.starts[firsts], rows.ends[stops - 1], rows.zone).spans()
    return Comparison(main.source.path, key, printed.text, spans, by_line(main), by_line(other))


def _first_cell(readings: InspectedSeries, span: Span) -> str:
    return readings.cell(int(np.argmax(readings.axis.ends > span.start)))


def _common_rows(main: InspectedSeries, other: InspectedSeries) -> Axis:
    """The coarser record's rows, or days if those are shorter, where neither record has a gap."""
    if not len(main.axis) or not len(other.axis):
        return Axis.of_spans([], main.axis.zone)
    rows = max(other.axis, main.axis, key=lambda axis: float(np.median(axis.ends - axis.starts)))
    # Over a few minutes, rounding and clocks that differ outweigh a meter's error.
    if np.median(rows.ends - rows.starts) < _DAY:
        rows = rows.span.days()
    for readings in (main, other):
        if is_deliveries(readings.source.series, readings.source.context):
            continue
        checked_rows = readings.axis.take(np.flatnonzero(readings.is_checked))
        rows = rows.take(np.flatnonzero(~touching(rows, gaps(checked_rows, rows.span))))
    return rows


def _values(readings: InspectedSeries, rows: Axis) -> Floats:
    regrid = share_out if readings.source.is_amount else average_over
    return regrid(readings.column, rows).values
