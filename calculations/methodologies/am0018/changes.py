"""Options 2 and 3: chooses the nameplate and the baseline ratio in force on each day."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from calculations.equations import (
    Axis,
    Node,
    join,
)
from calculations.equations.axis import midnight
from calculations.methodologies.am0018 import rulings
from calculations.methodologies.am0018.baseline import baseline_ratio
from calculations.methodologies.am0018.inputs.changes import start_day
from calculations.methodologies.am0018.ratio_curve import ratio_on_curve
from calculations.vintages import Section


def until_altered(project: Section) -> Section:
    """The project, counting only the days before an expansion that changed the activity."""
    for change in project.each("changes"):
        day = start_day(change.values)
        end = midnight(day, project.span.zone)
        if change.values.flag("alters_project") and end < project.vintage.span.end:
            text = (
                f"The project earns no credit from {day:%d/%m/%Y}, when an expansion changed the "
                "CDM project activity itself (Option 3)."
            )
            change.remark("warning", text, "alters_project", code="expansion_ends_credit")
            project = project.within(replace(project.vintage.span, end=end))
    return project


def remark_on_retrofits(project: Section) -> None:
    for retrofit in project.each("retrofits"):
        day = start_day(retrofit.values)
        if day > project.span.last_day:
            continue
        subject = f"The retrofit of {day:%d/%m/%Y}, “{retrofit.values.text('description')}”,"
        if retrofit.has("deviation"):
            text = f"{subject} has the deviation {retrofit.values.text('deviation')}."
            retrofit.remark("note", text, code="retrofit_with_deviation")
        else:
            text = (
                f"{subject} needs a deviation that says how its effect is monitored. Submit the "
                "deviation, and record its reference."
            )
            retrofit.remark("blocker", text, "deviation", code="retrofit_without_deviation")


def nameplate_for(project: Section, shifts: Axis) -> Node:
    return _in_force(project, shifts, "P_nameplate,d", "Nameplate in force", _nameplate_after)


def baseline_for(project: Section, periods: Axis) -> Node:
    return _in_force(project, periods, "SSCR_avg,BL,d", "Baseline ratio in force", _baseline_after)


def _nameplate_after(project: Section, changes: list[Section]) -> Node:
    latest = changes[-1] if changes else project
    return latest.fixed("P_nameplate")


def _baseline_after(project: Section, changes: list[Section]) -> Node:
    latest = changes[-1] if changes else project
    if latest.has("SSCR"):
        return latest.fixed("SSCR")
    if latest.has("curve"):
        return project.vintage.context.once(
            (latest.values.path, "baseline ratio"),
            lambda: ratio_on_curve(latest.section("curve"), latest.fixed("P_nameplate")),
        )
    remeasured = [change for change in changes if change.has("baseline")]
    return baseline_ratio(project, owner=remeasured[-1] if remeasured else project)


def changes_in_force(project: Section, rows: Axis) -> NDArray[np.intp]:
    """How many changes apply by the start of each row."""
    days = sorted(map(start_day, project.values.entries("changes")))
    return np.searchsorted([midnight(day, rows.zone) for day in days], rows.starts, side="right")


def _in_force(
    project: Section,
    rows: Axis,
    symbol: str,
    name: str,
    value_after: Callable[[Section, list[Section]], Node],
) -> Node:
    """For each row, the value that holds after the changes that apply by the row's start."""
    changes = sorted(project.each("changes"), key=lambda change: start_day(change.values))
    counts, sources = np.unique(changes_in_force(project, rows), return_inverse=True)
    if not counts.any():
        return value_after(project, [])
    values = [value_after(project, changes[:count]) for count in counts]
    column = join(values, sources, np.zeros_like(sources), rows)
    return project.step(symbol, name, column, ruling=rulings.DATED_CHANGES)
