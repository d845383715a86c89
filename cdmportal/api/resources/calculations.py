"""Calculations and their runs."""

from typing import Any

from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from calculations.results.result import Result
from calculations.runs.models import Job
from cdmportal.api import traces
from cdmportal.api.fields import Document, Id, Person, Record, SpanSerializer, StrictSerializer
from cdmportal.api.resources.jobs import JobSerializer
from cdmportal.api.views import PeriodView, ProjectView, operation
from projects.access.rules import Right
from projects.cases import calculating
from projects.periods.answers import answers_of
from projects.periods.models import Calculation
from reports.results.downloads import download_run_case, download_run_file
from reports.results.visible import done_or_404


class CalculationSerializer(Record):
    job = JobSerializer()
    requested_by = Person()
    summary = serializers.SerializerMethodField(
        help_text="What `cdmportal calculate --json` prints. It is null until the job is done."
    )

    class Meta:
        model = Calculation
        fields = (
            *("id", "period", "job", "input_hash", "engine_version"),
            *("requested_by", "requested_at", "summary"),
        )

    @extend_schema_field(Document(allow_null=True))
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
        is_proponent = self.context["view"].access.can(Right.VIEW_WORKING_DATA)
        return calculating.is_current(calculation) if is_proponent else None


class CalculationQuery(StrictSerializer):
    period = Id(required=False)
    state = serializers.ChoiceField(Job.State.choices, source="job__state", required=False)


class RemarkSerializer(serializers.Serializer):
    key = serializers.CharField(help_text="What an answer gives as its `remark_key`.")
    level = serializers.ChoiceField(("note", "warning", "blocker"))
    code = serializers.CharField(allow_blank=True)
    text = serializers.CharField()
    path = serializers.ListField(child=serializers.CharField())
    span = SpanSerializer(allow_null=True)
    answer = serializers.CharField(allow_blank=True, help_text="A DOE finds it in the report.")


class CalculateView(PeriodView):
    @operation(gives=CalculationSerializer, status=202)
    def post(self) -> Any:
        """Calculate a period.

        A worker does it: get the calculation until its job has ended. Asking again with the same
        inputs gives the same calculation.
        """
        return calculating.request_calculation(self.user, self.period)


class CalculationsView(ProjectView):
    to_read = Right.VIEW_RESULTS

    @operation(query=CalculationQuery, lists=CalculationSerializer)
    def get(self) -> Any:
        """List the calculations, newest first."""
        found = self.access.calculations().select_related("requested_by")
        return found.defer("job__payload", "job__run__case", "period__project__inputs")


class _OfCalculation(ProjectView):
    to_read = Right.VIEW_RESULTS

    def result(self) -> Result:
        return done_or_404(self.access, self.kwargs["calculation_id"]).run.result


class CalculationView(_OfCalculation):
    @operation(gives=CheckedCalculationSerializer)
    def get(self, calculation_id: int) -> Any:
        """Get a calculation, with its result once there is one."""
        return get_object_or_404(self.access.calculations(), pk=calculation_id)


class RemarksView(_OfCalculation):
    @operation(lists=RemarkSerializer)
    def get(self, calculation_id: int) -> Any:
        """List what the checks found. A warning wants an answer, and a blocker stops submission."""
        found = done_or_404(self.access, calculation_id)
        texts = answers_of(found.period, found) if self.access.can(Right.VIEW_WORKING_DATA) else {}
        return [
            vars(remark) | {"key": remark.key, "answer": texts.get(remark.key, "")}
            for remark in found.run.result.remarks
        ]


class RunCaseView(_OfCalculation):
    @operation(sends="application/zip")
    def get(self, calculation_id: int) -> Any:
        """Download the case that was calculated."""
        return download_run_case(done_or_404(self.access, calculation_id).run)


class RunFileView(_OfCalculation):
    @operation(query=traces.TableQuery, sends="application/octet-stream")
    def get(self, calculation_id: int) -> Any:
        """Download the file behind one of the run's tables."""
        return download_run_file(done_or_404(self.access, calculation_id).run, self.query["table"])


_ONE = "calculations/<int:calculation_id>/"
in_project = [
    path("periods/<int:period_id>/calculate/", CalculateView.as_view(), name="api-calculate"),
    path("calculations/", CalculationsView.as_view(), name="api-calculations"),
    path(_ONE, CalculationView.as_view(), name="api-calculation"),
    path(f"{_ONE}remarks/", RemarksView.as_view(), name="api-remarks"),
    path(f"{_ONE}case.zip", RunCaseView.as_view(), name="api-run-case"),
    path(f"{_ONE}file/", RunFileView.as_view(), name="api-run-file"),
    *traces.routes(_ONE, _OfCalculation, "run"),
]
