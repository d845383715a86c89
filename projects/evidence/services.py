"""Attach, remove and cite evidence."""

from collections import defaultdict

from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from calculations.runs import storage
from projects.access.rules import Right, project_transaction
from projects.accounts.models import User
from projects.audit.services import log_action
from projects.common.downloads import plain_file_name
from projects.common.errors import input_error
from projects.english import in_english
from projects.evidence.models import Evidence
from projects.evidence.subjects import subject_name
from projects.project.models import Project


def attach(
    actor: User, project: Project, subject: str, file_name: str, data: bytes, description: str = ""
) -> Evidence:
    with project_transaction(actor, project.pk, Right.EDIT) as access:
        with in_english():
            name = subject_name(access.project, subject)
        if name is None:
            raise input_error(
                _("Subject"),
                _("The project has no such parameter, series, meter or event."),
                _("Choose another subject from the list."),
                "subject",
            )
        evidence = Evidence.objects.create(
            project=access.project,
            subject=subject,
            subject_name=name,
            description=description,
            file_name=plain_file_name(file_name),
            digest=storage.store(data),
            size=len(data),
            uploaded_by=actor,
        )
        after = {"for": name, "sha256": evidence.digest}
        log_action(actor, access.project, "Attached evidence", evidence, after=after)
        return evidence


def remove(actor: User, evidence: Evidence) -> None:
    with project_transaction(actor, evidence.project_id, Right.EDIT) as access:
        evidence = get_object_or_404(Evidence, pk=evidence.pk)
        if evidence.is_submitted:
            message = _("This file can't be removed, because a submission uses it.")
            raise input_error(evidence.file_name, message, _("Attach the newer file as well."))
        log_action(
            actor, access.project, "Removed evidence", evidence, before={"sha256": evidence.digest}
        )
        evidence.delete()


def citations(project: Project) -> dict[str, str]:
    """Return each subject's files, as a case names them."""
    files = defaultdict(list)
    for evidence in project.evidence.all():
        files[evidence.subject].append(f"{evidence.file_name} (SHA-256 {evidence.digest[:12]}…)")
    return {subject: "; ".join(names) for subject, names in files.items()}
