"""Option 1 and equations (9) to (11): the steam saved on each day."""

from dataclasses import dataclass

import numpy as np

from calculations.equations import Node, Span, group, highest, minimum, spread, total, where
from calculations.inputs import fields as f
from calculations.methodologies.am0018.changes import baseline_for, changes_had, nameplate_for
from calculations.methodologies.am0018.exhibits import show_day_counts, show_project
from calculations.methodologies.am0018.ratios import Ratios, daily_ratios, over_a_tenth
from calculations.methodologies.am0018.readings import Mask, axis_of, first_of, only, starting_in
from calculations.methodologies.am0018.rulings import (
    ALLOCATED_RATIO,
    NAMEPLATE_CAP,
    OPTION_2_APPLIES,
)
from calculations.methodologies.am0018.shifts import PROJECT, is_by_batch, output_of, period_word
from calculations.vintages import Section

CAP_EVERY_SHIFT = f.Flag(
    "cap_at_nameplate",
    "Stricter option: count no shift above nameplate",
    help="The text caps only shifts that are more than 5% above it.",
)


@dataclass(frozen=True)
class Savings:
    # For each shift or batch that is counted.
    P: Node
    is_normal: Node
    # For each day that is counted.
    S_net: Node
    is_working: Node


def steam_saved(project: Section) -> Savings:
    step, counted = project.step, axis_of(project.span)
    output = output_of(project, project, counted, project.span.calendar_years())
    held, P_nameplate = _days_held(project, output), nameplate_for(project, output.rows)
    year = daily_ratios(project, project, PROJECT, output, P_nameplate, held.days())
    is_counted = starting_in(year.SSCR.rows, counted)
    _check_range(project, year, is_counted)
    _question_borrowed_ratios(project, year, is_counted)

    SSCR_PR = only(_with_allocations(project, year, held), is_counted)
    periods = SSCR_PR.rows
    SSCR_BL = baseline_for(project, periods)
    day_output, is_out = only(year.output, is_counted), only(year.is_out, is_counted)
    difference = where(day_output > 0, SSCR_BL - SSCR_PR, 0)
    SSCR_diff = step("SSCR_diff,d", "Fall in the steam ratio", difference, SSCR_PR.unit, "9")
    capped = group("sum", _capped(project, year, P_nameplate), periods)
    P_act = step("P_act,PR,d", "Output counted", capped, output.unit)
    S_net = step("S_net,d", "Steam saved", SSCR_diff * P_act, "t", "10")
    _question_large_savings(project, S_net, SSCR_BL * P_act)
    columns = [day_output, is_out, only(year.SSCR, is_counted), SSCR_PR, SSCR_diff, P_act, S_net]
    show_project(project, period_word(project), columns, is_out, SSCR_PR, SSCR_BL)

    days, in_period = project.span.days(), starting_in(output.rows, counted)
    if is_by_batch(project):
        name = "Steam saved by the batches that start on the day"
        S_net = step("S_net,d", name, group("sum", S_net, days), "t")
    is_working = group("sum", output, days) > 0
    return Savings(only(output, in_period), only(year.is_normal, in_period), S_net, is_working)


def _days_held(project: Section, output: Node) -> Span:
    """The days counted, and the others of their calendar year that have shifts."""
    span, rows = project.span, output.rows
    if not len(rows):
        return span
    last_day = max(span.last_day, rows.row(len(rows) - 1).first_day)
    return Span.of_days(min(span.first_day, rows.span.first_day), last_day, span.zone)


def _with_allocations(project: Section, year: Ratios, held: Span) -> Node:
    step, SSCR, months = project.step, year.SSCR, held.months()
    of_year = step("SSCR_max,y", "Highest measured ratio of the year", highest(SSCR), SSCR.unit)
    of_month = where(
        group("sum", year.is_measured, months) > 0, group("highest", SSCR, months), of_year
    )
    of_month = step("SSCR_max,m", "Ratio for the month's days out of range", of_month, SSCR.unit)
    used = where(year.is_out, spread(of_month, SSCR.rows), SSCR)
    ruling = ALLOCATED_RATIO if year.out_count.value else None
    return step("SSCR_used,PR,d", "Ratio used (0 if shut)", used, SSCR.unit, ruling=ruling)


def _capped(project: Section, year: Ratios, P_nameplate: Node) -> Node:
    if project.values.flag("cap_at_nameplate"):
        capped = minimum(year.P, P_nameplate)
    else:
        capped = where(year.is_above, P_nameplate, year.P)
    name = "Output of the shift or batch, capped"
    return project.step("P_act,PR", name, capped, year.P.unit, "11", NAMEPLATE_CAP)


def _check_range(project: Section, year: Ratios, is_counted: Mask) -> None:
    word, in_year = period_word(project), project.vintage.year
    is_out = is_counted & (year.is_out.values > 0)
    if is_out.any() and not year.is_measured.values.any():
        project.refuse(
            "P",
            f"No shift or batch of {in_year} is normal, so Option 1 has no ratio to give to "
            f"{first_of(is_out, year.SSCR.rows)}.",
            "Check the nameplate, add the year's other shifts, or record a change under Option 2 "
            "or 3.",
        )
    is_high = year.is_out & (group("sum", year.is_above, year.SSCR.rows) > 0)
    too_many = over_a_tenth(year.out_count, year.working_count).value
    high_count = project.step(
        "D_high,PR",
        f"{word.capitalize()} out of range with output above it",
        total(is_high),
        ruling=OPTION_2_APPLIES if too_many else None,
    )
    show_day_counts(project, word, [year.working_count, year.out_count, high_count])
    of_all = f"of the {year.working_count.value:,.0f} working {word} held for {in_year} are"
    if over_a_tenth(high_count, year.working_count).value and is_high.values[is_counted].any():
        text = f"{high_count.value:,.0f} {of_all} above the normal range. That is over 10%, so"
        text += " Option 2 applies: record a re-verified nameplate before submitting."
        project.remark("blocker", text, "changes")
    elif too_many and is_out.any():
        text = f"{year.out_count.value:,.0f} {of_all} out of range. That is over 10%, so Option 2"
        text += " applies. For low output, it accepts the ratios that Option 1 has given them."
        project.remark("warning", text, "P")


def _question_borrowed_ratios(project: Section, year: Ratios, is_counted: Mask) -> None:
    """Set against another rate's baseline, such a ratio can show a saving that was never made."""
    had = changes_had(project, year.SSCR.rows)
    has_own = np.isin(had, had[year.is_measured.values > 0])
    if (is_borrowed := is_counted & (year.is_out.values > 0) & ~has_own).any():
        text = (
            f"Option 1 gives {first_of(is_borrowed, year.SSCR.rows)} a ratio from another "
            f"production rate, since nothing in {project.vintage.year} is normal at the rate then "
            "in force. Check the dates and rates of the changes."
        )
        project.remark("warning", text, "changes")


def _question_large_savings(project: Section, saved: Node, baseline_steam: Node) -> None:
    """A ratio or a meter in the wrong unit would otherwise pass as a saving."""
    if np.sum(saved.values) > np.sum(baseline_steam.to(saved.unit).values) / 2:
        text = f"The project saves over half of the baseline's steam in {project.vintage.year}."
        project.remark("warning", f"{text} Check the units of steam and output on both sides.")
