"""Options 2 and 3: dated changes of nameplate and baseline ratio, and other changes of plant."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import date

import numpy as np
from numpy.typing import NDArray

from calculations.equations import Axis, Node, join
from calculations.equations.axis import midnight
from calculations.inputs import fields as f
from calculations.inputs.values import Quantity, Values
from calculations.methodologies.am0018.baseline import NEW_RECORD, baseline_ratio
from calculations.methodologies.am0018.ratio_curve import CURVE, RATIO, ratio_on_curve
from calculations.methodologies.am0018.rulings import DATED_CHANGES
from calculations.methodologies.am0018.shifts import nameplate
from calculations.problems import Problem
from calculations.vintages import Section

_KINDS = {
    "reverified": "Option 2: a higher nameplate, re-verified",
    "curve": "Option 2: a new production rate, with the baseline ratio from a curve",
    "manufacturer": "Option 2: a new production rate, with the manufacturer's baseline ratio",
    "expanded": "Option 3: an expanded plant, with the last measured baseline",
    "remeasured": "Option 3: an expanded plant, with the baseline measured again",
}
_OPTION_3 = ("expanded", "remeasured")

CHANGES = f.Rows(
    "changes",
    "Changes of capacity or production rate",
    f.entry(
        "change",
        f.Day(
            "start", "First day it applies", help="Earlier shifts keep the old nameplate and ratio."
        ),
        f.Choice(
            "kind",
            "What changed",
            _KINDS,
            help="It decides where the baseline ratio comes from after that day.",
        ),
        nameplate(
            "New nameplate or production rate",
            "For one shift or batch. Above the old nameplate, it must have been re-verified.",
        ),
        replace(CURVE, when=f.when("kind", "curve")),
        f.Number(
            "SSCR",
            "Manufacturer's steam ratio at the new rate",
            "SSCR_avg,BL",
            RATIO,
            help="Without the project, from the latest specifications.",
            when=f.when("kind", "manufacturer"),
        ),
        replace(NEW_RECORD, when=f.when("kind", "remeasured")),
        f.Flag(
            "alters_project",
            "The expansion changed the CDM project activity itself",
            help="AM0018 then allows no further credit.",
            when=f.when("kind", *_OPTION_3),
        ),
    ),
    required=False,
    help="Option 2 is for a lasting change of output, and Option 3 for a plant that was modified.",
)
RETROFITS = f.Rows(
    "retrofits",
    "Retrofits that affect steam use",
    f.entry(
        "retrofit",
        f.Day("start", "First day in service", help="Periods from this day on need the deviation."),
        f.Text("description", "What was done", help="It is quoted in the notes to the result."),
        f.Text(
            "deviation",
            "Deviation submitted",
            required=False,
            help="The reference of the request that says how its effect is monitored.",
        ),
    ),
    required=False,
    help="Work on the plant during the crediting period. Each needs a deviation.",
)


def _start(change: Values) -> date:
    return change.get("start", date)


def check_changes(project: Values) -> Iterator[Problem]:
    first = project.get("P_nameplate", Quantity)
    capacity, previous = first.value, None
    for change in sorted(project.entries("changes"), key=_start):
        new, kind = change.get("P_nameplate", Quantity), change.text("kind")
        if _start(change) == previous:
            yield change.problem("start", "Two changes apply from this day.", "Keep one of them.")
        previous = _start(change)
        if not new.unit.is_like(first.unit):
            message = f"It is in {new.unit}, but the first nameplate is in {first.unit}."
            yield change.problem("P_nameplate", message, "Give both on one basis.")
            continue
        rate = new.unit.convert(new.value, first.unit)
        growth = round(rate / capacity, 9)
        if kind == "reverified" and growth < 1:
            message = "Option 2 re-verifies a nameplate only upwards. Low output follows Option 1."
            remedy = "Remove the change, or give a curve or the manufacturer's ratio for this rate."
            yield change.problem("P_nameplate", message, remedy)
        if kind in _OPTION_3 and growth <= 1:
            message = "Option 3 is for an expansion, but this is no more than the capacity before."
            yield change.problem("P_nameplate", message, "Correct it, or choose Option 2.")
        capacity = max(capacity, rate)


def until_altered(project: Section) -> Section:
    """The project, counting only the days before an expansion that changed the activity."""
    for change in project.each("changes"):
        end = midnight(_start(change.values), project.span.zone)
        if change.values.flag("alters_project") and end < project.vintage.span.end:
            text = f"The project earns no credit from {_start(change.values):%d/%m/%Y}, when an"
            text += " expansion changed the CDM project activity itself (Option 3)."
            change.remark("warning", text, "alters_project")
            project = project.within(replace(project.vintage.span, end=end))
    return project


def remark_on_retrofits(project: Section) -> None:
    for retrofit in project.each("retrofits"):
        day = _start(retrofit.values)
        if day > project.span.last_day:
            continue
        text = f"The retrofit of {day:%d/%m/%Y}, “{retrofit.values.text('description')}”,"
        if retrofit.has("deviation"):
            retrofit.remark(
                "note", f"{text} has the deviation {retrofit.values.text('deviation')}."
            )
        else:
            text += (
                " needs a deviation that says how its effect is monitored. Record its reference."
            )
            retrofit.remark("blocker", text, "deviation")


def nameplate_for(project: Section, shifts: Axis) -> Node:
    name = "Nameplate in force"
    return _in_force(project, shifts, "P_nameplate,d", name, lambda o: o[-1].fixed("P_nameplate"))


def baseline_for(project: Section, periods: Axis) -> Node:
    return _in_force(project, periods, "SSCR_avg,BL,d", "Baseline ratio in force", _baseline_after)


def _baseline_after(owners: list[Section]) -> Node:
    project, latest = owners[0], owners[-1]
    if latest.has("SSCR"):
        return latest.fixed("SSCR")
    if latest.has("curve"):
        return project.vintage.context.once(
            (latest.values.path, "baseline ratio"),
            lambda: ratio_on_curve(latest.section("curve"), latest.fixed("P_nameplate")),
        )
    return baseline_ratio(project, next(o for o in reversed(owners) if o.has("baseline")))


def changes_had(project: Section, rows: Axis) -> NDArray[np.intp]:
    """How many changes apply by the start of each row."""
    days = sorted(map(_start, project.values.entries("changes")))
    return np.searchsorted([midnight(day, rows.zone) for day in days], rows.starts, side="right")


def _in_force(
    project: Section, rows: Axis, symbol: str, name: str, value: Callable[[list[Section]], Node]
) -> Node:
    """For each row, the `value` of the project and the changes that it has had by then."""
    changes = sorted(project.each("changes"), key=lambda change: _start(change.values))
    counts, sources = np.unique(changes_had(project, rows), return_inverse=True)
    if not counts.any():
        return value([project])
    values = [value([project, *changes[:count]]) for count in counts]
    column = join(values, sources, np.zeros_like(sources), rows)
    return project.step(symbol, name, column, ruling=DATED_CHANGES)
