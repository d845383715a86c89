"""The example projects with their designs, at each stage."""

from datetime import date
from pathlib import Path

from django.urls import reverse

from calculations.runs import jobs
from calculations.runs.models import Job
from cdmportal import examples
from projects.cases.estimates import request_estimate
from projects.design.services import store_design
from projects.periods.models import Calculation, Period
from projects.periods.services import answer_warning
from projects.project.models import Project
from reports.design.registration import register
from reports.verification.opinions import decisions
from reports.verification.submissions import submitting
from tests.helpers.portal import client_of, fields_of
from tests.helpers.workflow import appointed, concluded, staffed, with_documents

EXAMPLES = Path(examples.__file__).parent


def fresh(record):
    return type(record)._base_manager.get(pk=record.pk)


def designed(cast, name):
    """The design's period."""
    project = staffed(cast, EXAMPLES / name).project
    return fresh(store_design(cast.owner, project, EXAMPLES / name / "design.yaml"))


def estimate_of(cast, design):
    """Calculated, with every warning answered."""
    calculation = request_estimate(cast.owner, design.project)
    if attempt := jobs.claim(calculation.job_id):
        jobs.perform(attempt)
    calculation = Calculation.objects.get(pk=calculation.pk)
    assert calculation.job.state == Job.State.DONE, calculation.job.failure
    for remark in calculation.run.result.remarks:
        if remark.level == "warning":
            answer_warning(cast.owner, design, remark.key, "It is as planned.")
    return calculation


def under_review(cast, design):
    appointed(cast, design)
    estimate_of(cast, design)
    submission = with_documents(submitting.submit(cast.owner, design))
    decisions.start_review(cast.lead, design)
    return submission


def validated(cast, design):
    if fresh(design).state != Period.State.UNDER_REVIEW:
        under_review(cast, design)
    concluded(cast, design)
    decisions.propose(cast.lead, design, True, "Invented grounds.")
    return decisions.approve(cast.reviewer, design)


def registered(cast, project):
    register(cast.owner, project, "0000", date(2009, 12, 1), "3.1")
    return Project.objects.get(pk=project.pk)


def url_of(name, project, *more):
    return reverse(name, args=[project.pk, *more])


def resave(user, url, changes=None):
    """Send a page's form as a browser would, with these changes."""
    client = client_of(user)
    return client.post(url, fields_of(client.get(url)) | (changes or {}))
