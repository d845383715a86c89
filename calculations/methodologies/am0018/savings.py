"""Chooses each project day's ratio under Option 1, and passes it to (9) to (11)."""

from dataclasses import dataclass

import numpy as np

from calculations.equations import Node, Span, group, highest, spread, total, where
from calculations.metering.running_time import time_of, without
from calculations.methodologies.am0018 import equations, rulings
from calculations.methodologies.am0018.changes import baseline_for, changes_in_force, nameplate_for
from calculations.methodologies.am0018.exhibits import show_day_counts, show_project
from calculations.methodologies.am0018.inputs.shifts import PROJECT
from calculations.methodologies.am0018.ratios import Ratios, daily_ratios, over_a_tenth
from calculations.methodologies.am0018.rows import (
    Mask,
    axis_of,
    describe_first,
    select_rows,
    starting_in,
)
from calculations.methodologies.am0018.shifts import days_or_batches, is_by_batch, output_of
from calculations.methodologies.am0018.uncredited import less_excluded_shifts, without_saving
from calculations.vintages import Section


@dataclass(frozen=True)
class Savings:
    # These have a row for each shift or batch that is counted.
    P: Node
    is_normal: Node
    # These have a row for each day that is counted.
    S_net: Node
    is_working: Node
    # The time of the shifts without output, and between batches.
    idle_time: list[Span]


def steam_saved(project: Section) -> Savings:
    # Option 1 looks at the whole calendar year, so ratios are found beyond the days counted.
    counted = axis_of(project.span)
    P = output_of(project, project, required=counted, within=project.span.calendar_years())
    days_held = _days_held(project, P)
    P_nameplate = nameplate_for(project, P.rows)
    year = daily_ratios(project, project, PROJECT, P, P_nameplate, days_held.days())
    is_counted = starting_in(year.SSCR.rows, counted)
    _require_a_measured_ratio(project, year, is_counted)
    _check_share_out_of_range(project, year, is_counted)
    _warn_of_borrowed_ratios(project, year, is_counted)

    SSCR_PR = select_rows(_with_allocations(project, year, days_held), is_counted)
    SSCR_avg_BL = baseline_for(project, SSCR_PR.rows)
    output = select_rows(year.output, is_counted)
    is_working = output > 0
    has_gap = None
    if year.unknown is not None:
        has_gap = year.unknown.on(SSCR_PR.rows)
        is_working = is_working | has_gap
    SSCR_diff = equations.ratio_difference(project, SSCR_avg_BL, SSCR_PR, is_working)
    P_capped = _capped_output(project, year, P_nameplate)
    P_act = group("sum", P_capped, SSCR_PR.rows)
    if year.unknown is not None:
        P_act = P_act + year.unknown.highest_output(SSCR_PR.rows)
    P_act = project.step("P_act,PR,d", "Output counted", P_act, year.P.unit)
    S_net = equations.net_steam_reduction(project, SSCR_diff, P_act)
    S_net = without_saving(project, S_net, has_gap)
    _warn_of_large_savings(project, S_net, baseline_steam=SSCR_avg_BL * P_act)
    S_net = less_excluded_shifts(project, S_net, SSCR_diff, P_capped)

    is_out_of_range = select_rows(year.is_out_of_range, is_counted)
    SSCR_measured = select_rows(year.SSCR, is_counted)
    show_project(
        project,
        days_or_batches(project),
        columns=[output, is_out_of_range, SSCR_measured, SSCR_PR, SSCR_diff, P_act, S_net],
        is_out_of_range=is_out_of_range,
        used=SSCR_PR,
        baseline=SSCR_avg_BL,
    )

    days = project.span.days()
    if is_by_batch(project):
        name = "Steam saved by the batches that start on the day"
        S_net = project.step("S_net,d", name, group("sum", S_net, days), "t")
    is_shift_counted = starting_in(P.rows, counted)
    has_output = P > 0
    if year.unknown is not None:
        has_output = has_output | year.unknown.is_unknown
    return Savings(
        P=select_rows(P, is_shift_counted),
        is_normal=select_rows(year.is_normal, is_shift_counted),
        S_net=S_net,
        is_working=group("sum", has_output, days) > 0,
        idle_time=without([project.span], time_of(P.rows, has_output.values > 0)),
    )


def _days_held(project: Section, output: Node) -> Span:
    """The days counted, and the others of their calendar year that have shifts."""
    span = project.span
    rows = output.rows
    if not len(rows):
        return span
    last_day = max(span.last_day, rows.row(len(rows) - 1).first_day)
    return Span.of_days(min(span.first_day, rows.span.first_day), last_day, span.zone)


def _with_allocations(project: Section, year: Ratios, days_held: Span) -> Node:
    """Option 1: a day out of range gets the highest ratio of its month, or else of its year."""
    SSCR = year.SSCR
    needs_a_ratio = year.is_out_of_range
    if year.unknown is not None:
        SSCR = year.unknown.highest_ratio(project, SSCR)
        needs_a_ratio = needs_a_ratio | (year.unknown.on(SSCR.rows) & ~year.is_measured)
    months = days_held.months()
    name = "Highest measured ratio of the year"
    SSCR_max_y = project.step("SSCR_max,y", name, highest(SSCR), SSCR.unit)
    month_has_a_ratio = group("sum", year.is_measured, months) > 0
    SSCR_max_m = where(month_has_a_ratio, group("highest", SSCR, months), SSCR_max_y)
    name = "Ratio for the month's days out of range"
    SSCR_max_m = project.step("SSCR_max,m", name, SSCR_max_m, SSCR.unit)
    SSCR_used = where(needs_a_ratio, spread(SSCR_max_m, SSCR.rows), SSCR)
    ruling = rulings.ALLOCATED_RATIO if year.out_of_range_count.value else None
    name = "Ratio used (0 if shut)"
    return project.step("SSCR_used,PR,d", name, SSCR_used, SSCR.unit, ruling=ruling)


def _capped_output(project: Section, year: Ratios, P_nameplate: Node) -> Node:
    if project.values.flag("cap_at_nameplate"):
        return equations.strictly_capped_output(project, year.P, P_nameplate)
    return equations.capped_output(project, year.P, P_nameplate, year.is_above_range)


def _require_a_measured_ratio(project: Section, year: Ratios, is_counted: Mask) -> None:
    needs_a_ratio = is_counted & (year.is_out_of_range.values > 0)
    if needs_a_ratio.any() and not year.is_measured.values.any():
        project.refuse(
            "P",
            f"No shift or batch of {project.vintage.year} is normal, so Option 1 has no steam "
            f"ratio for {describe_first(needs_a_ratio, year.SSCR.rows)}.",
            "Check the nameplate, add the year's other shifts, or record a change under Option 2 "
            "or 3.",
        )


def _check_share_out_of_range(project: Section, year: Ratios, is_counted: Mask) -> None:
    period_name = days_or_batches(project)
    is_high = year.is_out_of_range & (group("sum", year.is_above_range, year.SSCR.rows) > 0)
    too_many = over_a_tenth(year.out_of_range_count, year.working_count).value
    high_count = project.step(
        "D_high,PR",
        f"{period_name.capitalize()} out of range with output above the range",
        total(is_high),
        ruling=rulings.OPTION_2_APPLIES if too_many else None,
    )
    show_day_counts(project, period_name, [year.working_count, year.out_of_range_count, high_count])

    working = (
        f"{year.working_count.value:,.0f} working {period_name} held for {project.vintage.year}"
    )
    if over_a_tenth(high_count, year.working_count).value and is_high.values[is_counted].any():
        text = (
            f"{high_count.value:,.0f} of the {working} are above the normal range. That is over "
            "10%, so Option 2 applies: record a re-verified nameplate before you submit."
        )
        project.remark("blocker", text, "changes", code="nameplate_needs_reverifying")
    elif too_many and year.is_out_of_range.values[is_counted].any():
        text = (
            f"{year.out_of_range_count.value:,.0f} of the {working} are out of range. That is "
            "over 10%, so Option 2 applies. For low output, that option accepts the steam ratios "
            f"that Option 1 has given to these {period_name}."
        )
        project.remark("warning", text, "P", code="project_out_of_range")


def _warn_of_borrowed_ratios(project: Section, year: Ratios, is_counted: Mask) -> None:
    """A ratio from another production rate can show a saving that was never made."""
    change_counts = changes_in_force(project, year.SSCR.rows)
    rate_has_a_ratio = np.isin(change_counts, change_counts[year.is_measured.values > 0])
    is_borrowed = is_counted & (year.is_out_of_range.values > 0) & ~rate_has_a_ratio
    if is_borrowed.any():
        text = (
            f"Option 1 gives {describe_first(is_borrowed, year.SSCR.rows)} a steam ratio from "
            f"another production rate, because no shift or batch in {project.vintage.year} is "
            "normal at the rate then in force. Check the dates and rates of the changes."
        )
        project.remark("warning", text, "changes", code="ratio_from_another_rate")


def _warn_of_large_savings(project: Section, S_net: Node, baseline_steam: Node) -> None:
    """A ratio or a meter in the wrong unit would otherwise pass as a saving."""
    if np.sum(S_net.values) > np.sum(baseline_steam.to(S_net.unit).values) / 2:
        text = (
            f"The project saves over half of the baseline's steam in {project.vintage.year}. "
            "Check the units of steam and output, in the baseline and in the project."
        )
        project.remark("warning", text, code="large_steam_saving")
