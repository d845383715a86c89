from typing import Any

from django.urls import path
from rest_framework import serializers

from cdmportal.api.fields import FiniteNumberField, StrictModelSerializer, StrictSerializer
from cdmportal.api.views import PeriodOrDesignView, PeriodView, ProjectView, operation
from projects.access.rules import Right
from projects.cases.downloads import download_case
from projects.periods import services
from projects.periods.answers import warning_answers_of
from projects.periods.models import Answer, Period


class PeriodSerializer(StrictModelSerializer):
    recorded_reductions = FiniteNumberField(
        required=False,
        allow_null=True,
        help_text="In tCO2e, for a period that was verified before the project came to the portal.",
    )

    class Meta:
        model = Period
        fields = (
            "id",
            "version",
            "number",
            "start",
            "end",
            "state",
            "programme",
            "recorded_reductions",
            "is_imported",
        )
        extra_kwargs = {
            "programme": {
                "help_text": "Empty if none is stated. A change that leaves it out keeps it."
            },
            "is_imported": {"help_text": "Whether the period comes from a registry's table."},
        }


class PeriodQuery(StrictSerializer):
    state = serializers.ChoiceField(Period.State.choices, required=False)
    since = serializers.DateField(
        source="end__gte", required=False, help_text="Only periods that end on this day or later."
    )
    until = serializers.DateField(
        source="start__lte",
        required=False,
        help_text="Only periods that start on this day or earlier.",
    )
    with_design = serializers.BooleanField(
        default=False, help_text="Also list the design, which has the number 0."
    )


class AnswerSerializer(StrictModelSerializer):
    text = serializers.CharField(allow_blank=True, help_text="An empty text removes the answer.")

    class Meta:
        model = Answer
        fields = ("remark_key", "text")


class PeriodsView(ProjectView):
    read_right = Right.VIEW_RESULTS

    @operation(query=PeriodQuery, list_of=PeriodSerializer)
    def get(self) -> Any:
        """List the monitoring periods."""
        return (
            self.access.periods_and_design()
            if self.validated_query.pop("with_design")
            else self.access.periods()
        )

    @operation(request=PeriodSerializer, response=PeriodSerializer, status=201)
    def post(self) -> Any:
        """Open a period directly before or after the existing periods."""
        return services.open_period(self.user, self.project, **self.validated_data)


class MonitoringPeriodView(PeriodView):
    read_right = Right.VIEW_RESULTS

    @operation(response=PeriodSerializer)
    def get(self) -> Any:
        """Get a period."""
        return self.period

    @operation(request=PeriodSerializer, response=PeriodSerializer)
    def put(self) -> Any:
        """Change a period's dates or programme. The adjoining period's edge moves to match."""
        return services.change_period(
            self.user, self.period, **self.validated_data, version=self.expected_version()
        )

    @operation()
    def delete(self) -> None:
        """Remove a period that has no runs."""
        self.require_unchanged(self.period)
        services.delete_period(self.user, self.period)


class PeriodCaseView(PeriodView):
    @operation(download_type="application/zip")
    def get(self) -> Any:
        """Export a period's current inputs as a zipped case."""
        return download_case(self.period)


class AnswersView(PeriodOrDesignView):
    @operation(list_of=AnswerSerializer)
    def get(self) -> Any:
        """List the answers to warnings."""
        return [
            {"remark_key": key, "text": text}
            for key, text in warning_answers_of(self.period).items()
        ]

    @operation(request=AnswerSerializer, response=AnswerSerializer)
    def post(self) -> Any:
        """Say why a warning needs no change to the data."""
        services.answer_warning(self.user, self.period, **self.validated_data)
        return self.validated_data


project_urlpatterns = [
    path("periods/", PeriodsView.as_view(), name="api-periods"),
    path("periods/<int:period_id>/", MonitoringPeriodView.as_view(), name="api-period"),
    path("periods/<int:period_id>/case.zip", PeriodCaseView.as_view(), name="api-export-case"),
    path("periods/<int:period_id>/answers/", AnswersView.as_view(), name="api-answers"),
]
