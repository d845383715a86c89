"""Questions about a submitted version, which a worker answers."""

from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.urls import path
from rest_framework import serializers

from calculations.analysis.variations import Variation
from cdmportal.api.fields import (
    FiniteNumberField,
    IdField,
    JsonObjectField,
    NameField,
    StrictModelSerializer,
    StrictSerializer,
)
from cdmportal.api.resources.jobs import JobSerializer
from cdmportal.api.views import VerificationView, operation
from projects.access.rules import Right
from reports.verification.review import analyses
from reports.verification.review.models import Analysis


class AnalysisSerializer(StrictModelSerializer):
    number = serializers.IntegerField(source="submission.version")
    question = JsonObjectField()
    requested_by = NameField()
    job = JobSerializer()
    outcome = JsonObjectField(
        source="outcome.content",
        allow_null=True,
        help_text="The analysis's result. It is null until the job is done.",
    )

    class Meta:
        model = Analysis
        fields = ("id", "kind", "number", "question", "requested_by", "job", "outcome")


class AnalysisQuery(StrictSerializer):
    kind = serializers.ChoiceField(Analysis.Kind.choices, required=False)


class SampleSerializer(StrictSerializer):
    seed = serializers.CharField(max_length=100)
    size = serializers.IntegerField(help_text="How many readings to draw from each series.")


class VariationSerializer(StrictSerializer):
    path = serializers.ListField(
        child=serializers.CharField(), min_length=2, help_text="The input's keys in the case."
    )
    value = serializers.CharField(
        max_length=500, required=False, help_text="The new value, with its unit."
    )
    percent = FiniteNumberField(min_value=-100, max_value=1000, required=False)

    def validate(self, attrs: dict[str, Any]) -> Any:
        if ("value" in attrs) == ("percent" in attrs):
            raise serializers.ValidationError(
                "A variation needs exactly one change.\nSend either `value` or `percent`."
            )
        return Variation(tuple(attrs.pop("path")), **attrs)


class TrialSerializer(StrictSerializer):
    variations = serializers.ListField(child=VariationSerializer(), max_length=20)


class VersionPairSerializer(StrictSerializer):
    old = IdField()
    new = IdField()


class _DoeTeamView(VerificationView):
    def check_access(self, right: Right) -> None:
        super().check_access(right)
        self.appointment = self.access.require_seat(self.period).appointment

    def analyses(self) -> QuerySet[Analysis]:
        team_analyses = Analysis.objects.filter(appointment=self.appointment)
        return team_analyses.select_related("job", "outcome", "submission", "requested_by")


class AnalysesView(_DoeTeamView):
    @operation(query=AnalysisQuery, list_of=AnalysisSerializer)
    def get(self) -> Any:
        """List the analyses that the DOE's team has requested, newest first."""
        return self.analyses()


class AnalysisView(_DoeTeamView):
    @operation(response=AnalysisSerializer)
    def get(self, analysis_id: int) -> Any:
        """Get an analysis, with its result once the job is done."""
        return get_object_or_404(self.analyses(), pk=analysis_id)


class RankingView(_DoeTeamView):
    @operation(response=AnalysisSerializer, status=202)
    def post(self) -> Any:
        """Rank the inputs by their effect on the result."""
        return analyses.request_ranking(self.user, self.period)


class SampleView(_DoeTeamView):
    @operation(request=SampleSerializer, response=AnalysisSerializer, status=202)
    def post(self) -> Any:
        """Draw a sample of readings."""
        return analyses.request_sample(self.user, self.period, **self.validated_data)


class TrialView(_DoeTeamView):
    @operation(request=TrialSerializer, response=AnalysisSerializer, status=202)
    def post(self) -> Any:
        """Calculate the version with other values."""
        return analyses.request_trial(self.user, self.period, **self.validated_data)


class RecalculationView(_DoeTeamView):
    @operation(response=AnalysisSerializer, status=202)
    def post(self) -> Any:
        """Calculate the version again from its original files."""
        return analyses.request_recalculation(self.user, self.period)


class ComparisonView(VerificationView):
    @operation(request=VersionPairSerializer, response=AnalysisSerializer, status=202)
    def post(self) -> Any:
        """Find what changed between two versions. Ask again until the job is done."""
        return analyses.request_comparison(self.user, self.period, **self.validated_data)


period_urlpatterns = [
    path("analyses/", AnalysesView.as_view(), name="api-analyses"),
    path("analyses/<int:analysis_id>/", AnalysisView.as_view(), name="api-analysis"),
    path("analyses/ranking/", RankingView.as_view(), name="api-ranking"),
    path("analyses/sample/", SampleView.as_view(), name="api-sample"),
    path("analyses/trial/", TrialView.as_view(), name="api-trial"),
    path("analyses/recalculation/", RecalculationView.as_view(), name="api-recalculation"),
    path("comparison/", ComparisonView.as_view(), name="api-comparison"),
]
