"""Facilities, recipients and meters."""

from typing import Any, ClassVar

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.urls import path
from rest_framework import serializers

from cdmportal.api.fields import ChangedOnField, JsonObjectField, ReasonField, StrictSerializer
from cdmportal.api.views import ProjectView, named_view, operation
from projects.plant import services
from projects.plant.models import ENTRY_MODELS, Entry


class EntrySerializer(StrictSerializer):
    id = serializers.IntegerField(read_only=True)
    version = serializers.IntegerField(read_only=True)
    name = serializers.CharField()
    inputs = JsonObjectField(help_text="What a case file has under this name.")
    reason = ReasonField()
    changed_on = ChangedOnField()


class RemovalQuery(StrictSerializer):
    reason = ReasonField()
    changed_on = ChangedOnField()


class NameQuery(StrictSerializer):
    name = serializers.CharField(required=False)


class _PlantBaseView(ProjectView):
    key: ClassVar[str]

    def entries(self) -> QuerySet[Any]:
        return ENTRY_MODELS[self.key].objects.filter(project=self.project)

    def save(self, entry_id: int | None) -> Entry:
        name = self.validated_data["name"]
        inputs = self.validated_data["inputs"]
        return services.save_entry(
            self.user, self.project, self.key, entry_id, name, inputs, **self.edit_options()
        )


class _EntryListView(_PlantBaseView):
    @operation(query=NameQuery, list_of=EntrySerializer)
    def get(self) -> Any:
        """List the facilities, recipients or meters."""
        return self.entries()

    @operation(request=EntrySerializer, response=EntrySerializer, status=201)
    def post(self) -> Any:
        """Add a facility, recipient or meter."""
        return self.save(entry_id=None)


class _EntryDetailView(_PlantBaseView):
    @operation(response=EntrySerializer)
    def get(self, entry_id: int) -> Any:
        """Get a facility, recipient or meter."""
        return get_object_or_404(self.entries(), pk=entry_id)

    @operation(request=EntrySerializer, response=EntrySerializer)
    def put(self, entry_id: int) -> Any:
        """Replace the name and inputs of a facility, recipient or meter."""
        return self.save(get_object_or_404(self.entries(), pk=entry_id).pk)

    @operation(query=RemovalQuery)
    def delete(self, entry_id: int) -> None:
        """Remove a facility, recipient or meter that nothing uses."""
        self.require_unchanged(get_object_or_404(self.entries(), pk=entry_id))
        services.delete_entry(self.user, self.project, self.key, entry_id, **self.validated_query)


project_urlpatterns = [
    route
    for key, model in ENTRY_MODELS.items()
    for route in (
        path(f"{key}/", named_view(key.title(), _EntryListView, key=key), name=f"api-{key}"),
        path(
            f"{key}/<int:entry_id>/",
            named_view(model.__name__, _EntryDetailView, key=key),
            name=f"api-{model.__name__.lower()}",
        ),
    )
]
