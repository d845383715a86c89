"""The steps that one user has to do in a project."""

from django.urls import reverse
from django.utils.translation import gettext as _

from projects.access.rules import Access, Right
from projects.common.read_cache import cached_while_unchanged
from projects.periods.models import Period
from projects.project.models import Project
from projects.readings.models import Upload
from reports.next_steps.monitoring import monitoring_steps
from reports.next_steps.setting_up import setting_up_steps
from reports.next_steps.steps import GuideStep
from reports.next_steps.verifying import verifying_steps


def steps_for(access: Access, period: Period | None = None) -> list[GuideStep]:
    """With no `period`, the steps are those of the period that needs attention first."""
    if access.is_doe:
        return verifying_steps(access, period)
    if not access.can(Right.VIEW_WORKING_DATA):
        # A data provider only enters readings.
        month = GuideStep(
            _("Enter this month's readings"), reverse("month", args=[access.project.pk])
        )
        return [*_unfinished_import_steps(access), month]
    if period and period.is_design:
        # The design's own pages lead through its sections.
        return []
    return [
        *_unfinished_import_steps(access),
        *_proponent_steps(access.project.pk, period.pk if period else None),
    ]


@cached_while_unchanged
def _proponent_steps(project_id: int, period_id: int | None) -> list[GuideStep]:
    project = Project.objects.get(pk=project_id)
    return [*setting_up_steps(project), *monitoring_steps(project, period_id)]


def _unfinished_import_steps(access: Access) -> list[GuideStep]:
    if not access.project.uploads.filter(
        state=Upload.State.DRAFT, uploaded_by=access.user
    ).exists():
        return []
    url = reverse("drafts", args=[access.project.pk])
    return [GuideStep(_("Import or discard your files"), url, pages=(url.removesuffix("drafts/"),))]
