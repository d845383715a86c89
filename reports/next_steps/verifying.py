"""A DOE's steps in the review of a submission."""

from django.urls import reverse
from django.utils.translation import gettext as _

from projects.access.rules import Access
from projects.appointments.models import Seat
from projects.periods.models import Period
from reports.next_steps.steps import GuideStep
from reports.verification.findings.models import Finding
from reports.verification.submissions.states import WAITING, WITH_DOE


def verifying_steps(access: Access, period: Period | None) -> list[GuideStep]:
    appointed_periods = (seat.appointment.period for seat in access.seats)
    period = period or next(
        (candidate for candidate in appointed_periods if candidate.state in WITH_DOE), None
    )
    seat = access.seat_in(period) if period else None
    if period is None or seat is None or period.state not in WITH_DOE:
        return []

    def step(title: str, page: str, is_optional: bool = False) -> GuideStep:
        url = reverse(page, args=[period.project_id, period.pk])
        return GuideStep(
            title, url, is_optional=is_optional, pages=(url,) if page == "findings" else ()
        )

    is_reviewer = seat.role == Seat.Role.TECHNICAL_REVIEWER
    if period.state == Period.State.TECHNICAL_REVIEW:
        return [step(_("Approve or return the opinion"), "verification")] if is_reviewer else []
    if is_reviewer:
        return []
    if period.state in WAITING:
        return [step(_("Start the review"), "verification")]
    # A lead verifier can request changes with the checklist unfinished.
    steps = [step(_("Work through the checklist"), "desk", is_optional=True)]
    if period.findings.filter(state=Finding.State.ANSWERED).exists():
        steps.insert(0, step(_("Read the proponent's answers"), "findings"))
    if seat.role == Seat.Role.LEAD:
        steps.append(step(_("Request changes, or propose the opinion"), "verification"))
    return steps
