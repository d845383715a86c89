from collections import defaultdict

from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from calculations.runs import storage
from projects.access import Right, writing
from projects.audit.services import record
from projects.details.models import Project
from projects.edits import plain_file_name, refusal
from projects.english import in_english
from projects.evidence.models import Evidence
from projects.evidence.subjects import subject_name
from projects.people.models import User


def attach(
    actor: User, project: Project, subject: str, file_name: str, data: bytes, description: str = ""
) -> Evidence:
    with writing(actor, project.pk, Right.EDIT) as access:
        with in_english():
            name = subject_name(access.project, subject)
        if name is None:
            raise refusal(
                _("Subject"), _("The project has no such thing."), _("Choose another."), "subject"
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
        record(actor, access.project, "Attached evidence", evidence, after=after)
        return evidence


def remove(actor: User, evidence: Evidence) -> None:
    with writing(actor, evidence.project_id, Right.EDIT) as access:
        evidence = get_object_or_404(Evidence, pk=evidence.pk)
        if evidence.is_submitted:
            message = _("A submission uses it, so it stays on record.")
            raise refusal(evidence.file_name, message, _("Attach the newer file beside it."))
        record(
            actor, access.project, "Removed evidence", evidence, before={"sha256": evidence.digest}
        )
        evidence.delete()


def citations(project: Project) -> dict[str, str]:
    """For each subject, its files as a case names them."""
    files = defaultdict(list)
    for evidence in project.evidence.all():
        files[evidence.subject].append(f"{evidence.file_name} (SHA-256 {evidence.digest[:12]}…)")
    return {subject: "; ".join(names) for subject, names in files.items()}
