from typing import Any
from uuid import UUID

from django.shortcuts import get_object_or_404
from django.urls import path

from calculations.runs.models import Job
from cdmportal.api.errors import ProblemSerializer
from cdmportal.api.fields import StrictModelSerializer
from cdmportal.api.views import ProjectView, operation
from projects.access.rules import Right
from projects.audit.services import chain_of


class JobSerializer(StrictModelSerializer):
    problems = ProblemSerializer(many=True, help_text="Why the job failed.")

    class Meta:
        model = Job
        fields = ("id", "kind", "state", "step", "percent", "created_at", "problems")


class JobView(ProjectView):
    read_right = Right.VIEW_PROJECT

    @operation(response=JobSerializer)
    def get(self, job_id: UUID) -> Any:
        """Follow a piece of background work, until it is `done` or `failed`."""
        jobs = Job.objects.defer("payload").filter(owner=chain_of(self.project))
        job = get_object_or_404(jobs, pk=job_id)
        # A failure quotes the project's data, so it is hidden from users who can't see that data.
        if (
            not self.access.can(Right.VIEW_WORKING_DATA)
            and not self.access.uploads().filter(job=job).exists()
        ):
            job.failure = []
        return job


project_urlpatterns = [path("jobs/<uuid:job_id>/", JobView.as_view(), name="api-job")]
