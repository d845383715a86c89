"""A series that is other readings times a stated factor."""

from collections.abc import Iterator

from reports.disclosures.inquiry import Inquiry
from reports.disclosures.shapes import Disclosure
from reports.disclosures.what_if import WhatIf
from reports.disclosures.wording import disclosure

CODE = "calculated_not_measured"


def find(inquiry: Inquiry, what_if: WhatIf) -> Iterator[Disclosure]:
    for key, monitored in inquiry.series.items():
        if not monitored.factor or monitored.is_cross_check:
            continue
        lines = [f"This series is calculated as: {monitored.formula}."]
        tonnes = what_if.gain_over_scaled(monitored.paths[0], 0) if monitored.is_amount else None
        # A series that only sets a cap costs nothing at zero, and yet too low a value can gain.
        if tonnes is not None and round(tonnes, 1) == 0:
            tonnes = None
        if tonnes is not None:
            lines.append("The tonnes are those that would be lost if the series were zero.")
        title = f"Calculated, not measured: {inquiry.name_of(monitored.paths[0])}"
        yield disclosure(CODE, key, title, lines, tonnes)
