"""A claim for a project whose design a DOE rejected."""

from collections.abc import Iterator

from projects.design.document import design_period
from projects.periods.models import Period
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.shapes import Disclosure
from reports.disclosures.wording import disclosure

CODE = "design_rejected"


def find(inquiry: Inquiry) -> Iterator[Disclosure]:
    design = design_period(inquiry.project)
    if design and design.state == Period.State.REJECTED:
        opinion = design.opinion
        lines = [
            f"{opinion.submission.appointment.doe.name} gave a negative validation opinion on "
            f"{opinion.approved_at:%d/%m/%Y}. The whole claim rests on that design.",
            f"Its statement: {opinion.statement}",
        ]
        yield disclosure(CODE, "", "The project's design was rejected", lines, inquiry.claim)
