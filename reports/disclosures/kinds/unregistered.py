"""A claim for a project whose registration isn't recorded."""

from collections.abc import Iterator

from projects.registration.changes import registration_of
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.shapes import Disclosure
from reports.disclosures.wording import disclosure

CODE = "unregistered"


def find(inquiry: Inquiry) -> Iterator[Disclosure]:
    if registration_of(inquiry.project) is None:
        text = (
            "No registration is recorded for this project, so the portal has no registered values "
            "to hold the parameters to. The whole claim rests on values that must be compared "
            "with the registered design document."
        )
        yield disclosure(CODE, "", "No registration is recorded", [text], inquiry.claim)
