"""Reads the output and steam of each shift or batch, in the baseline and in the project."""

from dataclasses import replace

import numpy as np

from calculations.equations import Axis, Node, Span, maximum, rounded, where
from calculations.equations.axis import midnight, united
from calculations.inputs.values import Series
from calculations.metering.rows import covered, gaps
from calculations.metering.running_time import shared_time, time_of, without
from calculations.metering.source import logged
from calculations.methodologies.am0018.inputs.shifts import Scenario
from calculations.methodologies.am0018.rows import (
    amount_by,
    axis_of,
    describe_first,
    have_readings,
    rows_over,
    select_rows,
    starting_in,
)
from calculations.vintages import Section

_HOUR = 3600
DAY = 86400
_USE_SINGLE_BATCHES = (
    "If the process runs in batches that last over 24 hours or don't divide a day, choose that "
    "kind of operation. Otherwise correct “Most shifts or batches in a day”, or give one row for "
    "each shift."
)


def is_by_batch(project: Section) -> bool:
    return project.values.text("operation") == "single_batches"


def days_or_batches(project: Section) -> str:
    return "batches" if is_by_batch(project) else "days"


def output_of(project: Section, log: Section, required: Axis, within: Span) -> Node:
    """The output of the shifts that start `within` a time span.

    Every shift of the `required` days is taken. Other shifts are taken if they have all readings.
    """
    if project.values.text("operation") == "shifts":
        spans = tuple(_from_first_shift(log, days) for days in required.spans())
        output = log.rows("P", within, spans)
    else:
        output = log.rows("P", within, tuple(required.spans()), may_be_absent=True)
    steam_keys = ("S",) if log.has("S") else ("S_inlet", "S_other")
    other_series = [
        log.values.get(key, Series) for key in (*steam_keys, "downtime") if log.has(key)
    ]
    rows = output.rows
    is_complete = starting_in(rows, axis_of(within)) & have_readings(
        log, other_series, rows, or_treated=True
    )
    output = select_rows(output, starting_in(rows, required) | is_complete)
    if not is_by_batch(project):
        _check_shifts_fit_days(
            log, output, within.days(), project.values.get("shifts_per_day", int)
        )
    return output


def has_batches(project: Section) -> bool:
    return project.values.text("operation") != "shifts"


def idle_between_batches(project: Section, batches: Axis) -> Section:
    """The project, with no readings needed between batches. Shifts have no time between them."""
    if not has_batches(project):
        return project
    return project.standing_still(gaps(batches, project.span))


def time_not_held(log: Section, shifts: Axis, span: Span) -> list[Span]:
    """The time in a span for which `shifts` lacks rows, although the plant may have run."""
    series = log.values.get("P", Series)
    context = log.vintage.context
    log_rows = logged(series, context, span)
    rows = log_rows.rows.axis(span.zone)
    starts_inside = starting_in(rows, axis_of(span))
    if has_batches(log):
        # Time between batches is no gap, so only the start of the log can be seen to be missing.
        expected = time_of(rows, starts_inside) + covered(log_rows.blanks.axis(span.zone))
        first_day = log.logged(series, None).span.first_day
        expected.append(replace(span, end=midnight(first_day, span.zone)))
    else:
        expected = without([_from_first_shift(log, span)], time_of(rows, ~starts_inside))
    return without(shared_time(united(expected), [span]), covered(shifts) + context.shutdown_time)


def _from_first_shift(log: Section, days: Span) -> Span:
    """The hours before the first shift belong to the night shift of the day before."""
    rows = log.logged(log.values.get("P", Series), days)
    if len(rows) and 0 < rows.starts[0] - days.start < min(rows.ends[0] - rows.starts[0], DAY):
        return replace(days, start=int(rows.starts[0]))
    return days


def _check_shifts_fit_days(log: Section, output: Node, days: Axis, shifts_per_day: int) -> None:
    running = output.rows.take(np.flatnonzero(output.values > 0))
    lengths = running.ends - running.starts
    # The extra hour is for the day on which the clocks go back.
    if (is_long := lengths > DAY + _HOUR).any():
        message = f"The row for {describe_first(is_long, running)} lasts over 24 hours."
        log.refuse("P", message, _USE_SINGLE_BATCHES)
    if len(running) and np.median(lengths) > DAY / shifts_per_day + 60:
        message = (
            f"The rows last {np.median(lengths) / _HOUR:.3g} hours, so {shifts_per_day} don't fit "
            "in a day."
        )
        log.refuse("P", message, _USE_SINGLE_BATCHES)
    counts = np.diff(np.searchsorted(running.starts, np.append(days.starts, days.span.end)))
    is_crowded = counts > np.ceil(shifts_per_day * (days.ends - days.starts) / DAY)
    if is_crowded.any():
        day = describe_first(is_crowded, days)
        message = f"More than {shifts_per_day} shifts or batches start on {day}."
        log.refuse("P", message, _USE_SINGLE_BATCHES)


def by_shift(log: Section, key: str, shifts: Axis) -> Node:
    """An amount for each shift. Hourly rows are added up, and a row over two shifts is refused."""
    column = rows_over(log, key, shifts)
    rows = column.rows
    shift_of_row = np.searchsorted(shifts.starts, rows.starts, side="right") - 1
    straddles = (shift_of_row < 0) | (rows.ends > shifts.ends[shift_of_row])
    is_coarse = straddles & (rows.ends - rows.starts > _HOUR) & (column.values > 0)
    if is_coarse.any():
        when = describe_first(is_coarse, rows)
        message = f"The reading for {when} isn't within one shift or batch."
        log.refuse(key, message, "Give one reading for each shift or batch, or for each hour.")
    return amount_by(log, key, shifts)


def process_steam(log: Section, scenario: Scenario, shifts: Axis) -> Node:
    return by_shift(log, "S", shifts) if log.has("S") else turbine_steam(log, scenario, shifts)


def turbine_steam(log: Section, scenario: Scenario, shifts: Axis) -> Node:
    steam = by_shift(log, "S_inlet", shifts) - by_shift(log, "S_other", shifts)
    if (has_gap := log.has_gap(shifts, "S_inlet", "S_other")) is not None:
        steam = where(has_gap, maximum(steam, 0), steam)
    if (is_negative := rounded(steam, 9).values < 0).any():
        message = (
            "The steam to other processes is more than the turbine took in for "
            f"{describe_first(is_negative, shifts)}."
        )
        log.refuse("S_other", message, "Check the readings of meters 2 and 3, and their units.")
    name = f"Turbine inlet steam less that to other processes, in the {scenario.name}"
    return log.step(f"S_2−3,{scenario.subscript}", name, steam, "t")
