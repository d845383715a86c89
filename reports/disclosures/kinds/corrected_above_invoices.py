"""Corrected readings aren't compared with invoices or a check meter, yet may claim more."""

from collections.abc import Iterator

from calculations.analysis.stated import raw_at
from calculations.cases.document import Document
from calculations.equations import Span
from calculations.equations.axis import local_time
from calculations.inputs.conditions import replaced
from calculations.results.result import Comparison
from projects.adjustments.models import span_of
from reports.disclosures.cross_checks import comparisons_of
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.kinds.adjusted_readings import CODE
from reports.disclosures.shapes import Disclosure
from reports.disclosures.what_if import WhatIf
from reports.disclosures.wording import disclosure, shortened

_LEAST_TONNES = 1


def find(inquiry: Inquiry, what_if: WhatIf) -> Iterator[Disclosure]:
    compared = {each.series.main_id for each in inquiry.series.values()}
    for key in sorted(inquiry.series.keys() & compared):
        builder = what_if.builder()
        corrections = [
            each
            for each in builder.adjustments
            if each.series_id == key and each.inputs["kind"] == "correction"
        ]
        if not corrections:
            continue
        builder.adjustments = [each for each in builder.adjustments if each not in corrections]
        as_read = builder.document()
        spans = [span_of(each, inquiry.span.zone) for each in corrections]
        monitored = inquiry.series[key]
        gains = (
            what_if.gain_over(_as_second_record_says(as_read, comparison, spans)) or 0.0
            for comparison in comparisons_of(what_if, as_read) or ()
            if comparison.path in monitored.paths
        )
        # What a correction adds to the meter's own readings has a disclosure of its own.
        tonnes = max(gains, default=0.0) - max(what_if.gain_over(as_read) or 0.0, 0.0)
        if tonnes >= _LEAST_TONNES:
            lines = [
                *shortened(f"{each}. Reason: {each.inputs['reason']}" for each in corrections),
                "Corrected readings get no warning for differing from a second record. The tonnes "
                "are what they claim above the invoices or the check meter.",
            ]
            title = f"Corrected readings differ from their second record: {monitored.name}"
            yield disclosure(CODE, f"second record {key}", title, lines, tonnes)


def _as_second_record_says(case: Document, comparison: Comparison, spans: list[Span]) -> Document:
    """The case with the second record's values in each of its rows that touches the spans."""
    corrections = [
        {
            "kind": "correction",
            "start": local_time(row.start, row.zone).isoformat(),
            "end": local_time(row.end, row.zone).isoformat(),
            "value": f"{value!r} {comparison.unit}",
            "reason": "The second record",
            "evidence": "The second record",
        }
        for row, value in zip(comparison.spans, comparison.other, strict=True)
        if any(not (row & span).is_empty for span in spans)
    ]
    path = (*comparison.path, "adjustments")
    varied: Document = replaced(case, path, [*(raw_at(case, path) or ()), *corrections])
    return varied
