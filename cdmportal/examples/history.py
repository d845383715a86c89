"""Three years in the life of the ACM0012 example: one verified, one under review, one a draft."""

from dataclasses import dataclass
from datetime import date
from pathlib import Path

from cdmportal.examples.audit import carry_out_audit
from cdmportal.examples.queued_jobs import run_job_now
from cdmportal.examples.report_texts import write_report_texts
from projects.accounts.models import User
from projects.adjustments.services import add_adjustment
from projects.appointments import services as appointments
from projects.appointments.models import Seat
from projects.cases.calculating import request_calculation
from projects.inputs.monitored import monitored_in
from projects.periods.models import Period
from projects.periods.services import answer_warning, open_period
from projects.plant.models import Meter
from projects.plant.services import save_entry
from projects.project.models import Project
from projects.project.services import save_frame
from reports.design.registration import register
from reports.disclosures.jobs import request_survey
from reports.verification.findings import services as findings
from reports.verification.findings.subjects import subjects_in
from reports.verification.opinions import decisions
from reports.verification.submissions import submitting
from reports.verification.submissions.models import Submission

NARRATIVE = Path(__file__).parent / "acm0012" / "narrative.yaml"
AUDIT = NARRATIVE.with_name("audit.yaml")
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


def create_history(people: People, project: Project) -> None:
    """The project comes with the period 2018, and with readings from 2017 to 2019."""
    under_review = project.periods.get()
    save_frame(people.owner, project, {"estimate": "138000 tCO2"})
    register(
        people.owner, project, project.reference_number, date(2015, 12, 14), project.pdd_version
    )
    verified, draft = (
        open_period(people.owner, project, date(year, 1, 1), date(year, 12, 31))
        for year in (2017, 2019)
    )
    write_report_texts(people.editor, [verified, under_review], NARRATIVE)
    _add_late_calibration_and_gap(people, project)
    _verify(people, verified)
    _review(people, under_review)
    request_calculation(people.editor, draft)


def _add_late_calibration_and_gap(people: People, project: Project) -> None:
    meter = Meter.objects.get(project=project, name="Steam meter FT-204")
    meter.inputs["calibrations"][-1] = {"date": "2019-12-18", "error_found": "1.3 %"}
    reason = "The calibration planned for October 2019 took place in December."
    save_entry(people.editor, project, Meter.KEY, meter.pk, meter.name, meter.inputs, reason=reason)
    diesel = next(
        monitored.series
        for monitored in monitored_in(project).values()
        if "diesel" in monitored.name
    )
    gap = {
        "kind": "gap",
        "start": "2019-08-01",
        "end": "2019-09-01",
        "method": "conservative",
        "capacity": "0.4 t/h",
        "reason": "The diesel meter's totaliser failed, and August was not recorded.",
    }
    add_adjustment(people.editor, diesel, gap)


def _submit(people: People, period: Period) -> Submission:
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


def _verify(people: People, period: Period) -> None:
    submission = _submit(people, period)
    run_job_now(submission.edition.job)
    carry_out_audit(people.lead, people.editor, submission, AUDIT)
    decisions.propose(people.lead, period, is_positive=True, statement=_STATEMENT)
    decisions.approve(people.reviewer, period)


def _review(people: People, period: Period) -> None:
    subjects = subjects_in(_submit(people, period))
    requests = (
        ("CAR", "EG", "July's reading differs from the invoice", "Reconcile the two."),
        ("CL", "NCV_WG", "Sampling of the gas", "Say how and where the monthly sample is taken."),
    )
    for kind, symbol, title, text in requests:
        subject = next(
            subject
            for subject in subjects
            if subject.kind == "reading" and subject.name.startswith(symbol)
        )
        finding = findings.raise_finding(people.lead, period, kind, subject, title, text)
    findings.answer(people.editor, period, finding, "At the boiler inlet, over 24 hours.")
