"""Corrected readings aren't compared with invoices or a check meter, yet may claim more."""

from collections.abc import Iterator

from reports.disclosures.cross_checks import gain_over_cross_checks
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.kinds.adjusted_readings import CODE
from reports.disclosures.shapes import Disclosure
from reports.disclosures.what_if import WhatIf
from reports.disclosures.wording import disclosure, shortened

_LEAST_TONNES = 1


def find(inquiry: Inquiry, what_if: WhatIf) -> Iterator[Disclosure]:
    for key, monitored in inquiry.series.items():
        records = [each for each in inquiry.series.values() if each.series.main_id == key]
        if not records:
            continue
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
        effect = what_if.gain_over(as_read)
        in_all_rows = gain_over_cross_checks(what_if, as_read, records)
        if effect is None or in_all_rows is None:
            continue
        in_other_rows = gain_over_cross_checks(what_if, inquiry.run.case, records) or 0.0
        # A correction that raises the claim has a disclosure of its own.
        tonnes = in_all_rows - in_other_rows + min(effect, 0.0)
        if tonnes >= _LEAST_TONNES:
            lines = [
                *shortened(f"{each}. Reason: {each.inputs['reason']}" for each in corrections),
                "Corrected readings get no warning for differing from a second record. The tonnes "
                "are what they claim above the invoices or the check meter.",
            ]
            title = f"Corrected readings differ from their second record: {monitored.name}"
            yield disclosure(CODE, f"second record {key}", title, lines, tonnes)
