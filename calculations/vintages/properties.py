"""A property for each row of an amount: its mean over the running part of that row."""

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from calculations.equations import (
    Axis,
    Label,
    Node,
    Span,
    average_over,
    constant,
    group,
    hours,
    named,
    pick,
    spread,
)
from calculations.equations.notation import number
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.metering.missing_rows import touching
from calculations.metering.rows import Mask, covered, gaps, overlapping, united
from calculations.metering.running_time import (
    in_running_time,
    pieces_within,
    shared_time,
    time_of,
    without,
)
from calculations.metering.shutdowns import IDLE_TIME

if TYPE_CHECKING:
    from calculations.vintages.section import Section

# Inside one row, readings this far apart suggest that the line stood still for part of it.
_WIDE_KELVIN = 50
_WIDE_RATIO = 2
_MOST_LISTED = 5


def property_by_row(section: "Section", key: str, amount: Node, label: Label) -> Node:
    rows = amount.rows
    is_flowing = amount.values != 0
    flowing = rows.take(np.flatnonzero(is_flowing))
    known_idle = united([*section.vintage.context.shutdown_time, *section.idle])
    cold = cold_time(section, rows.span)
    idle = united([*known_idle, *cold])
    running = in_running_time(flowing, idle)
    _note_cold_time(section, without(shared_time(cold, covered(flowing)), [*running, *known_idle]))

    readings = section.readings_in_use(key, rows.span, tuple(running))
    _warn_of_wide_spread(section, key, readings, flowing, running)
    # A row without flow keeps its own readings, so that a workbook follows if it is given flow.
    is_unread = touching(rows, [*gaps(readings.rows, rows.span), *idle])
    is_used = is_flowing | ~(is_unread | _has_impossible_reading(section, key, readings, rows))
    used = rows.take(np.flatnonzero(is_used))
    if not len(used):
        label = replace(label, name=f"{label.name}, not used: nothing flowed", ruling=IDLE_TIME)
        return named(label, spread(constant(1, readings.unit), rows))

    left_out = without(covered(flowing), running)
    if left_out:
        averaged = _mean_within(readings, used, without(covered(used), left_out))
    else:
        averaged = average_over(readings, used)
    if not is_used.all():
        # Zero times any value is zero, so a row without flow takes the value of a row nearby.
        averaged = pick(averaged, np.maximum(np.cumsum(is_used) - 1, 0), onto=rows)
    if averaged is readings:
        return readings
    return named(replace(label, ruling=IDLE_TIME) if left_out else label, averaged)


def cold_time(section: "Section", within: Span) -> list[Span]:
    """When any property of the section's line has a reading that no running line gives."""
    cold: list[Span] = []
    for key, field in section.values.fields.items():
        if isinstance(field, f.Number) and field.role is f.Role.PROPERTY and section.is_series(key):
            source = section.source(key).before_factor()
            measured = source.measure(within, is_calibrated=False)
            rows = measured.column.rows
            is_zero = measured.logged.rows.values == 0
            is_idle = is_zero & field.zero_is_idle
            if field.idle_below is not None:
                is_idle |= measured.column.values < field.idle_below
            # A zero inside a declared gap is a missing reading, and says nothing about the plant.
            for adjustment in source.series.adjustments:
                is_covered = touching(rows, [adjustment.span(rows.zone)])
                if adjustment.kind != "exclusion":
                    is_idle &= ~(is_covered & (is_zero | (adjustment.kind == "correction")))
            cold += time_of(rows, is_idle)
    return united(cold)


def _has_impossible_reading(section: "Section", key: str, readings: Node, rows: Axis) -> Mask:
    is_impossible = section.source(key).field.kind.impossible(readings.values, readings.unit)
    return overlapping(rows, readings.rows.take(np.flatnonzero(is_impossible)))


def _mean_within(readings: Node, rows: Axis, spans: list[Span]) -> Node:
    running = pieces_within(rows, Axis.of_spans(spans, rows.zone))
    pieces = pieces_within(running, readings.rows)
    weights = hours(pieces)
    return group("sum", spread(readings, pieces) * weights, rows) / group("sum", weights, rows)


def _note_cold_time(section: "Section", left_out: list[Span]) -> None:
    if not left_out:
        return
    times = "; ".join(map(str, left_out[:_MOST_LISTED]))
    if len(left_out) > _MOST_LISTED:
        times += f"; and {len(left_out) - _MOST_LISTED:,} more times"
    line = f"“{section.scope}”" if section.scope else "the line"
    text = f"The readings show that {line} stood still, so its averages leave out: {times}."
    section.remark("note", text, code="idle_readings")


def _warn_of_wide_spread(
    section: "Section", key: str, readings: Node, flowing: Axis, running: list[Span]
) -> None:
    source = section.source(key)
    if len(readings.rows) <= 1 or not len(flowing) or readings.rows.has_rows_of(flowing):
        return
    is_read = ~touching(readings.rows, section.gap_time(key)) & touching(readings.rows, running)
    pieces = pieces_within(flowing, readings.rows.take(np.flatnonzero(is_read)))
    values = spread(readings, pieces)
    high = group("highest", values, flowing).values
    low = group("lowest", values, flowing).values
    kind = source.field.kind
    if kind.name == kinds.TEMPERATURE.name:
        is_wide = high - low > _WIDE_KELVIN
    else:
        # A fuel's share or a loss can be anything while the plant runs.
        is_wide = (high > _WIDE_RATIO * low) & (kind.name != kinds.FRACTION.name)
    if is_wide.any():
        first = int(np.flatnonzero(is_wide)[0])
        extremes = f"{number(float(low[first]), 4)} to {number(float(high[first]), 4)}"
        text = (
            f"{source.name}, ranges from {f'{extremes} {readings.unit}'.strip()} within "
            f"{flowing.row(first)}, and is averaged over that time. If the plant stood still for "
            "part of it, record the shutdown."
        )
        section.vintage.context.remark(
            "warning", text, source.path, "wide_spread", flowing.row(first)
        )
