"""A parameter or option changed, or an input is now read from another series."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from copy import deepcopy
from dataclasses import replace
from functools import partial
from typing import Any

from calculations.analysis.stated import raw_at
from calculations.inputs.conditions import prune
from calculations.problems import KeyPath
from projects.cases.build import CaseBuilder
from projects.common.differences import flatten
from projects.history.shapes import Inputs
from projects.inputs.stored import problems_in, top_scope
from projects.project.models import Project
from projects.registration.changes import inputs_for, without_changes
from projects.registration.models import Change
from reports.disclosures.input_changes import (
    InputChange,
    all_series_in,
    changes_between,
    filled,
    in_words,
    series_of,
)
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.kinds import replaced_readings
from reports.disclosures.renumbering import UNKNOWN_SERIES
from reports.disclosures.shapes import Disclosure
from reports.disclosures.timeline import Timeline, series_options
from reports.disclosures.what_if import WhatIf
from reports.disclosures.wording import before_and_after, blocked_in_words, disclosure, done_by

CODE = "parameter_changed"
_LEAST_TONNES = 1


def find(inquiry: Inquiry, what_if: WhatIf) -> Iterator[Disclosure]:
    timeline = Timeline(inquiry)
    early = _changes_before_readings(inquiry)
    for group, tonnes in _with_tonnes(what_if, _changes_in(inquiry, timeline)):
        notes = _recorded_in(early, group)
        can_be_undone = tonnes is not None
        if tonnes is not None and (blockers := blockers_before(what_if, group, tonnes)):
            tonnes = inquiry.claim
            notes += blocked_in_words(blockers)
        if tonnes is None and (tonnes := _gain_when_verified(what_if, group)) is not None:
            notes.append(
                "This period lacks the readings to undo the change. The tonnes are what it would "
                "have added to the last verified period, scaled by days."
            )
        if tonnes is None and (tonnes := _gain_from_settings(what_if, timeline, group)):
            notes.append(
                "The earlier series has no readings for this period. The tonnes are measured "
                "against the new readings with the earlier series' multiplier and meters."
            )
        found = _disclose(inquiry, timeline, group, tonnes, notes)
        yield what_if.noted(found, partial(_undo, inquiry, group)) if can_be_undone else found


def _changes_in(inquiry: Inquiry, timeline: Timeline) -> list[InputChange]:
    early = _changes_before_readings(inquiry)
    if len(timeline.steps) == 1 and not early:
        return []
    project = inquiry.project
    now = prune(top_scope(project, inputs_for(inquiry.period)))
    first = prune(top_scope(project, without_changes(first_inputs(project, timeline), early)))
    changes = changes_between(project.methodology.inputs, first, now)
    return [change for change in changes if not _was_never_read(inquiry, change)]


def blockers_before(what_if: WhatIf, changes: Sequence[InputChange], gain: float) -> list[str]:
    """Only adding to an input, such as an approved deviation, is how a blocker should be met."""
    only_adds = all(flatten(each.old).items() <= flatten(each.new).items() for each in changes)
    has_unknown_series = any(UNKNOWN_SERIES in all_series_in(each.old) for each in changes)
    if only_adds or has_unknown_series or gain >= what_if.inquiry.claim:
        return []
    return what_if.blockers_in(what_if.case_after(partial(_undo, what_if.inquiry, changes)))


def _changes_before_readings(inquiry: Inquiry) -> list[Change]:
    """Changes to registered values that are older than the timeline, and that no DOE has seen."""
    if inquiry.reopened:
        earlier = _changes_before_readings(Inquiry(inquiry.reopened, inquiry.reopened.run))
        # The earlier project's series aren't this one's.
        return [each for each in earlier if not all_series_in([old for _, old in each.undo])]
    if inquiry.ever_verified:
        return []
    recorded = inquiry.project.changes.filter(recorded_at__lt=inquiry.since)
    return [change for change in recorded.select_related("author") if change.undo]


def _recorded_in(early: list[Change], group: list[InputChange]) -> list[str]:
    return [
        done_by("Changed after registration", each.author.name, each.recorded_at, each.reason)
        for each in early
        if any(
            all(one == two for one, two in zip(path, change.path, strict=False))
            for path, _old in each.undo
            for change in group
        )
    ]


def first_inputs(project: Project, timeline: Timeline) -> dict[str, Any]:
    """Until the inputs are first complete, giving one more of them isn't a change."""
    first, *later = (prune(top_scope(project, step.state["inputs"])) for step in timeline.steps)
    was_complete = not problems_in(project, first)
    for inputs in later:
        first = filled(first, inputs, only_years=was_complete)
        was_complete = was_complete or not problems_in(project, inputs)
    return prune(top_scope(project, first))


def _was_never_read(inquiry: Inquiry, change: InputChange) -> bool:
    key = series_of(change.old)
    if not key or not series_of(change.new) or key == series_of(change.new):
        return False
    has_parts = inquiry.project.series.filter(whole=int(key)).exists()
    return not has_parts and not inquiry.imports.for_unused(int(key))


def _with_tonnes(
    what_if: WhatIf, changes: list[InputChange]
) -> Iterator[tuple[list[InputChange], float | None]]:
    """Changes that can't be undone apart, such as shares of a whole, are undone together."""
    alone = {change.path: gain_from(what_if, [change]) for change in changes}
    left = list(changes)
    masked = [change for change in changes if alone[change.path] is not None]
    together = gain_from(what_if, masked) if len(masked) > 1 else None
    apart = sum(max(alone[change.path] or 0.0, 0.0) for change in masked)
    # Of two changes that each lift a cap, either can be undone alone at no cost.
    if together is not None and together >= apart + _LEAST_TONNES:
        left = [change for change in changes if change not in masked]
        yield masked, together
    for depth in reversed(range(max((len(change.path) for change in changes), default=0))):
        groups = defaultdict(list)
        for change in left:
            if not alone[change.path]:
                groups[change.path[:depth]].append(change)
        for group in groups.values():
            is_stuck = len(group) > 1 and any(alone[change.path] is None for change in group)
            if is_stuck and (tonnes := gain_from(what_if, group)) is not None:
                left = [change for change in left if change not in group]
                yield group, tonnes
    yield from (([change], alone[change.path]) for change in left)


def gain_from(what_if: WhatIf, changes: Sequence[InputChange]) -> float | None:
    old_series = {key for change in changes for key in all_series_in(change.old)}
    if UNKNOWN_SERIES in old_series:
        return None
    return what_if.gain_by(partial(_undo, what_if.inquiry, changes))


def _undo(inquiry: Inquiry, changes: Sequence[InputChange], builder: CaseBuilder) -> None:
    for change in changes:
        change.undo(builder.inputs)
    for key in builder.tree.by_id.keys() - inquiry.series.keys():
        builder.feeds[key] = inquiry.imports.for_unused(key)


def _gain_when_verified(what_if: WhatIf, changes: Sequence[InputChange]) -> float | None:
    """For a source that was dropped, and so is no longer read."""
    inquiry = what_if.inquiry
    if not inquiry.ever_verified or any(all_series_in(change.new) for change in changes):
        return None
    if not any(all_series_in(change.old) for change in changes):
        return None
    verified = inquiry.ever_verified[-1]
    changed = deepcopy(verified.run.case)
    for change in changes:
        replace(change, old=change.new).undo(changed["inputs"])
    if changed == verified.run.case:
        return None
    before, after = what_if.reductions(verified.run.case), what_if.reductions(changed)
    if before is None or after is None:
        return None
    return (after - before) * inquiry.span.day_count / verified.period.span.day_count


def _gain_from_settings(
    what_if: WhatIf, timeline: Timeline, changes: Sequence[InputChange]
) -> float | None:
    """For a new series. None if its settings change nothing, since its readings still might."""
    if not all(map(_is_other_series, changes)):
        return None
    builder = what_if.builder()
    meters = {}
    for change in changes:
        old = builder.tree.by_id.get(int(series_of(change.old)))
        new = builder.tree.by_id[int(series_of(change.new))]
        # A register's multiplier means nothing for amounts that are already multiplied.
        if old is None or old.is_counter != new.is_counter:
            return None
        options = timeline.first(partial(series_options, old.pk)) or {}
        new.options = {key: raw for key, raw in new.options.items() if key != "multiplier"}
        new.options |= {key: raw for key, raw in options.items() if key == "multiplier"}
        if not any(feed.multiplier for feed in what_if.inquiry.imports.feeds[old.pk]):
            for feed in builder.feeds[new.pk]:
                feed.multiplier = ""
        meters[new.pk] = builder.meters_of[old.pk]
    with_new_meters = deepcopy(builder.document())
    builder.meters_of |= meters
    gain = what_if.gain_over(builder.document())
    # The earlier meters may be out of service.
    return (what_if.gain_over(with_new_meters) if gain is None else gain) or None


def value_at(path: KeyPath, state: Inputs) -> Any:
    return raw_at(state["inputs"], path)


def _disclose(
    inquiry: Inquiry,
    timeline: Timeline,
    group: list[InputChange],
    tonnes: float | None,
    notes: list[str],
) -> Disclosure:
    series_names = {str(series.pk): str(series) for series in inquiry.project.series.all()}
    names = [inquiry.name_of(("inputs", *change.path)) for change in group]
    lines = [
        before_and_after(
            name, *(in_words(change.field, raw, series_names) for raw in (change.old, change.new))
        )
        for name, change in zip(names, group, strict=True)
    ]
    lines += dict.fromkeys(
        edit for each in group for edit in timeline.edits(partial(value_at, each.path))
    )
    lines += notes
    code, title = CODE, f"Changed {inquiry.since_in_words}"
    if _recorded_in(_changes_before_readings(inquiry), group):
        title = "Changed since the registration"
    if all(_is_other_series(change) for change in group):
        code, title = replaced_readings.CODE, f"Read from another series {inquiry.since_in_words}"
    subject = [list(change.path) for change in group]
    return disclosure(code, subject, f"{title}: {'; '.join(names)}", lines, tonnes)


def _is_other_series(change: InputChange) -> bool:
    old, new = series_of(change.old), series_of(change.new)
    return bool(old and new and old != new)
