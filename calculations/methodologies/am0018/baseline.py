"""Equation (4): the baseline ratio, from a record of a month or a year."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from itertools import pairwise

import numpy as np
from dateutil.relativedelta import relativedelta

from calculations.equations import Axis, Node, Span, highest, lowest, total, where
from calculations.inputs import fields as f
from calculations.inputs.values import Series, Values
from calculations.methodologies.am0018.exhibits import show_baseline
from calculations.methodologies.am0018.ratios import daily_ratios, over_a_tenth
from calculations.methodologies.am0018.readings import only, starting_in
from calculations.methodologies.am0018.rulings import BASELINE_MEAN
from calculations.methodologies.am0018.shifts import (
    BASELINE,
    WITH_TURBINE_METERS,
    is_by_batch,
    output_of,
    period_word,
    shift_log,
)
from calculations.problems import Problem
from calculations.vintages import Section


def _dates(run: Values) -> tuple[date, date]:
    return run.get("start", date), run.get("end", date)


def _check_runs(record: Values) -> Iterator[Problem]:
    runs = sorted(map(_dates, record.entries("runs")))
    if any(end < start for start, end in runs):
        yield record.problem("runs", "A run ends before it starts.", "Correct the dates.")
    elif any(later[0] <= earlier[1] for earlier, later in pairwise(runs)):
        yield record.problem("runs", "Two runs overlap.", "Correct the dates.")


_RUNS = f.Rows(
    "runs",
    "Days that make up the record",
    f.entry(
        "run",
        f.Day("start", "First day", help="Readings before this day are left out."),
        f.Day("end", "Last day", help="This day's shifts count too."),
    ),
    required=False,
    help="Each run lasts at least a month. Leave this out to use all the readings.",
)
_SEASONAL = f.Flag(
    "seasonal",
    "Production or steam use varies with the seasons",
    help="The record must then cover a year. Otherwise a month will do.",
)
FIRST_RECORD = f.Group(
    "baseline",
    "Baseline record",
    (_SEASONAL, _RUNS, *shift_log(BASELINE, WITH_TURBINE_METERS)),
    help="Output and steam from before the project, at the capacity that the plant had then.",
    checks=(_check_runs,),
)
NEW_RECORD = replace(
    FIRST_RECORD,
    label="Baseline measured again",
    fields=(_RUNS, *shift_log(BASELINE, ("turbine_in_project",))),
    help="Run at the new capacity with the project's modifications disconnected: for a month or, "
    "if the seasons matter, for a month in each of several.",
)


def baseline_ratio(project: Section, owner: Section) -> Node:
    """From the record of `owner`, which is the project or one of its changes."""
    key = (owner.values.path, "baseline ratio")
    return project.vintage.context.once(key, lambda: _mean_ratio(project, owner))


def recorded_output(project: Section, owner: Section) -> tuple[Node, Axis]:
    """The output of each shift in the record, and the record's days."""
    record = owner.section("baseline")
    runs = _runs(record, is_by_batch(project))
    _check_length(project, record, runs, is_first=owner.values is project.values)
    required = Axis.of_spans(runs, runs[0].zone)
    output, days = output_of(project, record, required, required.span), required.span.days()
    return (
        only(output, starting_in(output.rows, required)),
        days.take(np.flatnonzero(starting_in(days, required))),
    )


def _runs(record: Section, by_batch: bool) -> list[Span]:
    zone = record.span.zone
    if record.has("runs"):
        return sorted(Span.of_days(*_dates(run), zone) for run in record.values.entries("runs"))
    rows = record.logged(record.values.get("P", Series), None)
    if not len(rows):
        record.refuse("P", "The baseline record has no readings.", "Supply at least a month's.")
    # A night shift that runs past midnight adds no day to the record. A long batch does.
    last_day = rows.span.last_day if by_batch else rows.row(len(rows) - 1).first_day
    days = Span.of_days(rows.span.first_day, last_day, zone)
    return [replace(days, end=min(days.end, rows.span.end))]


def _lasts_a_month(run: Span) -> bool:
    month_later = run.first_day + relativedelta(months=1)
    return run.day_count >= min(30, (month_later - run.first_day).days)


def _check_length(project: Section, record: Section, runs: list[Span], is_first: bool) -> None:
    key = "runs" if record.has("runs") else "P"
    remedy = "Supply more readings or, if the plant stood idle at either end, state the run's days."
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
        record.refuse(key, message, "It must be historical: state the days of its run.")


def _mean_ratio(project: Section, owner: Section) -> Node:
    record, word = owner.section("baseline"), period_word(project)
    output, days = recorded_output(project, owner)
    ratios = daily_ratios(project, record, BASELINE, output, owner.fixed("P_nameplate"), days)
    if not ratios.is_measured.values.any():
        message = "No shift or batch of the baseline ran in full within 5% of nameplate."
        record.refuse(
            "P", message, "Check the units, and that the nameplate is per shift or batch."
        )

    step, SSCR = record.step, ratios.SSCR
    too_many = over_a_tenth(ratios.out_count, ratios.working_count)
    is_allocated = step("allocated_BL,d", "Given the lowest ratio", ratios.is_out & too_many)
    least = lowest(where(ratios.is_measured, SSCR, highest(SSCR)))
    SSCR_min = step("SSCR_min,BL", "Lowest measured ratio", least, SSCR.unit)
    used = where(is_allocated, SSCR_min, SSCR)
    used = step("SSCR_used,BL,d", "Ratio used (0 if left out)", used, SSCR.unit)
    D_w = step("D_w", f"{word.capitalize()} in the mean", total(ratios.is_measured | is_allocated))
    ruling = BASELINE_MEAN if ratios.out_count.value else None
    mean = step("SSCR_avg,BL", "Baseline steam ratio", total(used) / D_w, SSCR.unit, "4", ruling)
    if too_many.value:
        text = f"{ratios.out_count.value:.0f} of the baseline's {ratios.working_count.value:.0f}"
        text += f" working {word} are out of range. That is over 10%, so each has the lowest ratio."
        record.remark("note", text)
    show_baseline(record, word, ratios, is_allocated, used, mean)
    return mean
