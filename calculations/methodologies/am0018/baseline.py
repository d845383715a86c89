"""Chooses the days of a baseline record, and the ratio that each day brings to (4)."""

from dataclasses import replace
from datetime import date

import numpy as np
from dateutil.relativedelta import relativedelta

from calculations.equations import (
    Axis,
    Node,
    Span,
    flag_of,
    group,
    highest,
    lowest,
    rounded,
    total,
    where,
)
from calculations.inputs.values import Series
from calculations.metering.missing_rows import touching
from calculations.methodologies.am0018 import equations, rulings
from calculations.methodologies.am0018.baseline_warnings import warn_of_a_thin_record
from calculations.methodologies.am0018.exhibits import show_baseline
from calculations.methodologies.am0018.inputs.baseline import run_dates
from calculations.methodologies.am0018.inputs.shifts import BASELINE
from calculations.methodologies.am0018.ratios import Ratios, daily_ratios, over_a_tenth
from calculations.methodologies.am0018.rows import select_rows, starting_in
from calculations.methodologies.am0018.shifts import days_or_batches, is_by_batch, output_of
from calculations.vintages import Section


def baseline_ratio(project: Section, owner: Section) -> Node:
    """SSCR_avg,BL from the record of `owner`, which is the project or one of its changes."""
    key = (owner.values.path, "baseline ratio")
    return project.vintage.context.once(key, lambda: _mean_ratio(project, owner))


def recorded_output(project: Section, owner: Section) -> tuple[Node, Axis]:
    """The output of each shift in the record, and the record's days."""
    record = owner.section("baseline")
    runs = runs_of(record, is_by_batch(project))
    if not runs:
        remedy = "Add at least one month of readings."
        record.refuse("P", "The baseline record has no readings.", remedy)
    _check_length(project, record, runs, is_first=owner.values is project.values)
    required = Axis.of_spans(runs, runs[0].zone)
    output = output_of(project, record, required, required.span)
    days = required.span.days()
    return (
        select_rows(output, starting_in(output.rows, required)),
        days.take(np.flatnonzero(starting_in(days, required))),
    )


def runs_of(record: Section, by_batch: bool) -> list[Span]:
    zone = record.span.zone
    if record.has("runs"):
        return sorted(Span.of_days(*run_dates(run), zone) for run in record.values.entries("runs"))
    rows = record.logged(record.values.get("P", Series), None)
    if not len(rows):
        return []
    # A night shift that runs past midnight adds no day to the record. A long batch does.
    last_day = rows.span.last_day if by_batch else rows.row(len(rows) - 1).first_day
    days = Span.of_days(rows.span.first_day, last_day, zone)
    return [replace(days, end=min(days.end, rows.span.end))]


def _lasts_a_month(run: Span) -> bool:
    month_later = run.first_day + relativedelta(months=1)
    return run.day_count >= min(30, (month_later - run.first_day).days)


def _check_length(project: Section, record: Section, runs: list[Span], is_first: bool) -> None:
    key = "runs" if record.has("runs") else "P"
    remedy = (
        "Add more readings. If the plant was idle at the start or the end of the record, list the "
        "dates under “Days that make up the record”."
    )
    for run in runs:
        if not _lasts_a_month(run):
            message = f"The baseline covers {run}, but AM0018 needs at least a month."
            record.refuse(key, message, remedy)
    is_seasonal = project.values.group("baseline").flag("seasonal")
    has_a_year = any(run.day_count >= 365 for run in runs)
    if is_seasonal and not has_a_year and (is_first or len(runs) < 2):
        needed = "a whole year" if is_first else "a month in each of several seasons"
        record.refuse(key, f"With seasonal variation, AM0018 needs {needed} of data.", remedy)
    start = project.vintage.context.frame.group("crediting_period").get("start", date)
    if is_first and runs[-1].last_day >= start:
        message = f"The baseline runs to {runs[-1].last_day:%d/%m/%Y}, into the crediting period."
        remedy = (
            "The baseline must end before the crediting period starts. List its dates under "
            "“Days that make up the record”."
        )
        record.refuse(key, message, remedy)


def _less_exclusions(
    record: Section, ratios: Ratios, excluded_time: list[Span], SSCR: Node, is_in_mean: Node
) -> Node:
    """An excluded day leaves the mean only if its ratio is above the mean of all days."""
    shifts = ratios.shifts.P.rows
    is_excluded = group("sum", flag_of(touching(shifts, excluded_time), shifts), SSCR.rows) > 0
    is_above_mean = rounded(SSCR - total(SSCR) / total(is_in_mean), 9) > 0
    leaves = record.step("excluded_BL,d", "Excluded from the mean", is_excluded & is_above_mean)
    return is_in_mean & ~leaves


def _mean_ratio(project: Section, owner: Section) -> Node:
    record = owner.section("baseline")
    period_name = days_or_batches(project)
    output, days = recorded_output(project, owner)
    ratios = daily_ratios(project, record, BASELINE, output, owner.fixed("P_nameplate"), days)
    if not ratios.is_measured.values.any():
        message = "No shift or batch of the baseline ran in full within 5% of nameplate."
        remedy = "Check the units, and check that the nameplate is for one shift or batch."
        record.refuse("P", message, remedy)

    warn_of_a_thin_record(project, record, ratios.shifts.P, days)

    working_count = record.step("D_work,BL", f"Working {period_name}", total(ratios.output > 0))
    name = f"{period_name.capitalize()} out of range"
    out_of_range_count = record.step("D_out,BL", name, total(ratios.is_out_of_range))
    SSCR = ratios.SSCR
    SSCR_min = lowest(where(ratios.is_measured, SSCR, highest(SSCR)))
    SSCR_min = record.step("SSCR_min,BL", "Lowest measured ratio", SSCR_min, SSCR.unit)
    too_many = over_a_tenth(out_of_range_count, working_count)
    is_allocated = ratios.is_out_of_range & too_many
    ruling = rulings.BASELINE_MEAN if out_of_range_count.value else None
    if ratios.unknown is not None:
        # Each day with a gap may be out of range, and so may bring the others into the mean.
        has_gap = ratios.unknown.on(SSCR.rows)
        SSCR_min = ratios.unknown.lowest_ratio(record, SSCR_min)
        may_be_out = total(ratios.is_out_of_range | has_gap)
        may_be_too_many = over_a_tenth(may_be_out, total((ratios.output > 0) | has_gap))
        is_allocated = has_gap | (ratios.is_out_of_range & may_be_too_many)
        ruling = rulings.EXCLUDED_BASELINE
    is_allocated = record.step("allocated_BL,d", "Given the lowest ratio", is_allocated)
    SSCR_used = where(is_allocated, SSCR_min, SSCR)
    is_in_mean = ratios.is_measured | is_allocated
    if excluded_time := record.excluded_time():
        is_in_mean = _less_exclusions(record, ratios, excluded_time, SSCR_used, is_in_mean)
        SSCR_used = where(is_in_mean, SSCR_used, 0)
        ruling = rulings.EXCLUDED_BASELINE
    SSCR_used = record.step("SSCR_used,BL,d", "Ratio used (0 if left out)", SSCR_used, SSCR.unit)
    D_w = record.step("D_w", f"{period_name.capitalize()} in the mean", total(is_in_mean))
    SSCR_avg = equations.baseline_mean_ratio(record, SSCR_used, D_w, ruling)

    if too_many.value:
        text = (
            f"{out_of_range_count.value:.0f} of the baseline's "
            f"{working_count.value:.0f} working {period_name} are out of range. That is "
            "over 10%, so each of them gets the lowest measured steam ratio."
        )
        record.remark("note", text, code="baseline_out_of_range")
    show_baseline(record, period_name, ratios, is_allocated, SSCR_used, SSCR_avg)
    return SSCR_avg
