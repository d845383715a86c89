"""Errors in verified periods, which the next period gives back."""

from typing import Any

from django.shortcuts import get_object_or_404
from django.urls import path
from rest_framework import serializers

from cdmportal.api.fields import (
    FiniteNumberField,
    NameField,
    ReasonSerializer,
    StrictModelSerializer,
)
from cdmportal.api.views import ProjectView, operation
from projects.give_backs import services
from projects.give_backs.models import GiveBack


class GiveBackSerializer(StrictModelSerializer):
    period = serializers.IntegerField(
        write_only=True,
        min_value=1,
        max_value=2**31 - 1,
        help_text="The id of the verified period that had the error.",
    )
    tonnes = FiniteNumberField(help_text="In tCO2e, above zero.")
    author = NameField()

    class Meta:
        model = GiveBack
        read_only_fields = ("start", "end", "due_from", "created_at", "withdrawal_reason")
        fields = ("id", "period", "tonnes", "reason", "author", *read_only_fields)


class GiveBacksView(ProjectView):
    @operation(list_of=GiveBackSerializer)
    def get(self) -> Any:
        """List the give-backs, including those that were withdrawn.

        `start` and `end` are the days in error. The period that reaches `due_from` deducts each.
        """
        return self.project.give_backs.select_related("author")

    @operation(request=GiveBackSerializer, response=GiveBackSerializer, status=201)
    def post(self) -> Any:
        """Give back tonnes that a verified period didn't earn. They come off the next claim."""
        sent = self.validated_data
        period = get_object_or_404(self.project.periods, pk=sent["period"])
        return services.record_give_back(self.user, period, sent["tonnes"], sent["reason"])


class GiveBackWithdrawalView(ProjectView):
    @operation(request=ReasonSerializer, response=GiveBackSerializer)
    def post(self, give_back_id: int) -> Any:
        """Withdraw a give-back that no submitted version deducts. It stays on record."""
        give_back = get_object_or_404(self.project.give_backs, pk=give_back_id)
        return services.withdraw_give_back(self.user, give_back, self.validated_data["reason"])


project_urlpatterns = [
    path("give-backs/", GiveBacksView.as_view(), name="api-give-backs"),
    path(
        "give-backs/<int:give_back_id>/withdraw/",
        GiveBackWithdrawalView.as_view(),
        name="api-withdraw-give-back",
    ),
]
