from typing import Any

from django.urls import path
from rest_framework import serializers

from cdmportal.api.errors import ProblemSerializer
from cdmportal.api.fields import (
    ChangedOn,
    Document,
    FileSerializer,
    Person,
    Reason,
    Record,
    StrictSerializer,
)
from cdmportal.api.views import WITH_FILES, ApiView, ProjectView, operation
from projects.access.rules import Right
from projects.cases.importing import import_zip
from projects.inputs.stored import needed_inputs, problems_in
from projects.plant.services import save_parameters
from projects.project import services
from projects.project.forms import ProjectForm
from projects.project.models import Project


class ProjectSerializer(Record):
    organisation = Person()

    class Meta:
        model = Project
        fields = ("id", "version", "organisation", *ProjectForm.Meta.fields)


class DetailsChangeSerializer(ProjectSerializer):
    reason = Reason()
    changed_on = ChangedOn()

    class Meta:
        model = Project
        fields = (*ProjectSerializer.Meta.fields, "reason", "changed_on")


class ProjectQuery(StrictSerializer):
    title = serializers.CharField(source="title__icontains", required=False, help_text="A part.")
    methodology_key = serializers.CharField(required=False)
    reference_number = serializers.CharField(required=False)
    host_party = serializers.CharField(source="host_party__iexact", required=False)


class ParametersSerializer(StrictSerializer):
    version = serializers.IntegerField(read_only=True)
    inputs = Document(
        help_text="A case's `inputs`, less facilities and recipients. What is monitored is "
        '{"series": "new"} or {"series": ID}.'
    )
    reason = Reason()
    changed_on = ChangedOn()


class EstimateSerializer(ParametersSerializer):
    inputs = Document(source="frame", help_text="A case's `estimate` and `negative_balance`.")


class ProjectsView(ApiView):
    to_read = Right.VIEW_PROJECT

    @operation(query=ProjectQuery, lists=ProjectSerializer)
    def get(self) -> Any:
        """List the projects on which you have a role."""
        return self.projects().select_related("organisation").defer("inputs")

    @operation(takes=ProjectSerializer, gives=ProjectSerializer, status=201)
    def post(self) -> Any:
        """Create a project, of which you become the owner."""
        return services.create_project(self.user, self.given)


class CaseImportView(ApiView):
    parser_classes = WITH_FILES

    @operation(takes=FileSerializer, gives=ProjectSerializer, status=201)
    def post(self) -> Any:
        """Import a zipped case folder as a project with one period."""
        return import_zip(self.user, *self.given["file"])


class DetailsView(ProjectView):
    to_read = Right.VIEW_PROJECT

    @operation(gives=ProjectSerializer)
    def get(self) -> Any:
        """Get a project's details."""
        return self.project

    @operation(takes=DetailsChangeSerializer, gives=ProjectSerializer)
    def patch(self) -> Any:
        """Change some of a project's details."""
        edit = self.edit()
        details = {key: value for key, value in self.given.items() if key not in edit}
        return services.update_project(self.user, self.project, details, **edit)


class ParametersView(ProjectView):
    @operation(gives=ParametersSerializer)
    def get(self) -> Any:
        """Get the parameters."""
        return self.project

    @operation(takes=ParametersSerializer, gives=ParametersSerializer)
    def put(self) -> Any:
        """Replace the parameters.

        What is wrong is refused. What is only missing may wait: `open-points/` lists it. The
        answer has the id of each new series.
        """
        return save_parameters(self.user, self.project, self.given["inputs"], **self.edit())


class EstimateView(ProjectView):
    @operation(gives=EstimateSerializer)
    def get(self) -> Any:
        """Get the ex ante estimate and the opening balance."""
        return self.project

    @operation(takes=EstimateSerializer, gives=EstimateSerializer)
    def put(self) -> Any:
        """Replace the ex ante estimate and the opening balance."""
        return services.save_frame(self.user, self.project, self.given["frame"], **self.edit())


class OpenPointsView(ProjectView):
    @operation(lists=ProblemSerializer)
    def get(self) -> Any:
        """List the inputs that are still missing or don't fit together."""
        return problems_in(self.project, needed_inputs(self.project))


urlpatterns = [
    path("projects/", ProjectsView.as_view(), name="api-projects"),
    path("projects/import/", CaseImportView.as_view(), name="api-import-project"),
]
in_project = [
    path("", DetailsView.as_view(), name="api-project"),
    path("parameters/", ParametersView.as_view(), name="api-parameters"),
    path("estimate/", EstimateView.as_view(), name="api-estimate"),
    path("open-points/", OpenPointsView.as_view(), name="api-open-points"),
]
