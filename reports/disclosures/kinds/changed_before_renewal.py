"""A parameter that changed to little effect before a renewal, and raises this claim."""

from collections.abc import Iterator
from functools import partial

from calculations.analysis.stated import raw_at
from projects.registration.changes import inputs_for
from reports.disclosures.already_shown import is_about_input, pays_more_than_shown
from reports.disclosures.input_changes import all_series_in, in_words, is_same
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.kinds.parameter_changed import CODE, changes_in, gain_from, value_at
from reports.disclosures.shapes import Disclosure
from reports.disclosures.timeline import Timeline
from reports.disclosures.what_if import WhatIf
from reports.disclosures.wording import before_and_after, disclosure


def find(inquiry: Inquiry, what_if: WhatIf) -> Iterator[Disclosure]:
    for verified in inquiry.ever_verified if inquiry.renewed else ():
        shown = inquiry.shown_earlier.get(verified.pk, ())
        if verified.period.project_id == inquiry.project.pk or not any(
            each["code"] == CODE for each in shown
        ):
            continue
        earlier = Inquiry(verified, verified.run)
        timeline = Timeline(earlier)
        inputs = inputs_for(inquiry.period)
        for change in changes_in(earlier, timeline):
            # The earlier project's series aren't this one's.
            if all_series_in(change.old) or all_series_in(change.new):
                continue
            # A value that has changed again since is another disclosure.
            values_since = (
                raw_at(each, change.path) for each in (verified.run.case["inputs"], inputs)
            )
            if not all(is_same(change.field, change.new, raw) for raw in values_since):
                continue
            tonnes = gain_from(what_if, [change])
            if pays_more_than_shown(inquiry, tonnes, partial(is_about_input, change.path)):
                name = inquiry.name_of(("inputs", *change.path))
                values = (in_words(change.field, raw) for raw in (change.old, change.new))
                edits = timeline.edits(partial(value_at, change.path))
                lines = [before_and_after(name, *values), *edits]
                title = f"Changed before the renewal: {name}"
                yield disclosure(CODE, f"renewal {list(change.path)}", title, lines, tonnes)
