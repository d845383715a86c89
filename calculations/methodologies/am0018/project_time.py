"""When the project was in place, and when its credit ends."""

from dataclasses import replace
from datetime import date, timedelta

from calculations.equations import Axis, Node, Span
from calculations.equations.axis import midnight, united
from calculations.metering.running_time import shared_time
from calculations.methodologies.am0018.baseline import runs_of
from calculations.methodologies.am0018.inputs.changes import start_day
from calculations.methodologies.am0018.rows import select_rows, starting_in
from calculations.methodologies.am0018.shifts import is_by_batch
from calculations.tools.lifetime import last_day_credited
from calculations.vintages import Section


def _crediting_day(project: Section, key: str) -> date:
    return project.vintage.context.frame.group("crediting_period").get(key, date)


def since_project_start(project: Section, span: Span) -> Span:
    """Shifts from before the crediting period say nothing about the project."""
    start = midnight(_crediting_day(project, "start"), span.zone)
    return replace(span, start=max(span.start, start))


def time_with_credit(project: Section) -> Span:
    """The time until all credit ends, which may be after the monitoring period."""
    last_days = [_crediting_day(project, "end"), last_day_credited(project.values)]
    for change in project.values.entries("changes"):
        if change.flag("alters_project"):
            last_days.append(start_day(change) - timedelta(days=1))
    first_day = _crediting_day(project, "start")
    return Span.of_days(first_day, min(filter(None, last_days)), project.span.zone)


def disconnected_time(project: Section) -> list[Span]:
    """Option 3 measures a new baseline with the project's modifications disconnected."""
    records = [
        change.section("baseline") for change in project.each("changes") if change.has("baseline")
    ]
    return [run for record in records for run in runs_of(record, is_by_batch(project))]


def while_connected(project: Section, P: Node) -> Node:
    """The shifts or batches that ran with the project's modifications in place."""
    runs = Axis.of_spans(united(disconnected_time(project)), P.rows.zone)
    return select_rows(P, ~starting_in(P.rows, runs))


def remark_on_disconnection(project: Section) -> None:
    for span in shared_time(disconnected_time(project), project.counted):
        text = (
            f"The project saves no steam in {span}, when its modifications were disconnected to "
            "measure a new baseline (Option 3)."
        )
        project.remark("note", text, "changes", code="project_disconnected")
