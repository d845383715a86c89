"""A project's earlier periods and issuances, from a registry's table."""

from typing import Any

from django.urls import path
from rest_framework import serializers

from calculations.tables.date_order import ORDERS
from cdmportal.api.fields import FileSerializer, StrictModelSerializer
from cdmportal.api.views import MULTIPART, ProjectView, operation
from projects.registry import services
from projects.registry.models import RegistryIssuance
from projects.registry.table import UNIT_HEADINGS


class RegistryTableSerializer(FileSerializer):
    reference = serializers.CharField(
        required=False,
        max_length=200,
        help_text="The project's number in the table. By default, its `reference_number`.",
    )
    programme = serializers.CharField(
        required=False,
        help_text="CDM or VCS. By default, what the table's headings show, or else CDM.",
    )
    sheet = serializers.CharField(required=False)
    date_order = serializers.CharField(required=False, help_text=" or ".join(ORDERS))
    decimal = serializers.CharField(required=False, help_text="point or comma")
    encoding = serializers.CharField(required=False)

    def validate_programme(self, key: str) -> str:
        if key not in (programme.key for programme in UNIT_HEADINGS.values()):
            raise serializers.ValidationError("Give CDM or VCS.")
        return key


class RegistryIssuanceSerializer(StrictModelSerializer):
    start = serializers.DateField(source="period.start")
    end = serializers.DateField(source="period.end")
    unit = serializers.CharField(source="period.rules.unit")

    class Meta:
        model = RegistryIssuance
        exclude = ("id",)


class PlannedPeriodSerializer(serializers.Serializer):
    start = serializers.DateField()
    end = serializers.DateField()
    tonnes = serializers.IntegerField()
    status = serializers.CharField(
        help_text="`new`, `more issuances`, `present` (the project has it), or `elsewhere` (it "
        "belongs to another crediting period in the portal)."
    )


class HistoryPlanSerializer(serializers.Serializer):
    reference = serializers.CharField()
    programme = serializers.CharField(source="programme.key")
    periods = PlannedPeriodSerializer(many=True)
    tonnes = serializers.IntegerField(help_text="All that the table lists for the project.")
    new_tonnes = serializers.IntegerField(help_text="What the import adds.")
    notes = serializers.ListField(child=serializers.CharField())


class ListedProjectSerializer(serializers.Serializer):
    reference = serializers.CharField()
    title = serializers.CharField()


class HistoryPreviewSerializer(serializers.Serializer):
    projects = ListedProjectSerializer(many=True)
    plan = HistoryPlanSerializer(
        allow_null=True, help_text="Null until `reference` chooses one of the projects."
    )


class _TableView(ProjectView):
    parser_classes = MULTIPART

    def arguments(self) -> dict[str, Any]:
        options = dict(self.validated_data)
        file_name, data = options.pop("file")
        return {"file_name": file_name, "data": data, **options}


class HistoryView(_TableView):
    @operation(list_of=RegistryIssuanceSerializer)
    def get(self) -> Any:
        """List the issuances that were imported from a registry's table."""
        return services.issuances_of(self.project)

    @operation(request=RegistryTableSerializer, response=HistoryPlanSerializer)
    def post(self) -> Any:
        """Import the project's rows of a registry's table. Sending it again adds nothing."""
        return services.import_history(self.user, self.project, **self.arguments())

    @operation()
    def delete(self) -> None:
        """Remove the imported periods and their issuances."""
        services.remove_history(self.user, self.project)


class HistoryPreviewView(_TableView):
    @operation(request=RegistryTableSerializer, response=HistoryPreviewSerializer)
    def post(self) -> Any:
        """See what importing a registry's table would do. Nothing is saved."""
        return services.preview_history(self.user, self.project, **self.arguments())


project_urlpatterns = [
    path("registry-history/", HistoryView.as_view(), name="api-registry-history"),
    path(
        "registry-history/preview/",
        HistoryPreviewView.as_view(),
        name="api-preview-registry-history",
    ),
]
