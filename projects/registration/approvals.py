"""Recording where a post-registration change stands with the registry."""

from datetime import date

from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext as _

from projects.access.rules import Right, project_transaction
from projects.accounts.models import User
from projects.audit.services import log_action
from projects.common.errors import input_error
from projects.english import in_english
from projects.project.models import Project
from projects.registration.models import ChangeApproval

Status = ChangeApproval.Status


def record_approval(
    actor: User,
    project: Project,
    change_number: int,
    status: str,
    day: date | None = None,
    reference: str = "",
) -> ChangeApproval:
    """A later record takes the place of an earlier one, and the log keeps both."""
    with project_transaction(actor, project.pk, Right.EDIT) as access:
        change = get_object_or_404(access.project.changes, number=change_number)
        _check(status, day, reference)
        earlier = change.approval
        approval = ChangeApproval.objects.create(
            change=change, status=status, day=day, reference=reference.strip(), author=actor
        )
        with in_english():
            before, after = ({"approval": str(each or "")} for each in (earlier, approval))
        log_action(actor, access.project, "Recorded approval", change, before=before, after=after)
        return approval


def _check(status: str, day: date | None, reference: str) -> None:
    if status not in Status.values:
        message = _("This status isn't known.")
        raise input_error(_("Status"), message, _("Choose one from the list."), "status")
    if status == Status.WITH_ISSUANCE:
        if day:
            message = _("A change that is yet to be submitted has no date of approval.")
            raise input_error(_("Date"), message, _("Leave the date empty."), "day")
        return
    remedy = _("Enter the date of the request or of the registry's decision.")
    if day is None:
        raise input_error(_("Date"), _("The date is missing."), remedy, "day")
    # Allow one day, because the user's time zone may be ahead of the server's.
    if (day - timezone.localdate()).days > 1:
        raise input_error(_("Date"), _("The date is in the future."), remedy, "day")
    if status == Status.APPROVED and not reference.strip():
        remedy = _("Enter the registry's reference, so that the DOE can look the approval up.")
        raise input_error(_("Reference"), _("The reference is missing."), remedy, "reference")
