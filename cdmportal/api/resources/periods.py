from typing import Any

from django.urls import path
from rest_framework import serializers

from cdmportal.api.fields import Number, Record, StrictSerializer
from cdmportal.api.views import PeriodOrDesignView, PeriodView, ProjectView, operation
from projects.access.rules import Right
from projects.cases.downloads import download_case
from projects.periods import services
from projects.periods.answers import answers_of
from projects.periods.models import Answer, Period


class PeriodSerializer(Record):
    recorded_reductions = Number(
        required=False,
        allow_null=True,
        help_text="In tCO2e, for a period that was verified before the project came to the portal.",
    )

    class Meta:
        model = Period
        fields = ("id", "version", "number", "start", "end", "state", "recorded_reductions")


class PeriodQuery(StrictSerializer):
    state = serializers.ChoiceField(Period.State.choices, required=False)
    since = serializers.DateField(
        source="end__gte", required=False, help_text="Ends then or later."
    )
    until = serializers.DateField(source="start__lte", required=False, help_text="Starts by then.")
    with_design = serializers.BooleanField(default=False, help_text="The design is number 0.")


class AnswerSerializer(Record):
    text = serializers.CharField(allow_blank=True, help_text="An empty one takes the answer back.")

    class Meta:
        model = Answer
        fields = ("remark_key", "text")


class PeriodsView(ProjectView):
    to_read = Right.VIEW_RESULTS

    @operation(query=PeriodQuery, lists=PeriodSerializer)
    def get(self) -> Any:
        """List the monitoring periods."""
        return self.access.reviewed() if self.query.pop("with_design") else self.access.periods()

    @operation(takes=PeriodSerializer, gives=PeriodSerializer, status=201)
    def post(self) -> Any:
        """Open a period, next to those that there are."""
        return services.open_period(self.user, self.project, **self.given)


class MonitoringPeriodView(PeriodView):
    to_read = Right.VIEW_RESULTS

    @operation(gives=PeriodSerializer)
    def get(self) -> Any:
        """Get a period."""
        return self.period

    @operation(takes=PeriodSerializer, gives=PeriodSerializer)
    def put(self) -> Any:
        """Change a period's dates. A neighbour's edge moves along."""
        return services.change_period(self.user, self.period, **self.given, version=self.version())

    @operation()
    def delete(self) -> None:
        """Remove a period that has no runs."""
        self.require_unchanged(self.period)
        services.delete_period(self.user, self.period)


class PeriodCaseView(PeriodView):
    @operation(sends="application/zip")
    def get(self) -> Any:
        """Export a period's inputs, as they stand now, as a zipped case."""
        return download_case(self.period)


class AnswersView(PeriodOrDesignView):
    @operation(lists=AnswerSerializer)
    def get(self) -> Any:
        """List the answers to warnings."""
        return [{"remark_key": key, "text": text} for key, text in answers_of(self.period).items()]

    @operation(takes=AnswerSerializer, gives=AnswerSerializer)
    def post(self) -> Any:
        """Say why a warning needs no change to the data."""
        services.answer_warning(self.user, self.period, **self.given)
        return self.given


in_project = [
    path("periods/", PeriodsView.as_view(), name="api-periods"),
    path("periods/<int:period_id>/", MonitoringPeriodView.as_view(), name="api-period"),
    path("periods/<int:period_id>/case.zip", PeriodCaseView.as_view(), name="api-export-case"),
    path("periods/<int:period_id>/answers/", AnswersView.as_view(), name="api-answers"),
]
