from typing import Any
from uuid import UUID

from django.shortcuts import get_object_or_404
from django.urls import path

from calculations.runs.models import Job
from cdmportal.api.errors import ProblemSerializer
from cdmportal.api.fields import StrictModelSerializer
from cdmportal.api.views import ProjectView, operation
from projects.access.rules import Access, Right
from projects.audit.services import chain_of
from projects.project.cancelling import cancel_job


class JobSerializer(StrictModelSerializer):
    problems = ProblemSerializer(many=True, help_text="Why the job failed.")

    class Meta:
        model = Job
        fields = (
            "id",
            "kind",
            "state",
            "step",
            "percent",
            "created_at",
            "problems",
            "is_cancelled",
        )


def _visible_job(access: Access, job_id: UUID) -> Job:
    jobs = Job.objects.defer("payload").filter(owner=chain_of(access.project))
    job = get_object_or_404(jobs, pk=job_id)
    # A failure quotes the project's data, so it is hidden from users who can't see that data.
    if not access.can(Right.VIEW_WORKING_DATA) and not access.uploads().filter(job=job).exists():
        job.failure = []
    return job


class JobView(ProjectView):
    read_right = Right.VIEW_PROJECT

    @operation(response=JobSerializer)
    def get(self, job_id: UUID) -> Any:
        """Follow a piece of background work, until it is `done` or `failed`."""
        return _visible_job(self.access, job_id)


class CancelJobView(ProjectView):
    write_right = Right.VIEW_PROJECT

    @operation(response=JobSerializer)
    def post(self, job_id: UUID) -> Any:
        """Cancel a job that hasn't ended. It is then `failed`, with `is_cancelled` true."""
        cancel_job(self.user, self.project, job_id)
        return _visible_job(self.access, job_id)


project_urlpatterns = [
    path("jobs/<uuid:job_id>/", JobView.as_view(), name="api-job"),
    path("jobs/<uuid:job_id>/cancel/", CancelJobView.as_view(), name="api-cancel-job"),
]
