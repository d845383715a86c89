"""A DOE's work on an example's period, from its `audit.yaml`."""

from pathlib import Path
from typing import Any

from django.utils import timezone

from calculations.cases.document import load_document
from cdmportal.examples.queued_jobs import run_job_now
from projects.accounts.models import User
from reports.verification.findings import services as findings
from reports.verification.findings.subjects import subjects_in
from reports.verification.review import analyses, fieldwork
from reports.verification.review.checklist import ChecklistEntry, assess, conclude_open_items
from reports.verification.review.models import Competence, Interview, Risk, SiteDocument, Visit
from reports.verification.review.source_checks import (
    SourceValue,
    record_source_values,
    sample_lines,
)
from reports.verification.submissions.models import Submission


def carry_out_audit(lead: User, editor: User, submission: Submission, path: Path) -> None:
    """Everything from the audit plan to the last item of the checklist."""
    audit = load_document(path.read_bytes())
    period = submission.period
    _record_fieldwork(lead, submission, audit)
    run_job_now(analyses.request_recalculation(lead, period).job)
    _check_sample(lead, submission, audit["sample"])
    for finding in audit["findings"]:
        _raise_finding(lead, editor, submission, finding)
    entries = {key: ChecklistEntry(*entry) for key, entry in audit["general_items"].items()}
    assess(lead, period, entries)
    for section, means in audit["sections"].items():
        conclude_open_items(lead, period, means, section=section)


def _record_fieldwork(lead: User, submission: Submission, audit: dict[str, Any]) -> None:
    period = submission.period
    # The portal dates the submission and the opinion today, and the visit lies between them.
    today = timezone.localdate()
    fieldwork.save_plan(lead, period, audit["plan"] | {"submission_day": today})
    lists: dict[str, tuple[fieldwork.Kind, dict[str, object]]] = {
        "competences": (Competence, {}),
        "risks": (Risk, {}),
        "visits": (Visit, {"start": today, "end": today, "team": lead.name}),
        "interviews": (Interview, {"day": today, "team": lead.name}),
        "site_documents": (SiteDocument, {"day": today}),
    }
    for key, (kind, shared) in lists.items():
        for values in audit[key]:
            fieldwork.save_record(lead, period, kind, values | shared)


def _check_sample(lead: User, submission: Submission, plan: dict[str, str]) -> None:
    """Each sampled reading agrees with its source."""
    period = submission.period
    sample = analyses.request_sample(lead, period, plan["seed"], int(plan["size"]))
    run_job_now(sample.job)
    values = [
        SourceValue(line.position, line.reading["value"], plan["source"])
        for line in sample_lines(sample)
    ]
    record_source_values(lead, period, sample.pk, values)
    for errors in filter(None, analyses.sample_errors_of(submission.appointment).values()):
        run_job_now(errors.job)


def _raise_finding(lead: User, editor: User, submission: Submission, texts: dict[str, str]) -> None:
    period = submission.period
    subjects = subjects_in(submission)
    subject = next(each for each in subjects if each.key.startswith(texts["subject"]))
    finding = findings.raise_finding(
        lead, period, texts["kind"], subject, texts["title"], texts["request"]
    )
    findings.answer(editor, period, finding, texts["answer"])
    findings.close(lead, period, finding, texts["closing"])
