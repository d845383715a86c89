"""The period before stated a counter's last amount, and this one starts from a lower register."""

from collections.abc import Iterator

from projects.adjustments.models import span_of
from projects.cases.build import CaseBuilder
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.kinds.claimed_before import CODE
from reports.disclosures.shapes import Disclosure
from reports.disclosures.what_if import WhatIf
from reports.disclosures.wording import disclosure

_LEAST_TONNES = 1


def find(inquiry: Inquiry, what_if: WhatIf) -> Iterator[Disclosure]:
    counters = {key: each for key, each in inquiry.series.items() if each.series.is_counter}
    periods = inquiry.project.periods.filter(end__lt=inquiry.period.start)
    before = periods.order_by("end").last() if counters else None
    if before is None or before.submitted is None:
        return
    edge, submitted = inquiry.span.start, before.submitted.run
    for key, monitored in counters.items():
        stated = [
            each
            for each in submitted.result.adjustments
            if each.path in monitored.paths and each.kind != "exclusion" and each.span.end >= edge
        ]
        if not stated:
            continue
        builder = CaseBuilder(before)
        builder.adjustments = [
            each
            for each in builder.adjustments
            if each.series_id != key or span_of(each, inquiry.span.zone).end < edge
        ]
        claimed, registered = map(what_if.reductions, (submitted.case, builder.document()))
        if claimed is None or registered is None or claimed - registered < _LEAST_TONNES:
            continue
        lines = [
            f"{before} stated this counter's amount for {stated[-1].span}, where the two periods "
            f"meet. Reason: {stated[-1].reason}",
            "This period counts on from a register reading that gives a lower amount there. The "
            f"tonnes are what {before} claimed above that reading.",
        ]
        title = f"A counter's amount may be claimed twice: {monitored.name}"
        yield disclosure(CODE, f"counter {key}", title, lines, claimed - registered)
