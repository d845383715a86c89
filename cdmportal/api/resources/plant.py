"""Facilities, recipients and meters."""

from typing import Any, ClassVar

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.urls import path
from rest_framework import serializers

from cdmportal.api.fields import ChangedOn, Document, Reason, StrictSerializer
from cdmportal.api.views import ProjectView, operation, variant
from projects.plant import services
from projects.plant.models import ENTRY_MODELS, Entry


class EntrySerializer(StrictSerializer):
    id = serializers.IntegerField(read_only=True)
    version = serializers.IntegerField(read_only=True)
    name = serializers.CharField()
    inputs = Document(help_text="What a case file has under this name.")
    reason = Reason()
    changed_on = ChangedOn()


class RemovalQuery(StrictSerializer):
    reason = Reason()
    changed_on = ChangedOn()


class NameQuery(StrictSerializer):
    name = serializers.CharField(required=False)


class _OfOneKind(ProjectView):
    key: ClassVar[str]

    def entries(self) -> QuerySet[Any]:
        return ENTRY_MODELS[self.key].objects.filter(project=self.project)

    def save(self, entry_id: int | None) -> Entry:
        entry = (self.key, entry_id, self.given["name"], self.given["inputs"])
        return services.save_entry(self.user, self.project, *entry, **self.edit())


class _Entries(_OfOneKind):
    @operation(query=NameQuery, lists=EntrySerializer)
    def get(self) -> Any:
        """List them."""
        return self.entries()

    @operation(takes=EntrySerializer, gives=EntrySerializer, status=201)
    def post(self) -> Any:
        """Add one."""
        return self.save(None)


class _Entry(_OfOneKind):
    @operation(gives=EntrySerializer)
    def get(self, entry_id: int) -> Any:
        """Get one."""
        return get_object_or_404(self.entries(), pk=entry_id)

    @operation(takes=EntrySerializer, gives=EntrySerializer)
    def put(self, entry_id: int) -> Any:
        """Replace its name and inputs."""
        return self.save(get_object_or_404(self.entries(), pk=entry_id).pk)

    @operation(query=RemovalQuery)
    def delete(self, entry_id: int) -> None:
        """Remove one that nothing uses."""
        self.require_unchanged(get_object_or_404(self.entries(), pk=entry_id))
        services.delete_entry(self.user, self.project, self.key, entry_id, **self.query)


in_project = [
    route
    for key, model in ENTRY_MODELS.items()
    for route in (
        path(f"{key}/", variant(key.title(), _Entries, key=key), name=f"api-{key}"),
        path(
            f"{key}/<int:entry_id>/",
            variant(model.__name__, _Entry, key=key),
            name=f"api-{model.__name__.lower()}",
        ),
    )
]
