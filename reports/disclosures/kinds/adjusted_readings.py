"""A correction, or a gap filled with more than the conservative value, that raises the claim."""

from collections.abc import Iterator

from calculations.results.result import Result
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.shapes import Disclosure
from reports.disclosures.wording import disclosure

CODE = "adjusted_readings"


def find(inquiry: Inquiry, result: Result) -> Iterator[Disclosure]:
    for adjustment in result.adjustments:
        if adjustment.kind == "exclusion" or adjustment.method == "conservative":
            continue
        if adjustment.effect is not None and adjustment.effect <= 0:
            continue
        noun = "A gap was filled" if adjustment.kind == "gap" else "Readings were corrected"
        lines = [
            f"{noun} for {adjustment.span}.",
            f"The effect is measured against {adjustment.compared_with}.",
            f"Recorded by {adjustment.author}." if adjustment.author else "",
            f"Reason: {adjustment.reason}",
            f"Evidence: {adjustment.evidence or 'none'}",
        ]
        subject = [*adjustment.path, adjustment.kind, str(adjustment.span)]
        title = f"{noun}: {inquiry.name_of(adjustment.path)}"
        yield disclosure(CODE, subject, title, lines, adjustment.effect)
