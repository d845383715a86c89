"""An adjustment for this period's days was recorded before a renewal, which doesn't copy it."""

from collections.abc import Iterator
from copy import copy

from projects.adjustments.models import Adjustment, span_of
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.kinds.treatment_withdrawn import CODE, noun_of, terms_of
from reports.disclosures.renewed_series import earlier_ids
from reports.disclosures.shapes import Disclosure
from reports.disclosures.what_if import WhatIf
from reports.disclosures.wording import disclosure, done_by

_LEAST_TONNES = 1


def find(inquiry: Inquiry, what_if: WhatIf) -> Iterator[Disclosure]:
    for adjustment in _left_behind(inquiry):
        builder = what_if.builder()
        builder.adjustments.append(adjustment)
        tonnes = what_if.gain_over(builder.document())
        if tonnes is not None and tonnes >= _LEAST_TONNES:
            action = "It was recorded in the project before the renewal"
            reason = adjustment.inputs.get("reason", "")
            lines = [
                terms_of(adjustment).replace("\n", "; ") + ".",
                done_by(action, adjustment.author.name, adjustment.created_at, reason),
            ]
            name = inquiry.series[adjustment.series_id].name
            title = f"{noun_of(adjustment)} not carried over at the renewal: {name}"
            yield disclosure(CODE, adjustment.pk, title, lines, tonnes)


def _left_behind(inquiry: Inquiry) -> Iterator[Adjustment]:
    """Each is moved, unsaved, to this project's series."""
    for earlier in inquiry.renewed:
        recorded = Adjustment.objects.filter(series__project=earlier).select_related("author")
        zone = inquiry.span.zone
        within = [each for each in recorded if not (span_of(each, zone) & inquiry.span).is_empty]
        for key, earlier_id in earlier_ids(earlier, inquiry.project).items() if within else ():
            for adjustment in (copy(each) for each in within if each.series_id == earlier_id):
                adjustment.series_id = key
                yield adjustment
