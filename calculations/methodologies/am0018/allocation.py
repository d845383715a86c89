"""Option 1 of Step 8: a day out of range borrows the highest ratio of other project days."""

from dataclasses import replace

import numpy as np

from calculations.equations import Axis, Node, Span, group, highest, spread, where
from calculations.metering.running_time import without
from calculations.methodologies.am0018 import rulings
from calculations.methodologies.am0018.changes import nameplate_for
from calculations.methodologies.am0018.inputs.shifts import PROJECT
from calculations.methodologies.am0018.project_time import (
    disconnected_time,
    since_project_start,
    while_connected,
)
from calculations.methodologies.am0018.ratios import Ratios, daily_ratios
from calculations.methodologies.am0018.rows import Mask, axis_of, describe_first, starting_in
from calculations.methodologies.am0018.shifts import output_of, time_not_held
from calculations.vintages import Section


def project_ratios(project: Section) -> tuple[Node, Ratios]:
    """The output of all shifts held, and the ratios of the days counted and of those that lend."""
    year = project.span.calendar_years()
    P, ratios = _ratios_within(project, year)
    if not ratios.is_measured.values.any() and _borrowers(project, ratios).any():
        P, ratios = _ratios_within(project, year.with_year_before())
        _require_a_measured_ratio(project, ratios)
    return P, ratios


def ratio_used(project: Section, ratios: Ratios) -> Node:
    """Each day's own ratio, or else the highest of its month, or else the highest of all."""
    SSCR = ratios.SSCR
    if ratios.unknown is not None:
        SSCR = ratios.unknown.highest_ratio(project, SSCR)
    days = _days_held(project, SSCR.rows)
    months = days.months()
    name = "Highest measured ratio of the year"
    if days.first_day.year < project.vintage.year:
        name = "Highest measured ratio of the year before"
    SSCR_max_y = project.step("SSCR_max,y", name, highest(SSCR), SSCR.unit)
    month_has_a_ratio = group("sum", ratios.is_measured, months) > 0
    SSCR_max_m = where(month_has_a_ratio, group("highest", SSCR, months), SSCR_max_y)
    name = "Ratio for the month's days out of range"
    SSCR_max_m = project.step("SSCR_max,m", name, SSCR_max_m, SSCR.unit)
    SSCR_used = where(_needs_a_ratio(ratios), spread(SSCR_max_m, SSCR.rows), SSCR)

    _warn_of_a_month_in_part(project, ratios)
    _warn_of_another_nameplate(project, ratios, months)
    ruling = rulings.ALLOCATED_RATIO if ratios.is_out_of_range.values.any() else None
    name = "Ratio used (0 if shut)"
    return project.step("SSCR_used,PR,d", name, SSCR_used, SSCR.unit, ruling=ruling)


def _ratios_within(project: Section, years: Span) -> tuple[Node, Ratios]:
    within = since_project_start(project, years)
    P = output_of(project, project, required=axis_of(project.span), within=within)
    connected = while_connected(project, P)
    P_nameplate = nameplate_for(project, connected.rows)
    days = _days_held(project, connected.rows).days()
    return P, daily_ratios(project, project, PROJECT, connected, P_nameplate, days)


def _days_held(project: Section, rows: Axis) -> Span:
    """The days counted, and the others on which rows start."""
    span = project.span
    if not len(rows):
        return span
    last_day = max(span.last_day, rows.row(len(rows) - 1).first_day)
    return Span.of_days(min(span.first_day, rows.span.first_day), last_day, span.zone)


def _needs_a_ratio(ratios: Ratios) -> Node:
    if ratios.unknown is None:
        return ratios.is_out_of_range
    return ratios.is_out_of_range | (ratios.unknown.on(ratios.SSCR.rows) & ~ratios.is_measured)


def _borrowers(project: Section, ratios: Ratios) -> Mask:
    """The days counted that are out of range, or that a gap may hide as such."""
    is_counted = starting_in(ratios.SSCR.rows, axis_of(project.span))
    return is_counted & (_needs_a_ratio(ratios).values > 0)


def _counted_out_of_range(project: Section, ratios: Ratios) -> Mask:
    return _borrowers(project, ratios) & (ratios.is_out_of_range.values > 0)


def _require_a_measured_ratio(project: Section, ratios: Ratios) -> None:
    is_out_of_range = _counted_out_of_range(project, ratios)
    if is_out_of_range.any() and not ratios.is_measured.values.any():
        project.refuse(
            "P",
            f"No shift or batch of the project is normal in {project.vintage.year} or in the year "
            "before, so Option 1 has no steam ratio for "
            f"{describe_first(is_out_of_range, ratios.SSCR.rows)}.",
            "Check the nameplate, add the other shifts of those years, or record a change under "
            "Option 2 or 3.",
        )


def _warn_of_a_month_in_part(project: Section, ratios: Ratios) -> None:
    """The days before the period may have had a higher ratio than any that is held."""
    span = project.span
    month = Span.of_days(span.first_day.replace(day=1), span.first_day, span.zone)
    earlier = since_project_start(project, replace(month, end=span.start))
    in_first_month = starting_in(ratios.SSCR.rows, axis_of(span.months().row(0)))
    is_borrower = _counted_out_of_range(project, ratios) & in_first_month
    if earlier.is_empty or not is_borrower.any():
        return
    missing = time_not_held(project, ratios.shifts.P.rows, earlier)
    if missing := without(missing, disconnected_time(project)):
        text = (
            f"Option 1 gives {describe_first(is_borrower, ratios.SSCR.rows)} the highest steam "
            f"ratio of its month, but the readings for {missing[0]} are missing. Add the output "
            "and steam of the month's earlier days, because their ratio may be higher."
        )
        project.remark("warning", text, "P", code="ratio_from_part_of_a_month")


def _warn_of_another_nameplate(project: Section, ratios: Ratios, months: Axis) -> None:
    """A ratio from another production rate can show a saving that was never made."""
    rows = ratios.SSCR.rows
    nameplates = spread(nameplate_for(project, rows), rows).values
    month_of_row = np.searchsorted(months.starts, rows.starts, side="right")
    is_measured = ratios.is_measured.values > 0
    is_borrowed = np.zeros(len(rows), np.bool_)
    for row in np.flatnonzero(_counted_out_of_range(project, ratios)):
        in_month = is_measured & (month_of_row == month_of_row[row])
        may_lend = in_month if in_month.any() else is_measured
        lends = may_lend & (ratios.SSCR.values == ratios.SSCR.values[may_lend].max())
        is_borrowed[row] = not np.isclose(nameplates[lends], nameplates[row]).any()
    if is_borrowed.any():
        text = (
            f"Option 1 gives {describe_first(is_borrowed, rows)} a steam ratio from another "
            "production rate, because the highest ratio was measured under another nameplate. "
            f"Check the dates and rates of the changes that apply in {project.vintage.year}."
        )
        project.remark("warning", text, "changes", code="ratio_from_another_rate")
