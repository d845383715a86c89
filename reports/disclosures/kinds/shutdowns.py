"""Recorded shutdowns that raise the claim, because their readings join no average."""

from collections.abc import Iterator

from reports.disclosures.inquiry import Inquiry
from reports.disclosures.shapes import Disclosure
from reports.disclosures.what_if import WhatIf
from reports.disclosures.wording import disclosure, shortened

CODE = "shutdowns"
# Less than this can't move a claim of whole tonnes by more than its rounding.
_LEAST_TONNES = 1


def find(inquiry: Inquiry, what_if: WhatIf) -> Iterator[Disclosure]:
    case = dict(inquiry.run.case)
    shutdowns = case.pop("shutdowns", None)
    tonnes = what_if.gain_over(case) if shutdowns else None
    if shutdowns and tonnes is not None and tonnes >= _LEAST_TONNES:
        lines = (f"{stop['start']} until {stop['end']}: {stop['reason']}" for stop in shutdowns)
        yield disclosure(CODE, "", "Recorded shutdowns raise the claim", shortened(lines), tonnes)
