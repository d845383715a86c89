"""A period brought to any state, through the portal's own services."""

from datetime import date

from django.urls import reverse

from calculations.runs import jobs, storage
from calculations.runs.models import Job
from projects.adjustments.services import add_adjustment
from projects.appointments import services as appointments
from projects.appointments.models import Seat
from projects.cases.calculating import request_calculation
from projects.periods.models import Period
from projects.periods.services import answer_warning, change_period, open_period
from projects.project.models import Project
from projects.project.services import save_frame
from projects.teams.models import Membership
from reports.documents.models import Document
from reports.verification.findings import services as findings
from reports.verification.findings.subjects import Subject
from reports.verification.issuance import record_issuance
from reports.verification.opinions import decisions
from reports.verification.review.checklist import conclude_open_items
from reports.verification.submissions import submitting
from tests.helpers.portal import client_of, imported, series_named

State = Period.State
ISSUED_ON = date(2020, 3, 1)
_SENT_BACK = (State.CHANGES_REQUESTED, State.RESUBMITTED)


def staffed(cast, case="acm0012-power"):
    """A project's only period, with the cast's editor, viewer and data provider in its team."""
    project = imported(cast.owner, case)
    roles = {"editor": cast.editor, "viewer": cast.viewer, "data_provider": cast.provider}
    for role, user in roles.items():
        Membership.objects.create(project=project, user=user, role=role)
    return project.periods.get()


def appointed(cast, period, lead=None):
    """The lead's DOE has accepted. The cast's first DOE also seats its verifier and reviewer."""
    lead = lead or cast.lead
    offer = appointments.appoint(cast.owner, period, lead.organisation, "A change of DOE")
    if offer.state == "offered":
        offer = appointments.accept(lead, offer)
        if lead == cast.lead:
            appointments.add_seat(lead, offer, cast.verifier, Seat.Role.VERIFIER)
            appointments.add_seat(lead, offer, cast.reviewer, Seat.Role.TECHNICAL_REVIEWER)
    return offer


def ready(cast, period):
    """Calculated, with every warning answered. No other queued job is run."""
    calculation = request_calculation(cast.owner, period)
    if attempt := jobs.claim(calculation.job_id):
        jobs.perform(attempt)
    calculation = period.calculations.get(pk=calculation.pk)
    assert calculation.job.state == Job.State.DONE, calculation.job.failure
    for remark in calculation.run.result.remarks:
        if remark.level == "warning":
            answer_warning(cast.owner, period, remark.key, "Checked against the log book.")
    return calculation


def with_documents(submission, real=False):
    """Real ones take seconds to build, so most tests make do with a line of text for each."""
    edition = submission.edition
    if real:
        jobs.perform(jobs.claim(edition.job_id))
    else:
        for kind in ("report", "workbook", "package"):
            digest = storage.store(f"{kind} of version {submission.version}".encode())
            Document.objects.create(edition=edition, kind=kind, file_name=kind, digest=digest)
        Job.objects.filter(pk=edition.job_id).update(state=Job.State.DONE)
    return type(submission).objects.get(pk=submission.pk)


def submitted(cast, period, real_documents=False):
    """The next version, whether the period is a draft or was sent back."""
    if appointments.current_appointment(period) is None:
        appointed(cast, period)
    ready(cast, period)
    return with_documents(submitting.submit(cast.owner, period), real_documents)


def concluded(cast, period):
    """Every item of the DOE's checklist."""
    conclude_open_items(cast.lead, period, "Checked against the invented records.")


def raised(cast, period, kind="CAR", title="The March export differs from the invoice", **more):
    subject = Subject("section", "D.2 Data and parameters monitored")
    text = "Reconcile the two."
    return findings.raise_finding(cast.verifier, period, kind, subject, title, text, **more)


def brought_to(cast, period, state, real_documents=False):
    """From wherever it is. Returns the period as it is then."""
    while (period := Period.objects.get(pk=period.pk)).state != state:
        if period.is_open:
            submitted(cast, period, real_documents)
        elif period.state in (State.SUBMITTED, State.RESUBMITTED):
            decisions.start_review(cast.lead, period)
        elif period.state == State.UNDER_REVIEW and state in _SENT_BACK:
            decisions.send_back(cast.lead, period, "See the findings.")
        elif period.state == State.UNDER_REVIEW:
            concluded(cast, period)
            decisions.propose(cast.lead, period, state != State.REJECTED, "Invented grounds.")
        elif period.state == State.TECHNICAL_REVIEW:
            decisions.approve(cast.reviewer, period)
        else:
            assert (period.state, state) == (State.VERIFIED, State.ISSUED), "It is past that state."
            record_issuance(cast.owner, period, ISSUED_ON, period.opinion.vintages)
    return period


def halved(cast, period):
    """The year 2012 as two periods."""
    first = change_period(cast.owner, period, date(2012, 1, 1), date(2012, 6, 30))
    return first, open_period(cast.owner, period.project, date(2012, 7, 1), date(2012, 12, 31))


def corrected(cast, period, value, series="steel_mill", evidence=("invoice.txt", b"invented")):
    """March's reading, in the series whose name has these words."""
    raw = {"kind": "correction", "start": "2012-03-01", "end": "2012-04-01", "value": value}
    found = series_named(Project.objects.get(pk=period.project_id), series)
    return add_adjustment(cast.editor, found, raw | {"reason": "A slip."}, evidence)


def estimated(cast, project, estimate):
    save_frame(cast.owner, project, {"estimate": estimate})


def _url(name, period, more):
    return reverse(name, args=[period.project_id, period.pk, *more])


def page(user, name, period, *more):
    return client_of(user).get(_url(name, period, more))


def post(user, name, period, data=None, *more):
    return client_of(user).post(_url(name, period, more), data)
