"""Something that lowers the claim, such as a fuel or an emergency, was entered and then undone."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from calculations.analysis.stated import raw_at
from calculations.inputs import fields as f
from calculations.inputs.conditions import prune
from calculations.problems import KeyPath
from calculations.runs.models import Job
from projects.inputs.stored import top_scope
from reports.disclosures.already_shown import input_topic, pays_more_than_shown
from reports.disclosures.input_changes import InputChange, changes_between, in_words, series_of
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.kinds.parameter_changed import (
    blockers_before,
    first_inputs,
    gain_from,
    value_at,
)
from reports.disclosures.shapes import Disclosure
from reports.disclosures.timeline import Timeline
from reports.disclosures.what_if import WhatIf
from reports.disclosures.wording import before_and_after, blocked_in_words, disclosure, shortened

CODE = "deduction_removed"
_LEAST_TONNES = 1


def find(inquiry: Inquiry, what_if: WhatIf) -> Iterator[Disclosure]:
    timeline = Timeline.since_registration(inquiry)
    yield from _lower_for_a_time(what_if, timeline)
    recent = _removals_in(inquiry, timeline)
    earlier = {}
    if inquiry.ever_verified:
        since_first_load = Timeline.since_registration(inquiry.reopening(inquiry.ever_verified[0]))
        earlier = _removed_earlier(inquiry, since_first_load, timeline)
        timeline = since_first_load
    of_own_days = replace(what_if, own_days_only=True)
    for path in earlier | recent:
        removals = [*recent.get(path, ()), *earlier.get(path, ())]
        gains = [
            gain_from(what_if if each in recent.get(path, ()) else of_own_days, [each]) or 0.0
            for each in removals
        ]
        tonnes = max(gains)
        removal = removals[gains.index(tonnes)]
        blockers = _blockers_of(inquiry, path) if tonnes < _LEAST_TONNES else []
        for each in filter(_is_removal_or_row, removals):
            if not blockers and (blockers := blockers_before(what_if, [each], tonnes)):
                removal = each
        tonnes = inquiry.claim if blockers else tonnes
        is_new = path in recent or _has_dates(removal)
        if not is_new and not pays_more_than_shown(inquiry, tonnes, [input_topic(path)]):
            continue
        if tonnes < _LEAST_TONNES and not blockers:
            continue
        series_names = {str(series.pk): str(series) for series in inquiry.project.series.all()}
        name = inquiry.name_of(("inputs", *path))
        values = (in_words(removal.field, raw, series_names) for raw in (removal.old, removal.new))
        lines = [before_and_after(name, *values), *timeline.edits(partial(value_at, path))]
        title = f"Entered and then {'changed' if removal.new else 'removed'}: {name}"
        yield disclosure(CODE, list(path), title, lines + blocked_in_words(blockers), tonnes)


def _lower_for_a_time(what_if: WhatIf, timeline: Timeline) -> Iterator[Disclosure]:
    """A post-registration change that lowered the claim was followed by another of that value."""
    inquiry = what_if.inquiry
    project = inquiry.project
    recorded = [tuple(path) for change in project.changes.all() for path, _old in change.undo]
    if len(recorded) < 2 or len(timeline.steps) < 3:
        return
    first, *between, now = (prune(top_scope(project, s.state["inputs"])) for s in timeline.steps)
    by_path: dict[KeyPath, list[InputChange]] = {}
    for inputs in between:
        for change in changes_between(project.methodology.inputs, inputs, now):
            at_first = raw_at(first, change.path)
            is_other_kind = _is_removal_or_row(change) or _is_reworked(change, at_first)
            is_recorded = any(path[: len(change.path)] == change.path for path in recorded)
            is_known = change.old == at_first or change in by_path.get(change.path, ())
            if is_recorded and at_first and change.old and not is_other_kind and not is_known:
                by_path.setdefault(change.path, []).append(change)
    for path, changes in by_path.items():
        gains = [gain_from(what_if, [change]) or 0.0 for change in changes]
        lowest = changes[gains.index(max(gains))]
        # The gain over the first value has a disclosure of its own.
        over_first = gain_from(what_if, [replace(lowest, old=raw_at(first, path))]) or 0.0
        if (tonnes := max(gains) - max(over_first, 0.0)) >= _LEAST_TONNES:
            name = inquiry.name_of(("inputs", *path))
            values = (in_words(lowest.field, raw) for raw in (lowest.old, lowest.new))
            lines = [
                before_and_after(name, *values),
                *timeline.edits(partial(value_at, path)),
                "The tonnes are measured against that value, less any gain over the first one.",
            ]
            title = f"A recorded change lowered the claim, and was changed again: {name}"
            yield disclosure(CODE, f"lowered {list(path)}", title, lines, tonnes)


def _blockers_of(inquiry: Inquiry, path: KeyPath) -> list[str]:
    """What the period's earlier results said against an input that is now gone."""
    place = ("inputs", *path)
    if raw_at(inquiry.run.case, place):
        return []
    done = inquiry.period.calculations.filter(job__state=Job.State.DONE).select_related("job__run")
    return shortened(
        remark.text
        for run in (each.run for each in done)
        if any(each["level"] == "blocker" for each in run.summary.get("remarks", ()))
        for remark in run.result.remarks
        if remark.level == "blocker" and remark.path[: len(place)] == place
    )


def _removals_in(inquiry: Inquiry, timeline: Timeline) -> dict[KeyPath, list[InputChange]]:
    """What the first state had too is a changed parameter."""
    removals: dict[KeyPath, list[InputChange]] = {}
    project = inquiry.project
    first, *later = (prune(top_scope(project, step.state["inputs"])) for step in timeline.steps)
    filled_in = first_inputs(project, timeline) if later[:-1] else first
    for inputs in later[:-1]:
        for change in changes_between(project.methodology.inputs, inputs, later[-1]):
            is_new = change.old != raw_at(first, change.path)
            is_undone = _is_removal(change) or _is_reworked(change, raw_at(filled_in, change.path))
            if is_undone and is_new and change not in removals.get(change.path, ()):
                removals.setdefault(change.path, []).append(change)
    return removals


def _removed_earlier(
    inquiry: Inquiry, since_first_load: Timeline, recent: Timeline
) -> dict[KeyPath, list[InputChange]]:
    """What bears only on this period cost an earlier one nothing, so its DOE never saw it."""
    earlier = {
        path: [
            each
            for each in removals
            if all(each.old != value_at(path, step.state) for step in recent.steps)
        ]
        for path, removals in _removals_in(inquiry, since_first_load).items()
    }
    return {path: removals for path, removals in earlier.items() if removals}


def _has_dates(change: InputChange) -> bool:
    rows = change.field
    return isinstance(rows, f.Rows) and any(field.key == "end" for field in rows.entry.fields)


def _is_removal_or_row(change: InputChange) -> bool:
    return _is_removal(change) or isinstance(change.field, f.Rows)


def _is_removal(change: InputChange) -> bool:
    if isinstance(change.old, list) and isinstance(change.new, list):
        return len(change.old) > len(change.new)
    return bool(change.old) and not change.new


def _is_reworked(change: InputChange, at_first: Any) -> bool:
    """Whether a value or row was added, and then edited."""
    if isinstance(change.old, list) and isinstance(change.new, list):
        is_rows = isinstance(change.field, f.Rows)
        return is_rows and any(row not in [*change.new, *(at_first or ())] for row in change.old)
    # Another series took the input's place for a time.
    old_series = series_of(change.old)
    if old_series and old_series not in (series_of(change.new), series_of(at_first)):
        return True
    return bool(change.old) and at_first is None
