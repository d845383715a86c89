"""Calculations and their runs."""

from typing import Any

from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from calculations.results.result import Result
from calculations.runs.models import Job
from cdmportal.api import traces
from cdmportal.api.fields import (
    IdField,
    JsonObjectField,
    NameField,
    SpanSerializer,
    StrictModelSerializer,
    StrictSerializer,
)
from cdmportal.api.resources.jobs import JobSerializer
from cdmportal.api.views import PeriodView, ProjectView, operation
from projects.access.rules import Right
from projects.cases import calculating
from projects.periods.answers import warning_answers_of
from projects.periods.models import Calculation
from reports.results.downloads import download_run_case, download_run_file
from reports.results.visible import done_or_404


class CalculationSerializer(StrictModelSerializer):
    job = JobSerializer()
    requested_by = NameField()
    summary = serializers.SerializerMethodField(
        help_text="What `cdmportal calculate --json` prints. It is null until the job is done."
    )

    class Meta:
        model = Calculation
        fields = (
            "id",
            "period",
            "job",
            "input_hash",
            "engine_version",
            "requested_by",
            "requested_at",
            "summary",
        )

    @extend_schema_field(JsonObjectField(allow_null=True))
    def get_summary(self, calculation: Calculation) -> Any:
        return calculation.run.summary if calculation.job.state == Job.State.DONE else None


class CheckedCalculationSerializer(CalculationSerializer):
    is_current = serializers.SerializerMethodField(
        help_text="Whether the period's inputs are still the same. A DOE gets null."
    )

    class Meta:
        model = Calculation
        fields = (*CalculationSerializer.Meta.fields, "is_current")

    def get_is_current(self, calculation: Calculation) -> bool | None:
        is_proponent = self.context["view"].access.is_proponent
        return calculating.is_current(calculation) if is_proponent else None


class CalculationQuery(StrictSerializer):
    period = IdField(required=False)
    state = serializers.ChoiceField(Job.State.choices, source="job__state", required=False)


class RemarkSerializer(serializers.Serializer):
    key = serializers.CharField(help_text="Send this key as the `remark_key` of an answer.")
    level = serializers.ChoiceField(("note", "warning", "blocker"))
    code = serializers.CharField(allow_blank=True)
    text = serializers.CharField()
    path = serializers.ListField(child=serializers.CharField())
    span = SpanSerializer(allow_null=True)
    answer = serializers.CharField(
        allow_blank=True,
        help_text="The proponent's answer. It is empty for a DOE, which reads it in the report.",
    )


class CalculateView(PeriodView):
    @operation(response=CalculationSerializer, status=202)
    def post(self) -> Any:
        """Calculate a period.

        A worker does the calculation. Poll the calculation until its job has ended. A second
        request with the same inputs returns the same calculation.
        """
        return calculating.request_calculation(self.user, self.period)


class CalculationsView(ProjectView):
    read_right = Right.VIEW_RESULTS

    @operation(query=CalculationQuery, list_of=CalculationSerializer)
    def get(self) -> Any:
        """List the calculations, newest first."""
        calculations = self.access.calculations().select_related("requested_by")
        return calculations.defer("job__payload", "job__run__case", "period__project__inputs")


class _CalculationBaseView(ProjectView):
    read_right = Right.VIEW_RESULTS

    def result(self) -> Result:
        return done_or_404(self.access, self.kwargs["calculation_id"]).run.result


class CalculationView(_CalculationBaseView):
    @operation(response=CheckedCalculationSerializer)
    def get(self, calculation_id: int) -> Any:
        """Get a calculation, with its result once there is one."""
        return get_object_or_404(self.access.calculations(), pk=calculation_id)


class RemarksView(_CalculationBaseView):
    @operation(list_of=RemarkSerializer)
    def get(self, calculation_id: int) -> Any:
        """List the remarks. A warning needs an answer, and a blocker stops submission."""
        calculation = done_or_404(self.access, calculation_id)
        answers = (
            warning_answers_of(calculation.period, calculation) if self.access.is_proponent else {}
        )
        return [
            {
                "key": remark.key,
                "level": remark.level,
                "code": remark.code,
                "text": remark.text,
                "path": remark.path,
                "span": remark.span,
                "answer": answers.get(remark.key, ""),
            }
            for remark in calculation.run.result.remarks
        ]


class RunCaseView(_CalculationBaseView):
    @operation(download_type="application/zip")
    def get(self, calculation_id: int) -> Any:
        """Download the case that was calculated."""
        return download_run_case(done_or_404(self.access, calculation_id).run)


class RunFileView(_CalculationBaseView):
    @operation(query=traces.TableQuery, download_type="application/octet-stream")
    def get(self, calculation_id: int) -> Any:
        """Download the file behind one of the run's tables."""
        return download_run_file(
            done_or_404(self.access, calculation_id).run, self.validated_query["table"]
        )


_DETAIL = "calculations/<int:calculation_id>/"
project_urlpatterns = [
    path("periods/<int:period_id>/calculate/", CalculateView.as_view(), name="api-calculate"),
    path("calculations/", CalculationsView.as_view(), name="api-calculations"),
    path(_DETAIL, CalculationView.as_view(), name="api-calculation"),
    path(f"{_DETAIL}remarks/", RemarksView.as_view(), name="api-remarks"),
    path(f"{_DETAIL}case.zip", RunCaseView.as_view(), name="api-run-case"),
    path(f"{_DETAIL}file/", RunFileView.as_view(), name="api-run-file"),
    *traces.routes(_DETAIL, _CalculationBaseView, "run"),
]
