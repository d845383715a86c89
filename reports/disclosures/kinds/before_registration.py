"""Days that are claimed although they lie before the recorded registration."""

from collections.abc import Iterator
from datetime import timedelta

from calculations.equations import Span
from calculations.programmes import VCS
from projects.registration.changes import registration_of
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.kinds.claimed_before import ABOUT_TONNES, tonnes_in
from reports.disclosures.shapes import Disclosure
from reports.disclosures.wording import disclosure

CODE = "before_registration"


def find(inquiry: Inquiry) -> Iterator[Disclosure]:
    """The VCS credits earlier days, and a renewal may be approved after its first day."""
    period, registration = inquiry.period, registration_of(inquiry.project)
    if registration is None or registration.registered_on <= period.start:
        return
    if inquiry.renewed or period.programme == VCS.key:
        return
    last_day = min(registration.registered_on - timedelta(days=1), period.end)
    days = Span.of_days(period.start, last_day, inquiry.span.zone)
    lines = [
        f"The registration is dated {registration.registered_on:%d/%m/%Y}, and this period claims "
        f"{days}. Check that the registered crediting period covers those days.",
        ABOUT_TONNES,
    ]
    title = "The period claims days before the registration"
    yield disclosure(CODE, "", title, lines, tonnes_in(inquiry, [days]))
