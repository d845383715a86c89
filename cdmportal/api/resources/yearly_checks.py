"""The check that a methodology may ask for in each calendar year of a period."""

from typing import Any

from django.http import Http404
from django.urls import path
from rest_framework import serializers

from cdmportal.api.questionnaires import (
    OutcomeSerializer,
    QuestionnaireSerializer,
    answered,
    checked_answers,
)
from cdmportal.api.views import PeriodView, operation
from projects.design import yearly


class ListedYearlyCheckSerializer(OutcomeSerializer):
    year = serializers.IntegerField(read_only=True)


class YearlyCheckSerializer(ListedYearlyCheckSerializer, QuestionnaireSerializer):
    pass


class _OfChecks(PeriodView):
    def checks(self) -> dict[int, dict[str, Any]]:
        saved = {each.key: each for each in self.period.questionnaires.all()}
        return {
            year: answered(outcome, saved.get(str(year))) | {"year": year}
            for year, outcome in yearly.checks_of(self.period).items()
        }


class YearlyChecksView(_OfChecks):
    @operation(lists=ListedYearlyCheckSerializer)
    def get(self) -> Any:
        """List the period's years. There are none if the methodology asks for no check."""
        return list(self.checks().values())


class YearlyCheckView(_OfChecks):
    def check(self, year: int) -> dict[str, Any]:
        checks = self.checks()
        if year not in checks:
            raise Http404
        return checks[year]

    @operation(gives=YearlyCheckSerializer)
    def get(self, year: int) -> Any:
        """Get a year's check, with its questions, answers and assessment."""
        return self.check(year)

    @operation(takes=YearlyCheckSerializer, gives=YearlyCheckSerializer)
    def put(self, year: int) -> Any:
        """Replace a year's answers. A day that ends a customer's credit goes into the inputs."""
        answers = checked_answers(self.check(year)["section"], self.given["answers"])
        yearly.save_check(self.user, self.period, year, answers, version=self.version())
        self.period.project.refresh_from_db()
        return self.check(year)


in_period = [
    path("yearly-checks/", YearlyChecksView.as_view(), name="api-yearly-checks"),
    path("yearly-checks/<int:year>/", YearlyCheckView.as_view(), name="api-yearly-check"),
]
