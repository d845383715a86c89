"""Search across projects."""

from typing import Any

from django.urls import path
from rest_framework import serializers

from cdmportal.api.fields import StrictSerializer
from cdmportal.api.views import AcrossProjectsView, operation
from cdmportal.dashboard.search.sources import search_for


class SearchQuery(StrictSerializer):
    q = serializers.CharField(help_text="Words that must all match.")


class HitSerializer(serializers.Serializer):
    kind = serializers.CharField(
        help_text="Project, Facility, Recipient, Meter, Meter file, Evidence or Finding."
    )
    name = serializers.CharField()
    detail = serializers.CharField(allow_blank=True)
    project = serializers.IntegerField(source="project.pk")
    url = serializers.CharField(help_text="The result's page in the portal.")


class SearchView(AcrossProjectsView):
    @operation(query=SearchQuery, list_of=HitSerializer)
    def get(self) -> Any:
        """Find the projects, plant, files and findings that you could open."""
        return search_for(self.user, self.validated_query["q"], self.token_project_id)


urlpatterns = [path("search/", SearchView.as_view(), name="api-search")]
