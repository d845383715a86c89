"""A project's design. Its validation has the routes of a period's verification."""

from typing import Any

from django.http import Http404
from django.urls import path
from rest_framework import serializers

from calculations.design.results import Assessment
from cdmportal.api.fields import (
    JsonObjectField,
    ReasonField,
    StrictSerializer,
    UploadListField,
    store_files,
)
from cdmportal.api.questionnaires import (
    STATUSES,
    FlowSerializer,
    QuestionnaireSerializer,
    SectionAssessmentSerializer,
    questionnaire_data,
    validate_answers,
)
from cdmportal.api.resources.calculations import CalculationSerializer
from cdmportal.api.views import JSON_OR_MULTIPART, ProjectView, operation
from projects.cases.estimates import request_estimate
from projects.common.downloads import download
from projects.design import document
from projects.design.services import save_section, why_closed
from projects.periods.balance import effective_calculation
from projects.periods.models import Period
from reports.documents.downloads import MEDIA_TYPES
from reports.investment import build_investment_workbook


class DesignSerializer(serializers.Serializer):
    period = serializers.IntegerField(
        source="period.pk",
        allow_null=True,
        help_text="The period id for the routes of validation. Null until a section is saved.",
    )
    state = serializers.ChoiceField(Period.State.choices, source="period.state", allow_null=True)
    qualifies = serializers.BooleanField(help_text="Whether every section passes.")
    why_closed = serializers.CharField(
        allow_blank=True,
        help_text="Why the design can't be edited. It is empty while the design is open.",
    )
    estimate = serializers.IntegerField(
        source="estimate.pk",
        allow_null=True,
        help_text="The id of the estimate's effective calculation.",
    )


class ListedDesignSectionSerializer(SectionAssessmentSerializer):
    key = serializers.CharField(source="section.key", read_only=True)
    chapter = serializers.CharField(source="section.chapter", read_only=True)


class DesignSectionSerializer(ListedDesignSectionSerializer, QuestionnaireSerializer):
    flows = FlowSerializer(many=True, read_only=True)
    file = UploadListField(help_text="Each new cash-flow file that `answers` names.")
    files = JsonObjectField(read_only=True, help_text="The SHA-256 of each stored file.")
    reason = ReasonField()


class StatusQuery(StrictSerializer):
    status = serializers.ChoiceField(STATUSES, required=False)


class _DesignBaseView(ProjectView):
    def assessment(self) -> Assessment:
        return document.assessment_of(document.design_of(self.project))

    def sections(self) -> dict[str, dict[str, Any]]:
        saved = document.questionnaires_of(self.project)
        assessments = self.assessment().outcomes
        return {
            key: questionnaire_data(assessment, saved.get(key))
            for key, assessment in assessments.items()
        }


class DesignView(_DesignBaseView):
    @operation(response=DesignSerializer)
    def get(self) -> Any:
        """Get the design's status."""
        period = document.design_period(self.project)
        return {
            "period": period,
            "qualifies": self.assessment().qualifies,
            "why_closed": why_closed(self.project),
            "estimate": period and effective_calculation(period),
        }


class DesignSectionsView(_DesignBaseView):
    @operation(query=StatusQuery, list_of=ListedDesignSectionSerializer)
    def get(self) -> Any:
        """List the sections with their assessment. The project's plant decides which there are."""
        return [
            section
            for section in self.sections().values()
            if self.validated_query.items() <= section.items()
        ]


class DesignSectionView(_DesignBaseView):
    parser_classes = JSON_OR_MULTIPART

    @operation(response=DesignSectionSerializer)
    def get(self, part: str) -> Any:
        """Get a section, with its questions, answers and assessment."""
        sections = self.sections()
        if part not in sections:
            raise Http404
        return sections[part]

    @operation(request=DesignSectionSerializer, response=DesignSectionSerializer)
    def put(self, part: str) -> Any:
        """Replace a section's answers.

        Invalid answers are refused. Answers that are incomplete, or that fail the methodology,
        are saved and reported. Values that the answers decide are written to the project's inputs.
        """
        sections = document.sections_of(self.project)
        if part not in sections:
            raise Http404
        answers = validate_answers(sections[part], self.validated_data["answers"])
        version = self.expected_version()
        reason = self.validated_data["reason"]
        digests = store_files(self.validated_data["file"])
        save_section(
            self.user, self.project, part, answers, digests, version=version, reason=reason
        )
        self.project.refresh_from_db()
        return self.sections()[part]


class DesignEstimateView(ProjectView):
    @operation(response=CalculationSerializer, status=202)
    def post(self) -> Any:
        """Calculate the ex ante estimate. The result replaces the project's estimate."""
        return request_estimate(self.user, self.project)


class InvestmentWorkbookView(_DesignBaseView):
    @operation(download_type=MEDIA_TYPES["investment"])
    def get(self) -> Any:
        """Download the current investment analysis."""
        data = build_investment_workbook(self.assessment())
        return download(data, "investment-analysis.xlsx", MEDIA_TYPES["investment"])


project_urlpatterns = [
    path("design/", DesignView.as_view(), name="api-design"),
    path("design/sections/", DesignSectionsView.as_view(), name="api-design-sections"),
    path("design/sections/<slug:part>/", DesignSectionView.as_view(), name="api-design-section"),
    path("design/estimate/", DesignEstimateView.as_view(), name="api-design-estimate"),
    path("design/investment.xlsx", InvestmentWorkbookView.as_view(), name="api-design-workbook"),
]
