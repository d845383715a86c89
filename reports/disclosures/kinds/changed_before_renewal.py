"""An input that was changed or removed to little effect before a renewal, and raises this claim."""

from collections.abc import Iterator
from functools import partial

from calculations.analysis.stated import raw_at
from projects.registration.changes import inputs_for
from reports.disclosures.already_shown import is_about_input, pays_more_than_shown
from reports.disclosures.input_changes import InputChange, all_series_in, in_words, is_same
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.kinds.deduction_removed import removals_in
from reports.disclosures.kinds.parameter_changed import CODE, changes_in, gain_from, value_at
from reports.disclosures.shapes import Disclosure
from reports.disclosures.timeline import Timeline
from reports.disclosures.what_if import WhatIf
from reports.disclosures.wording import before_and_after, disclosure


def find(inquiry: Inquiry, what_if: WhatIf) -> Iterator[Disclosure]:
    largest: dict[str, Disclosure] = {}
    for change, timeline in _earlier_changes(inquiry):
        tonnes = gain_from(what_if, [change])
        if not pays_more_than_shown(inquiry, tonnes, partial(is_about_input, change.path)):
            continue
        subject = f"renewal {list(change.path)}"
        if subject not in largest or (tonnes or 0) > (largest[subject]["tonnes"] or 0):
            name = inquiry.name_of(("inputs", *change.path))
            values = (in_words(change.field, raw) for raw in (change.old, change.new))
            edits = timeline.edits(partial(value_at, change.path))
            lines = [before_and_after(name, *values), *edits]
            title = f"Changed before the renewal: {name}"
            largest[subject] = disclosure(CODE, subject, title, lines, tonnes)
    yield from largest.values()


def _earlier_changes(inquiry: Inquiry) -> Iterator[tuple[InputChange, Timeline]]:
    before = [each for each in inquiry.ever_verified if each.period.project != inquiry.project]
    if not before:
        return
    last_verified, now = before[-1].run.case["inputs"], inputs_for(inquiry.period)
    for verified in before:
        earlier = Inquiry(verified, verified.run)
        is_first = not earlier.verified
        has_changes = any(e["code"] == CODE for e in inquiry.shown_earlier.get(verified.pk, ()))
        if not is_first and not has_changes:
            continue
        timeline = Timeline(earlier)
        changes = changes_in(earlier, timeline) if has_changes else []
        # A first period's timeline runs through all of its project's edits.
        for removals in removals_in(earlier, timeline).values() if is_first else ():
            changes += removals
        for change in changes:
            # The earlier project's series aren't this one's.
            if all_series_in(change.old) or all_series_in(change.new):
                continue
            # A value that has changed again since is another disclosure.
            since = (raw_at(inputs, change.path) for inputs in (last_verified, now))
            if all(is_same(change.field, change.new, raw) for raw in since):
                yield change, timeline
