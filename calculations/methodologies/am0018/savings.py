"""Passes each project day's ratio and output to (9) to (11)."""

from dataclasses import dataclass

import numpy as np

from calculations.equations import Node, Span, flag_of, group, where
from calculations.metering.running_time import share_of_running_time, time_of, without
from calculations.methodologies.am0018 import equations, rulings
from calculations.methodologies.am0018.allocation import project_ratios, ratio_used
from calculations.methodologies.am0018.changes import baseline_for
from calculations.methodologies.am0018.exhibits import show_project
from calculations.methodologies.am0018.project_time import time_with_credit
from calculations.methodologies.am0018.ratios import Shifts
from calculations.methodologies.am0018.rows import axis_of, select_rows, starting_in
from calculations.methodologies.am0018.share_out_of_range import check_share_out_of_range
from calculations.methodologies.am0018.shifts import DAY, days_or_batches, is_by_batch
from calculations.methodologies.am0018.uncredited import less_excluded_shifts, without_saving
from calculations.vintages import Section


@dataclass(frozen=True)
class Savings:
    # The output of each shift or batch that is counted.
    P: Node
    # This has no row for the shifts in which the project was disconnected.
    is_normal: Node
    # These have a row for each day that is counted.
    S_net: Node
    is_working: Node
    # The time of the shifts without output, and between batches.
    idle_time: list[Span]


def steam_saved(project: Section) -> Savings:
    counted = axis_of(project.span)
    P, ratios = project_ratios(project)
    shifts = ratios.shifts
    is_counted = starting_in(ratios.SSCR.rows, counted)
    check_share_out_of_range(project, shifts)

    SSCR_PR = select_rows(ratio_used(project, ratios), is_counted)
    SSCR_avg_BL = baseline_for(project, SSCR_PR.rows)
    output = select_rows(ratios.output, is_counted)
    is_working = output > 0
    has_gap = None
    if ratios.unknown is not None:
        has_gap = ratios.unknown.on(SSCR_PR.rows)
        is_working = is_working | has_gap
    SSCR_diff = equations.ratio_difference(project, SSCR_avg_BL, SSCR_PR, is_working)
    P_capped = _until_credit_ends(project, _capped_output(project, shifts))
    P_act = group("sum", P_capped, SSCR_PR.rows)
    if ratios.unknown is not None:
        P_act = P_act + ratios.unknown.highest_output(SSCR_PR.rows)
    P_act = project.step("P_act,PR,d", "Output counted", P_act, P.unit)
    S_net = equations.net_steam_reduction(project, SSCR_diff, P_act)
    S_net = without_saving(project, S_net, has_gap)
    _warn_of_large_savings(project, S_net, baseline_steam=SSCR_avg_BL * P_act)
    S_net = less_excluded_shifts(project, S_net, SSCR_diff, P_capped)

    is_out_of_range = select_rows(ratios.is_out_of_range, is_counted)
    SSCR_measured = select_rows(ratios.SSCR, is_counted)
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
    has_output = shifts.P > 0
    if ratios.unknown is not None:
        has_output = has_output | ratios.unknown.is_unknown
    return Savings(
        P=select_rows(P, starting_in(P.rows, counted)),
        is_normal=select_rows(shifts.is_normal, starting_in(shifts.P.rows, counted)),
        S_net=S_net,
        is_working=group("sum", has_output, days) > 0,
        idle_time=without([project.span], time_of(shifts.P.rows, has_output.values > 0)),
    )


def _capped_output(project: Section, shifts: Shifts) -> Node:
    if project.values.flag("cap_at_nameplate"):
        return equations.strictly_capped_output(project, shifts.P, shifts.P_nameplate)
    return equations.capped_output(project, shifts.P, shifts.P_nameplate, shifts.is_above_range)


def _until_credit_ends(project: Section, P_act: Node) -> Node:
    """A batch of over a day that outlasts all credit counts in part. Nothing else is split."""
    rows = P_act.rows
    with_credit = time_with_credit(project)
    is_split = starting_in(rows, axis_of(project.span)) & (rows.ends > with_credit.end)
    is_split &= rows.ends - rows.starts > DAY
    if not is_by_batch(project) or not is_split.any():
        return P_act
    text = (
        f"The batch of {rows.describe(int(np.argmax(is_split)))} outlasts the last day credited, "
        f"{with_credit.last_day:%d/%m/%Y}. It counts for its share of running time until then."
    )
    project.remark("note", text, "P", code="batch_outlasts_credit")
    share = share_of_running_time(rows, [with_credit], project.vintage.context.shutdown_time)
    is_cut = project.step("split", "Outlasts the credit", flag_of(is_split, rows))
    share = project.step("s_cr", "Share of the batch before credit ends", where(is_cut, share, 1))
    name = "Output of the batch, until credit ends"
    return project.step("P_act,cr", name, P_act * share, P_act.unit, ruling=rulings.BATCH_BY_BATCH)


def _warn_of_large_savings(project: Section, S_net: Node, baseline_steam: Node) -> None:
    """A ratio or a meter in the wrong unit would otherwise pass as a saving."""
    if np.sum(S_net.values) > np.sum(baseline_steam.to(S_net.unit).values) / 2:
        text = (
            f"The project saves over half of the baseline's steam in {project.vintage.year}. "
            "Check the units of steam and output, in the baseline and in the project."
        )
        project.remark("warning", text, code="large_steam_saving")
