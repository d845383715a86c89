"""The registered design and its validation report, for the team that verifies a period.

The rest of a validation, such as its versions and its discussion, stays with its own DOE.
"""

from django.http import FileResponse, Http404
from django.shortcuts import get_object_or_404

from projects.common.downloads import download_stored
from projects.project.models import Project
from projects.registration.models import RegisteredDocument
from reports.design.registration import validated_version
from reports.documents.downloads import download_document
from reports.verification.opinions.models import ReportFile


def download_registered_design(project: Project) -> FileResponse:
    if validated := validated_version(project):
        return download_document(validated.edition, "design")
    return _latest_upload(project, RegisteredDocument.Kind.DESIGN)


def download_validation_report(project: Project) -> FileResponse:
    if validated := validated_version(project):
        file = get_object_or_404(ReportFile, report__opinion__submission=validated)
        return download_stored(file.digest, file.report.file_name, "application/pdf")
    return _latest_upload(project, RegisteredDocument.Kind.VALIDATION_REPORT)


def _latest_upload(project: Project, kind: str) -> FileResponse:
    document = project.registered_documents.filter(kind=kind).last()
    if document is None:
        raise Http404
    return download_stored(document.digest, document.file_name)
