"""The papers of a registration that were made outside the portal."""

from django.db.models import Q
from django.http import FileResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from calculations.runs import storage
from projects.access.rules import Right, project_transaction
from projects.accounts.models import User
from projects.audit.services import log_action
from projects.common.downloads import download_stored, plain_file_name
from projects.common.errors import input_error
from projects.periods.models import Period
from projects.project.models import Project
from projects.registration.models import RegisteredDocument
from reports.verification.submissions.models import Transition


def add_document(
    actor: User, project: Project, kind: str, file_name: str, data: bytes, description: str = ""
) -> RegisteredDocument:
    with project_transaction(actor, project.pk, Right.EDIT) as access:
        if kind not in RegisteredDocument.Kind.values:
            message = _("This kind of document isn't known.")
            raise input_error(_("Kind"), message, _("Choose one from the list."), "kind")
        document = RegisteredDocument.objects.create(
            project=access.project,
            kind=kind,
            description=description.strip(),
            file_name=plain_file_name(file_name),
            digest=storage.store(data),
            size=len(data),
            uploaded_by=actor,
        )
        after = {"kind": kind, "sha256": document.digest}
        log_action(actor, access.project, "Added registered document", document, after=after)
        return document


def remove_document(actor: User, project: Project, document_id: int) -> None:
    with project_transaction(actor, project.pk, Right.EDIT) as access:
        document = get_object_or_404(access.project.registered_documents, pk=document_id)
        if _was_before_a_doe(document):
            message = _("This file can't be removed, because a DOE's review may rest on it.")
            raise input_error(document.file_name, message, _("Add the newer file as well."))
        before = {"sha256": document.digest}
        log_action(actor, access.project, "Removed registered document", document, before=before)
        document.delete()


def _was_before_a_doe(document: RegisteredDocument) -> bool:
    """Whether a review is under way, or has taken a step since the file came."""
    State = Period.State
    in_review = (State.SUBMITTED, State.RESUBMITTED, State.UNDER_REVIEW, State.TECHNICAL_REVIEW)
    steps = Transition.objects.filter(submission__period__project=document.project_id)
    return steps.filter(
        Q(at__gte=document.uploaded_at) | Q(submission__period__state__in=in_review)
    ).exists()


def download_registered_document(project: Project, document_id: int) -> FileResponse:
    document = get_object_or_404(project.registered_documents, pk=document_id)
    return download_stored(document.digest, document.file_name)
