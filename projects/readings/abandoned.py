"""Files that were refused and then left, which would otherwise stay in every backup."""

from datetime import timedelta

from django.db.models import QuerySet
from django.utils import timezone

from calculations.runs.models import Job
from projects.access.rules import lock_project
from projects.audit.services import log_action
from projects.readings.models import Upload

DAYS_KEPT = 30


def abandoned_uploads() -> list[Upload]:
    return [upload for upload in _old_drafts() if _is_refused(upload)]


def discard_abandoned(upload: Upload) -> None:
    with lock_project(upload.project_id):
        # Its owner may have checked it again just now.
        if _old_drafts().filter(pk=upload.pk).exists():
            reason = f"The file was refused, and wasn't checked again for {DAYS_KEPT} days."
            log_action(None, upload.project, "Discarded file before import", upload, reason=reason)
            upload.delete()


def _old_drafts() -> QuerySet[Upload]:
    cutoff = timezone.now() - timedelta(days=DAYS_KEPT)
    drafts = Upload.objects.filter(state=Upload.State.DRAFT, job__touched_at__lt=cutoff)
    return drafts.select_related("job", "project").order_by("pk")


def _is_refused(upload: Upload) -> bool:
    has_failed = upload.job is not None and upload.job.state == Job.State.FAILED
    return has_failed or bool(upload.checks.get("problems"))
