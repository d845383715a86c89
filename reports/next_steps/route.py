"""The steps that lie before one user."""

from django.urls import reverse
from django.utils.translation import gettext as _

from projects.access.rules import Access, Right
from projects.periods.models import Period
from projects.readings.models import Upload
from reports.next_steps.monitoring import monitoring_steps
from reports.next_steps.setting_up import setting_up_steps
from reports.next_steps.steps import Step
from reports.next_steps.verifying import verifying_steps


def route_for(access: Access, period: Period | None = None) -> list[Step]:
    """With no `period`, it is for the one that needs attention first."""
    if access.membership is None:
        return verifying_steps(access, period)
    if not access.can(Right.VIEW_WORKING_DATA):
        month = Step(_("Enter this month's readings"), reverse("month", args=[access.project.pk]))
        return [*_waiting_files(access), month]
    if period and period.is_design:
        # The design's own pages lead through its sections.
        return []
    return [*_waiting_files(access), *setting_up_steps(access), *monitoring_steps(access, period)]


def _waiting_files(access: Access) -> list[Step]:
    if not access.project.uploads.filter(
        state=Upload.State.DRAFT, uploaded_by=access.user
    ).exists():
        return []
    url = reverse("drafts", args=[access.project.pk])
    return [Step(_("Import or discard your files"), url, pages=(url.removesuffix("drafts/"),))]
