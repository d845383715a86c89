"""Search across projects."""

from typing import Any

from django.urls import path
from rest_framework import serializers

from cdmportal.api.fields import StrictSerializer
from cdmportal.api.views import AcrossProjectsView, operation
from cdmportal.dashboard.search.sources import MOST_OF_A_KIND, search_for


class SearchQuery(StrictSerializer):
    q = serializers.CharField(
        help_text=f"Words that must all be there. At most {MOST_OF_A_KIND} of a kind are found."
    )


class HitSerializer(serializers.Serializer):
    kind = serializers.CharField(
        help_text="Project, Facility, Recipient, Meter, Meter file, Evidence or Finding."
    )
    name = serializers.CharField()
    detail = serializers.CharField(allow_blank=True)
    project = serializers.IntegerField(source="project.pk")
    url = serializers.CharField(help_text="Its page in the portal.")


class SearchView(AcrossProjectsView):
    @operation(query=SearchQuery, lists=HitSerializer)
    def get(self) -> Any:
        """Find the projects, plant, files and findings that you could open."""
        return search_for(self.user, self.query["q"], self.only_project)


urlpatterns = [path("search/", SearchView.as_view(), name="api-search")]
