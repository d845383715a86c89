"""The check that a methodology may ask for in each calendar year of a period."""

from typing import Any

from django.http import Http404
from django.urls import path
from rest_framework import serializers

from cdmportal.api.questionnaires import (
    QuestionnaireSerializer,
    SectionAssessmentSerializer,
    questionnaire_data,
    validate_answers,
)
from cdmportal.api.views import PeriodView, operation
from projects.design import yearly


class ListedYearlyCheckSerializer(SectionAssessmentSerializer):
    year = serializers.IntegerField(read_only=True)


class YearlyCheckSerializer(ListedYearlyCheckSerializer, QuestionnaireSerializer):
    pass


class _YearlyChecksBaseView(PeriodView):
    def checks(self) -> dict[int, dict[str, Any]]:
        saved = {
            questionnaire.key: questionnaire for questionnaire in self.period.questionnaires.all()
        }
        return {
            year: questionnaire_data(assessment, saved.get(str(year))) | {"year": year}
            for year, assessment in yearly.checks_of(self.period).items()
        }


class YearlyChecksView(_YearlyChecksBaseView):
    @operation(list_of=ListedYearlyCheckSerializer)
    def get(self) -> Any:
        """List the period's years. There are none if the methodology asks for no check."""
        return list(self.checks().values())


class YearlyCheckView(_YearlyChecksBaseView):
    def check(self, year: int) -> dict[str, Any]:
        checks = self.checks()
        if year not in checks:
            raise Http404
        return checks[year]

    @operation(response=YearlyCheckSerializer)
    def get(self, year: int) -> Any:
        """Get a year's check, with its questions, answers and assessment."""
        return self.check(year)

    @operation(request=YearlyCheckSerializer, response=YearlyCheckSerializer)
    def put(self, year: int) -> Any:
        """Replace a year's answers. A day that ends a customer's credit goes into the inputs."""
        answers = validate_answers(self.check(year)["section"], self.validated_data["answers"])
        yearly.save_check(self.user, self.period, year, answers, version=self.expected_version())
        self.period.project.refresh_from_db()
        return self.check(year)


period_urlpatterns = [
    path("yearly-checks/", YearlyChecksView.as_view(), name="api-yearly-checks"),
    path("yearly-checks/<int:year>/", YearlyCheckView.as_view(), name="api-yearly-check"),
]
