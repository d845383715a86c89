"""Take an example's period to its DOE, and on to a positive opinion."""

from dataclasses import dataclass
from pathlib import Path

from cdmportal.examples.audit import carry_out_audit
from cdmportal.examples.queued_jobs import run_job_now
from projects.accounts.models import User
from projects.appointments import services as appointments
from projects.appointments.models import Seat
from projects.cases.calculating import request_calculation
from projects.periods.models import Period
from projects.periods.services import answer_warning
from reports.disclosures.jobs import request_survey
from reports.verification.opinions import decisions
from reports.verification.submissions import submitting
from reports.verification.submissions.models import Opinion, Submission

_STATEMENT = (
    "The project was operated and monitored as registered, and its reductions are calculated as "
    "the methodology requires. They are fairly stated, and free from material error."
)


@dataclass(frozen=True)
class People:
    owner: User
    editor: User
    operator: User
    lead: User
    reviewer: User


def submit_for_review(people: People, period: Period) -> Submission:
    offer = appointments.appoint(people.owner, period, people.lead.organisation)
    appointment = appointments.accept(people.lead, offer)
    appointments.add_seat(people.lead, appointment, people.reviewer, Seat.Role.TECHNICAL_REVIEWER)
    calculation = request_calculation(people.editor, period)
    run_job_now(calculation.job)
    calculation = period.calculations.get(pk=calculation.pk)
    if survey := request_survey(calculation):
        run_job_now(survey)
    for remark in calculation.run.result.remarks:
        if remark.level == "warning":
            answer_warning(people.editor, period, remark.key, "The plant ran better than planned.")
    submission = submitting.submit(people.owner, period)
    decisions.start_review(people.lead, period)
    return submission


def verify(people: People, period: Period, audit: Path) -> Opinion:
    submission = submit_for_review(people, period)
    run_job_now(submission.edition.job)
    carry_out_audit(people.lead, people.editor, submission, audit)
    decisions.propose(people.lead, period, is_positive=True, statement=_STATEMENT)
    decisions.approve(people.reviewer, period)
    return Opinion.objects.get(period=period)
