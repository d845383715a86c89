"""The times at which the whole plant stood still."""

from typing import Any

from django.shortcuts import get_object_or_404
from django.urls import path

from cdmportal.api.fields import (
    JsonObjectField,
    NameField,
    ReasonSerializer,
    SpanSerializer,
    StrictModelSerializer,
)
from cdmportal.api.views import ProjectView, operation
from projects.shutdowns import services
from projects.shutdowns.models import Shutdown
from projects.shutdowns.suggestions import suggested_shutdowns


class ShutdownSerializer(StrictModelSerializer):
    inputs = JsonObjectField(
        help_text="An entry of `shutdowns` in a case file: `start`, `end` and `reason`."
    )
    author = NameField()

    class Meta:
        model = Shutdown
        fields = ("id", "inputs", "author", "created_at", "withdrawal_reason")
        read_only_fields = ("created_at", "withdrawal_reason")


class ShutdownsView(ProjectView):
    @operation(list_of=ShutdownSerializer)
    def get(self) -> Any:
        """List the plant's shutdowns, including those that were withdrawn."""
        return self.project.shutdowns.select_related("author")

    @operation(request=ShutdownSerializer, response=ShutdownSerializer, status=201)
    def post(self) -> Any:
        """Record a shutdown. Attach evidence to the subject `shutdown:ID`."""
        return services.record_shutdown(self.user, self.project, self.validated_data["inputs"])


class SuggestedShutdownsView(ProjectView):
    @operation(list_of=SpanSerializer)
    def get(self) -> Any:
        """List the times of a day or more in which every amount is zero, and that aren't recorded.

        To accept one, record it with a reason.
        """
        return suggested_shutdowns(self.project)


class ShutdownWithdrawalView(ProjectView):
    @operation(request=ReasonSerializer, response=ShutdownSerializer)
    def post(self, shutdown_id: int) -> Any:
        """Withdraw a shutdown. It stays on record."""
        shutdown = get_object_or_404(self.project.shutdowns, pk=shutdown_id)
        return services.withdraw_shutdown(self.user, shutdown, self.validated_data["reason"])


project_urlpatterns = [
    path("shutdowns/", ShutdownsView.as_view(), name="api-shutdowns"),
    path("shutdowns/suggested/", SuggestedShutdownsView.as_view(), name="api-suggested-shutdowns"),
    path(
        "shutdowns/<int:shutdown_id>/withdraw/",
        ShutdownWithdrawalView.as_view(),
        name="api-withdraw-shutdown",
    ),
]
