"""Step 8: Option 1 covers 10% of a year's days or batches. Above that, Option 2 applies."""

from dataclasses import replace
from datetime import timedelta

import numpy as np
from dateutil.relativedelta import relativedelta

from calculations.context import Vintage
from calculations.equations import Node, Span, flag_of, group, share_out, total, where
from calculations.inputs.values import Series
from calculations.methodologies.am0018 import rulings
from calculations.methodologies.am0018.changes import changes_in_force, nameplate_for
from calculations.methodologies.am0018.exhibits import show_day_counts
from calculations.methodologies.am0018.inputs.shifts import PROJECT
from calculations.methodologies.am0018.project_time import since_project_start, while_connected
from calculations.methodologies.am0018.ratios import Shifts, classify_shifts, over_a_tenth
from calculations.methodologies.am0018.rows import axis_of, starting_in
from calculations.methodologies.am0018.shifts import has_batches
from calculations.vintages import Section


def check_share_out_of_range(project: Section, shifts: Shifts) -> None:
    """`shifts` are those held for the vintage's calendar year."""
    _, is_out_of_range, _ = _classify_periods(project, shifts, project.span)
    months = _twelve_months(project)
    year = project.span.calendar_years()
    if is_out_of_range.values.any() and (months & year) != months:
        shifts = _shifts_within(project, months)
    else:
        # With nothing out of range, the share can't bear on the vintage, so no other year is read.
        months &= year

    is_working, is_out_of_range, is_high = _classify_periods(project, shifts, months)
    periods = is_working.rows
    # Days before a change that was made ahead of this vintage have had their remedy.
    is_open = changes_in_force(project, periods) >= changes_in_force(project, axis_of(project.span))
    if not is_open.all():
        is_out_of_range = is_out_of_range & flag_of(is_open, periods)
        is_high = is_high & flag_of(is_open, periods)

    noun = "batches" if has_batches(project) else "days"
    working_count = project.step("D_work,PR", f"Working {noun}", total(is_working))
    name = f"{noun.capitalize()} out of range"
    out_count = project.step("D_out,PR", name, total(is_out_of_range))
    too_many = over_a_tenth(out_count, working_count).value
    name = f"{noun.capitalize()} out of range with output above the range"
    ruling = rulings.OPTION_2_APPLIES if too_many else None
    high_count = project.step("D_high,PR", name, total(is_high), ruling=ruling)
    show_day_counts(project, noun, months, [working_count, out_count, high_count])

    is_counted = starting_in(periods, axis_of(project.span))
    when = project.vintage.year if (months & year) == months else months
    working = f"{working_count.value:,.0f} working {noun} held for {when}"
    if over_a_tenth(high_count, working_count).value and is_high.values[is_counted].any():
        text = (
            f"{high_count.value:,.0f} of the {working} are above the normal range. That is over "
            "10%, so Option 2 applies: record a re-verified nameplate before you submit."
        )
        if months.day_count < 365:
            text += " If the project ran on other days of the twelve months, add their readings."
        project.remark("blocker", text, "changes", code="nameplate_needs_reverifying")
    elif too_many and is_out_of_range.values[is_counted].any():
        text = (
            f"{out_count.value:,.0f} of the {working} are out of range. That is over 10%, so "
            "Option 2 applies. For low output, that option accepts the steam ratios that Option 1 "
            "has given."
        )
        project.remark("warning", text, "P", code="project_out_of_range")


def _twelve_months(project: Section) -> Span:
    """The twelve months that end with the vintage or, if the log starts later, its first twelve.

    They end early if the log does.
    """
    span = project.span
    reach = project.vintage.context.period.calendar_years().with_year_before()
    reach = since_project_start(project, reach)
    logged = project.logged(project.values.get("P", Series), reach)
    rows = logged.take(np.flatnonzero(starting_in(logged, axis_of(reach))))
    if not len(rows):
        return span
    a_year = relativedelta(years=1)
    a_day = timedelta(days=1)
    first_held = min(span.first_day, rows.span.first_day)
    last_held = max(span.last_day, rows.row(len(rows) - 1).first_day)
    first_day = max(first_held, span.last_day + a_day - a_year)
    last_day = max(span.last_day, min(last_held, first_day + a_year - a_day))
    return Span.of_days(first_day, last_day, span.zone)


def _shifts_within(project: Section, months: Span) -> Shifts:
    """These shifts are only counted. Their faults and deviations belong to their own periods."""
    log = replace(project, vintage=Vintage(project.span, project.vintage.context.unreported()))
    may_be_absent = has_batches(project)
    P = while_connected(project, log.rows("P", months, (), may_be_absent))
    downtime = None
    if log.has("downtime"):
        downtime = share_out(log.rows("downtime", months, (), may_be_absent), P.rows)
    if (has_gap := log.has_gap(P.rows, "P", "downtime")) is not None:
        P = where(has_gap, 0, P)
    scenario = replace(PROJECT, subscript="PR,12m")
    return classify_shifts(project, scenario, P, nameplate_for(project, P.rows), downtime)


def _classify_periods(project: Section, shifts: Shifts, span: Span) -> tuple[Node, Node, Node]:
    """Which days or batches of the span worked, were out of range, and were so by high output."""
    periods = span.days()
    if has_batches(project):
        batches = shifts.P.rows
        periods = batches.take(np.flatnonzero(starting_in(batches, axis_of(span))))
    is_working = group("sum", shifts.P, periods) > 0
    is_out_of_range = is_working & ~(group("sum", shifts.is_normal, periods) > 0)
    is_high = is_out_of_range & (group("sum", shifts.is_above_range, periods) > 0)
    return is_working, is_out_of_range, is_high
