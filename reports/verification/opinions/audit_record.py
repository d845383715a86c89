"""The part of a report's content that tells how the audit was planned and carried out."""

from collections.abc import Iterator
from typing import Any

from django.db.models import Model
from django.forms import model_to_dict

from projects.registration.wording import shown_changes
from reports.verification.document_requests.models import DocumentRequest
from reports.verification.opinions.models import ReportFile
from reports.verification.opinions.shapes import (
    AuditRecord,
    QualifiedMember,
    ReferenceDocument,
    ReportedErrors,
    ReportedRequest,
    TeamMember,
)
from reports.verification.review.analyses import sample_errors_of
from reports.verification.review.fieldwork import plan_of
from reports.verification.review.models import Risk
from reports.verification.review.registered import changes_in, registered_papers
from reports.verification.review.site_visit import why_visit_is_mandatory
from reports.verification.review.summary import errors_in_words, work_summary
from reports.verification.submissions import states
from reports.verification.submissions.models import Submission, Transition


def audit_record(submission: Submission, team: list[TeamMember]) -> AuditRecord:
    appointment = submission.appointment
    result = submission.calculation.run.result
    risks = sorted(appointment.risks.all(), key=lambda risk: Risk.Level.values.index(risk.level))
    steps = Transition.objects.filter(submission__appointment=appointment)
    why_visit = why_visit_is_mandatory(submission)
    return {
        "team": _with_competence(submission, team),
        "plan": _columns(plan_of(appointment)),
        "risks": [_columns(risk) for risk in risks],
        "site_documents": [_columns(document) for document in appointment.sitedocuments.all()],
        "why_visit_is_mandatory": why_visit,
        "sample_errors": list(_sample_errors(submission)),
        "requests": _requests(submission),
        "changes": [
            {
                "number": change.number,
                "day": change.day.isoformat(),
                "reason": change.reason,
                "rows": shown_changes(change.project, change.rows),
                "approval": str(change.approval or ""),
            }
            for change in changes_in(submission)
        ],
        "adjustments": len(result.adjustments),
        "returns": steps.filter(action=states.RETURN.action).count(),
        "reference_documents": list(_reference_documents(submission)),
        "limitations": [point for point in work_summary(submission)["points"] if point["is_gap"]],
    }


def _columns(record: Model) -> dict[str, Any]:
    columns = model_to_dict(record, exclude=("id", "appointment"))
    return {name: "" if value is None else str(value) for name, value in columns.items()}


def _with_competence(submission: Submission, team: list[TeamMember]) -> list[QualifiedMember]:
    """Experts who have no seat in the portal come after the team."""
    members = {each["name"].casefold(): QualifiedMember(**each, competence="") for each in team}
    for record in submission.appointment.competences.all():
        expert = QualifiedMember(name=record.person, role=record.role, competence="")
        member = members.setdefault(record.person.casefold(), expert)
        member["competence"] = f"{member['competence']}\n{record.qualifications}".strip()
    return list(members.values())


def _sample_errors(submission: Submission) -> Iterator[ReportedErrors]:
    for version, analysis in sample_errors_of(submission.appointment).items():
        if outcome := getattr(analysis, "outcome", None):
            yield {
                "version": version.version,
                "verdict": errors_in_words(outcome.content),
                "errors": outcome.content["errors"],
            }


def _requests(submission: Submission) -> list[ReportedRequest]:
    requests = DocumentRequest.objects.filter(appointment=submission.appointment)
    return [
        {
            "number": request.number,
            "title": request.title,
            "is_closed": request.state == request.State.CLOSED,
            "thread": [
                {
                    "kind": message.get_kind_display(),
                    "round": 1,
                    "author": message.author.name,
                    "date": message.at.date().isoformat(),
                    "text": message.text,
                    "files": [
                        {"file_name": file.file_name, "digest": file.digest}
                        for file in message.files.all()
                    ],
                }
                for message in request.messages.all()
            ],
        }
        for request in requests.prefetch_related("messages__author", "messages__files")
    ]


def _reference_documents(submission: Submission) -> Iterator[ReferenceDocument]:
    """The registered design, and the reports of its validation and of earlier verifications."""
    period = submission.period
    papers = registered_papers(period.project)
    if papers.validated and not period.is_design:
        description = f"Validated design document, version {papers.validated.version}"
        for design in papers.validated.edition.documents.filter(kind="design"):
            yield {
                "file_name": design.file_name,
                "digest": design.digest,
                "description": description,
            }
    for paper in papers.uploaded:
        description = ": ".join(filter(None, [paper.get_kind_display(), paper.description]))
        yield {"file_name": paper.file_name, "digest": paper.digest, "description": description}
    earlier = ReportFile.objects.filter(
        report__opinion__is_positive=True,
        report__opinion__period__project=period.project_id,
        report__opinion__period__number__lt=period.number,
    )
    for file in earlier.select_related("report").order_by("report__opinion__period__number"):
        report = file.report
        yield {"file_name": report.file_name, "digest": file.digest, "description": str(report)}
