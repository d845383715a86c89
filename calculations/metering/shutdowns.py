"""An amount during the plant's shutdowns: a missing reading is zero, and any other is doubtful."""

from dataclasses import replace

import numpy as np

from calculations.equations import Axis, Node, Ruling, Span, constant, named, spread
from calculations.inputs.fields import InShutdown
from calculations.metering.declared_gaps import as_blanks
from calculations.metering.missing_rows import logged_around, missing_rows, touching
from calculations.metering.overlay import overlaid
from calculations.metering.rows import gaps
from calculations.metering.running_time import shared_time, without
from calculations.metering.source import SeriesSource

IDLE_TIME = Ruling(
    "Idle time",
    "During a declared shutdown, an amount that has no reading is zero. A property is averaged "
    "over the running part of its amount's row. That leaves out shutdowns, and readings that no "
    "running line gives: steam under 100 °C, or a zero pressure, calorific value, factor, share "
    "or efficiency.",
)


def stopped_time(source: SeriesSource) -> list[Span]:
    """The time in which the series is zero unless it has a reading."""
    stops = source.is_amount and source.field.in_shutdown is not InShutdown.RUNS_ON
    return source.context.shutdown_time if stops else []


def with_shutdowns(source: SeriesSource, column: Node, within: Span, may_be_absent: bool) -> Node:
    """The column, with zeros where a shutdown has no reading."""
    stopped = shared_time(stopped_time(source), [within, column.rows.span])
    if not stopped:
        return column
    if source.field.in_shutdown is InShutdown.STOPS:
        _warn_of_flow(source, column)
    unread = [gap for span in stopped for gap in gaps(column.rows, span)]
    if not unread:
        return column
    # A failed reading that a gap treatment has taken out of the column is no reading here either.
    nearby = as_blanks(logged_around(source, within), Axis.of_spans(unread, source.zone))
    rows = missing_rows(nearby, unread, within, may_be_absent)
    if not len(rows):
        return column
    name = f"{source.label.name}, with zero during shutdowns"
    zeros = spread(constant(0, source.unit), rows)
    return named(replace(source.label, name=name, ruling=IDLE_TIME), overlaid([column, zeros]))


def _warn_of_flow(source: SeriesSource, column: Node) -> None:
    rows = column.rows
    running = without([rows.span], source.context.shutdown_time)
    flowing = np.flatnonzero((column.values > 0) & ~touching(rows, running))
    if flowing.size:
        first = rows.row(int(flowing[0]))
        others = f" Other such readings: {flowing.size - 1:,}." if flowing.size > 1 else ""
        text = (
            f"{source.name}, is above zero for {first}, during a shutdown.{others} The readings "
            "are counted. Check them, and the times of the shutdown."
        )
        source.context.remark("warning", text, source.path, "amount_in_shutdown", first)
