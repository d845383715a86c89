from typing import Any

from django.urls import path
from rest_framework import serializers

from cdmportal.api.errors import ProblemSerializer
from cdmportal.api.fields import (
    ChangedOnField,
    FileSerializer,
    JsonObjectField,
    NameField,
    ReasonField,
    StrictModelSerializer,
    StrictSerializer,
)
from cdmportal.api.views import MULTIPART, ApiView, ProjectView, operation
from projects.access.rules import Right
from projects.cases.importing import import_zip
from projects.inputs.stored import needed_inputs, problems_in
from projects.plant.services import save_parameters
from projects.project import archiving, services
from projects.project.deleting import delete_project
from projects.project.forms import ProjectForm
from projects.project.models import Project


class ProjectSerializer(StrictModelSerializer):
    organisation = NameField()

    class Meta:
        model = Project
        fields = ("id", "version", "organisation", *ProjectForm.Meta.fields, "archived_at")


class DetailsChangeSerializer(ProjectSerializer):
    reason = ReasonField()
    changed_on = ChangedOnField()

    class Meta:
        model = Project
        fields = (*ProjectSerializer.Meta.fields, "reason", "changed_on")


class ProjectQuery(StrictSerializer):
    title = serializers.CharField(
        source="title__icontains", required=False, help_text="Any part of the title."
    )
    methodology_key = serializers.CharField(required=False)
    reference_number = serializers.CharField(required=False)
    host_party = serializers.CharField(source="host_party__iexact", required=False)
    archived = serializers.BooleanField(
        required=False, help_text="`true` lists the archived projects in place of the others."
    )


class DeletionSerializer(StrictSerializer):
    title = serializers.CharField(help_text="The project's title, as a confirmation.")


class ParametersSerializer(StrictSerializer):
    version = serializers.IntegerField(read_only=True)
    inputs = JsonObjectField(
        help_text="A case's `inputs`, without facilities and recipients. A monitored input is "
        '{"series": "new"} or {"series": ID}.'
    )
    reason = ReasonField()
    changed_on = ChangedOnField()


class EstimateSerializer(ParametersSerializer):
    inputs = JsonObjectField(
        source="frame", help_text="A case's `estimate`, `negative_balance` and `cap_year`."
    )


class ProjectsView(ApiView):
    read_right = Right.VIEW_PROJECT

    @operation(query=ProjectQuery, list_of=ProjectSerializer)
    def get(self) -> Any:
        """List the projects on which you have a role."""
        is_archived = self.validated_query.pop("archived", False)
        projects = self.projects().filter(archived_at__isnull=not is_archived)
        return projects.select_related("organisation").defer("inputs")

    @operation(request=ProjectSerializer, response=ProjectSerializer, status=201)
    def post(self) -> Any:
        """Create a project, of which you become the owner."""
        return services.create_project(self.user, self.validated_data)


class CaseImportView(ApiView):
    parser_classes = MULTIPART

    @operation(request=FileSerializer, response=ProjectSerializer, status=201)
    def post(self) -> Any:
        """Import a zipped case folder as a project with one period."""
        file_name, content = self.validated_data["file"]
        return import_zip(self.user, file_name, content)


class DetailsView(ProjectView):
    read_right = Right.VIEW_PROJECT

    @operation(response=ProjectSerializer)
    def get(self) -> Any:
        """Get a project's details."""
        return self.project

    @operation(request=DetailsChangeSerializer, response=ProjectSerializer)
    def patch(self) -> Any:
        """Change some of a project's details."""
        edit = self.edit_options()
        details = {key: value for key, value in self.validated_data.items() if key not in edit}
        return services.update_project(self.user, self.project, details, **edit)


class ArchiveView(ProjectView):
    write_right = Right.ARCHIVE_OR_DELETE

    @operation(response=ProjectSerializer)
    def post(self) -> Any:
        """Archive a project, which makes it read-only and leaves it out of lists."""
        return archiving.archive(self.user, self.project)


class UnarchiveView(ProjectView):
    write_right = Right.ARCHIVE_OR_DELETE

    @operation(response=ProjectSerializer)
    def post(self) -> Any:
        """Take a project out of the archive."""
        return archiving.unarchive(self.user, self.project)


class ProjectDeletionView(ProjectView):
    write_right = Right.ARCHIVE_OR_DELETE

    @operation(request=DeletionSerializer)
    def post(self) -> None:
        """Delete a project that was never submitted. This can't be undone."""
        delete_project(self.user, self.project, self.validated_data["title"])


class ParametersView(ProjectView):
    @operation(response=ParametersSerializer)
    def get(self) -> Any:
        """Get the parameters."""
        return self.project

    @operation(request=ParametersSerializer, response=ParametersSerializer)
    def put(self) -> Any:
        """Replace the parameters.

        Invalid inputs are refused. Missing inputs can be sent later, and `open-points/` lists
        them. The response has the id of each new series.
        """
        return save_parameters(
            self.user, self.project, self.validated_data["inputs"], **self.edit_options()
        )


class EstimateView(ProjectView):
    @operation(response=EstimateSerializer)
    def get(self) -> Any:
        """Get the ex ante estimate and the opening balance."""
        return self.project

    @operation(request=EstimateSerializer, response=EstimateSerializer)
    def put(self) -> Any:
        """Replace the ex ante estimate and the opening balance."""
        return services.save_frame(
            self.user, self.project, self.validated_data["frame"], **self.edit_options()
        )


class OpenPointsView(ProjectView):
    @operation(list_of=ProblemSerializer)
    def get(self) -> Any:
        """List the inputs that are still missing or don't fit together."""
        return problems_in(self.project, needed_inputs(self.project))


urlpatterns = [
    path("projects/", ProjectsView.as_view(), name="api-projects"),
    path("projects/import/", CaseImportView.as_view(), name="api-import-project"),
]
project_urlpatterns = [
    path("", DetailsView.as_view(), name="api-project"),
    path("archive/", ArchiveView.as_view(), name="api-archive-project"),
    path("unarchive/", UnarchiveView.as_view(), name="api-unarchive-project"),
    path("delete/", ProjectDeletionView.as_view(), name="api-delete-project"),
    path("parameters/", ParametersView.as_view(), name="api-parameters"),
    path("estimate/", EstimateView.as_view(), name="api-estimate"),
    path("open-points/", OpenPointsView.as_view(), name="api-open-points"),
]
