"""What a failed meter logs inside a declared gap is no reading."""

from dataclasses import dataclass, replace

import numpy as np

from calculations.equations import Axis, Span
from calculations.inputs.values import Adjustment
from calculations.metering.rows import merged, overlapping, united
from calculations.metering.source import LoggedRows, SeriesSource


@dataclass(frozen=True)
class DeclaredGap:
    # The adjustment's time, widened to the edges of the failed rows.
    span: Span
    # Logged zeros, a counter that stands still, and a rise that bridges missing readings.
    failed_rows: Axis


def declared_gap(source: SeriesSource, adjustment: Adjustment) -> DeclaredGap:
    span = adjustment.span(source.zone)
    measured = source.measure(span, is_calibrated=False)
    rows = measured.column.rows
    register = measured.logged.register
    # A property's zero is that of its file: 0 bar gauge is not 0 MPa.
    is_failed = (measured.column if source.is_amount else measured.logged.rows).values == 0
    if adjustment.method in ("value", "check_meter"):
        # The evidence is for the declared time only.
        is_failed &= rows.seconds_within(span) == rows.ends - rows.starts
    if register:
        is_failed |= register.is_bridged
    failed_rows = rows.take(np.flatnonzero(is_failed & (rows.seconds_within(span) > 0)))
    (widened,) = united([span, failed_rows.span]) or [span]
    return DeclaredGap(widened, failed_rows)


def as_blanks(logged_rows: LoggedRows, failed_rows: Axis) -> LoggedRows:
    is_failed = overlapping(logged_rows.rows, failed_rows)
    if not is_failed.any():
        return logged_rows
    blanks = merged([logged_rows.blanks, logged_rows.rows.take(is_failed)])
    return replace(logged_rows, rows=logged_rows.rows.take(~is_failed), blanks=blanks)
