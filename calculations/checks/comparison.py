"""Two records of one quantity, side by side."""

from collections.abc import Iterator

import numpy as np

from calculations.checks.inspection import Readings, others, quantity
from calculations.equations import Axis, Span, average_over, share_out
from calculations.equations.axis import Floats
from calculations.inputs.values import Quantity
from calculations.metering.missing_rows import touching
from calculations.metering.rows import gaps
from calculations.metering.source import Source
from calculations.results.result import Remark
from calculations.units import ONE

# For a series that names no meter.
ASSUMED_ERROR = 0.01
_DAY = 86400


def permissible_error(source: Source) -> float:
    meters = (source.context.meter(name) for name in source.series.meters)
    errors = [meter.get("max_error", Quantity) for meter in meters if meter]
    return max((error.unit.convert(error.value, ONE) for error in errors), default=ASSUMED_ERROR)


def disagreement(main: Readings, key: str, what: str) -> Iterator[Remark]:
    """Where the companion under `key` is further off than both meters' errors allow."""
    if key not in main.source.series.companions:
        return
    other = Readings.of(main.source.companion(key), main.spans)
    if faults := other.source.faults(other.measured, other.is_open):
        text = f"can't be compared with {what}. {faults[0]}"
        yield main.warning(key, text, other.axis.span)
        return
    rows = _common_rows(main, other)
    if not len(rows):
        text = f"can't be compared with {what}: they have no stretch in common."
        yield main.warning(key, text, Span(main.spans[0].start, main.spans[-1].end, rows.zone))
        return
    ours, theirs = _values(main, rows), _values(other, rows)
    allowed = permissible_error(main.source) + permissible_error(other.source)
    apart = np.abs(ours - theirs) / np.maximum(np.maximum(np.abs(ours), np.abs(theirs)), 1e-300)
    found = np.flatnonzero(apart > allowed + 1e-12)
    if found.size:
        worst = int(found[np.argmax(np.abs(ours - theirs)[found])])
        span, unit = rows.row(worst), main.source.unit.text
        cells = [r.cell(int(np.argmax(r.axis.ends > span.start))) for r in (main, other)]
        text = (
            f"is {quantity(ours[worst], unit)} for {span} (from {cells[0]}), but "
            f"{quantity(theirs[worst], unit)} by {what} (from {cells[1]}). They are "
            f"{apart[worst]:.2%} apart, and the meters' errors allow {allowed:.2%}."
            f"{others(len(found), 'such stretches')} Find out which is right."
        )
        yield main.warning(key, text, span)


def _common_rows(main: Readings, other: Readings) -> Axis:
    """The coarser record's rows, or days if those are shorter, where both records are whole."""
    if not len(main.axis) or not len(other.axis):
        return Axis.of_spans([], main.axis.zone)
    rows = max(other.axis, main.axis, key=lambda axis: float(np.median(axis.ends - axis.starts)))
    # Over a few minutes, rounding and clocks that differ outweigh a meter's error.
    if np.median(rows.ends - rows.starts) < _DAY:
        rows = rows.span.days()
    for readings in (main, other):
        open_rows = readings.axis.take(np.flatnonzero(readings.is_open))
        rows = rows.take(np.flatnonzero(~touching(rows, gaps(open_rows, rows.span))))
    return rows


def _values(readings: Readings, rows: Axis) -> Floats:
    regrid = share_out if readings.source.is_amount else average_over
    return regrid(readings.column, rows).values
