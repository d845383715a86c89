"""The values found at the source of sampled readings, and the sum of their errors."""

from typing import Any

from django.urls import path
from rest_framework import serializers

from cdmportal.api.fields import FiniteNumberField, StrictSerializer
from cdmportal.api.resources.analyses import AnalysisSerializer
from cdmportal.api.resources.desk import ReviewView
from cdmportal.api.views import operation
from reports.verification.review import source_checks
from reports.verification.review.analyses import sample_errors_of


class SampleLineSerializer(StrictSerializer):
    position = serializers.IntegerField(help_text="The reading's place in the sample, from 1.")
    name = serializers.CharField(source="reading.name", read_only=True)
    time = serializers.CharField(source="reading.time", read_only=True)
    file = serializers.CharField(source="reading.file", read_only=True)
    cell = serializers.CharField(source="reading.cell", read_only=True)
    unit = serializers.CharField(source="reading.unit", read_only=True)
    reported = serializers.FloatField(source="reading.value", read_only=True)
    differs = serializers.BooleanField(read_only=True)
    found = FiniteNumberField(
        source="value.found",
        allow_null=True,
        help_text="The value at source, in `unit`. Null removes it.",
    )
    remark = serializers.CharField(
        source="value.source",
        max_length=300,
        allow_blank=True,
        required=False,
        help_text="Where the value was found.",
    )
    version = serializers.IntegerField(
        source="value.version",
        required=False,
        help_text="The line's version that you read. A later one causes an error.",
    )


class SourceValuesSerializer(StrictSerializer):
    lines = SampleLineSerializer(many=True)


class SourceValuesView(ReviewView):
    @operation(list_of=SampleLineSerializer)
    def get(self, analysis_id: int) -> Any:
        """List a sample's readings, each with the value that was found at its source."""
        return source_checks.sample_lines(source_checks.drawn_sample(self.appointment, analysis_id))

    @operation(request=SourceValuesSerializer)
    def post(self, analysis_id: int) -> None:
        """Save values found at source, all or none. A worker then adds up the errors."""
        sample = source_checks.drawn_sample(self.appointment, analysis_id)
        values = [
            source_checks.SourceValue(line["position"], **line["value"])
            for line in self.validated_data["lines"]
        ]
        source_checks.record_source_values(self.user, self.period, sample.pk, values)


class SampleErrorsView(ReviewView):
    @operation(list_of=AnalysisSerializer)
    def get(self) -> Any:
        """List, by version, the errors' tonnes and their sum against the materiality threshold."""
        return [analysis for analysis in sample_errors_of(self.appointment).values() if analysis]


period_urlpatterns = [
    path(
        "analyses/<int:analysis_id>/source-values/",
        SourceValuesView.as_view(),
        name="api-source-values",
    ),
    path("sample-errors/", SampleErrorsView.as_view(), name="api-sample-errors"),
]
