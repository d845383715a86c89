"""A project's design. Its validation has the routes of a period's verification."""

from typing import Any

from django.http import Http404
from django.urls import path
from rest_framework import serializers

from calculations.design.results import Assessment
from cdmportal.api.fields import Document, Files, Reason, StrictSerializer, stored_files
from cdmportal.api.questionnaires import (
    STATUSES,
    FlowSerializer,
    OutcomeSerializer,
    QuestionnaireSerializer,
    answered,
    checked_answers,
)
from cdmportal.api.resources.calculations import CalculationSerializer
from cdmportal.api.views import MAYBE_WITH_FILES, ProjectView, operation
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
        help_text="For the routes of validation. It is null until something is saved.",
    )
    state = serializers.ChoiceField(Period.State.choices, source="period.state", allow_null=True)
    qualifies = serializers.BooleanField(help_text="Every section passes.")
    why_closed = serializers.CharField(allow_blank=True, help_text="Empty while it can be edited.")
    estimate = serializers.IntegerField(
        source="estimate.pk", allow_null=True, help_text="The calculation that stands."
    )


class ListedDesignSectionSerializer(OutcomeSerializer):
    key = serializers.CharField(source="section.key", read_only=True)
    chapter = serializers.CharField(source="section.chapter", read_only=True)


class DesignSectionSerializer(ListedDesignSectionSerializer, QuestionnaireSerializer):
    flows = FlowSerializer(many=True, read_only=True)
    file = Files(help_text="Each new cash-flow file that `answers` names.")
    files = Document(read_only=True, help_text="The SHA-256 of each stored file.")
    reason = Reason()


class StatusQuery(StrictSerializer):
    status = serializers.ChoiceField(STATUSES, required=False)


class _OfDesign(ProjectView):
    def assessment(self) -> Assessment:
        return document.assessment_of(document.design_of(self.project))

    def sections(self) -> dict[str, dict[str, Any]]:
        saved, outcomes = document.questionnaires_of(self.project), self.assessment().outcomes
        return {key: answered(outcome, saved.get(key)) for key, outcome in outcomes.items()}


class DesignView(_OfDesign):
    @operation(gives=DesignSerializer)
    def get(self) -> Any:
        """Get where the design stands."""
        period = document.design_period(self.project)
        return {
            "period": period,
            "qualifies": self.assessment().qualifies,
            "why_closed": why_closed(self.project),
            "estimate": period and effective_calculation(period),
        }


class DesignSectionsView(_OfDesign):
    @operation(query=StatusQuery, lists=ListedDesignSectionSerializer)
    def get(self) -> Any:
        """List the sections with their assessment. They follow the project's plant."""
        return [found for found in self.sections().values() if self.query.items() <= found.items()]


class DesignSectionView(_OfDesign):
    parser_classes = MAYBE_WITH_FILES

    @operation(gives=DesignSectionSerializer)
    def get(self, part: str) -> Any:
        """Get a section, with its questions, answers and assessment."""
        sections = self.sections()
        if part not in sections:
            raise Http404
        return sections[part]

    @operation(takes=DesignSectionSerializer, gives=DesignSectionSerializer)
    def put(self, part: str) -> Any:
        """Replace a section's answers.

        What is wrong is refused. What is missing, or fails the methodology, is saved and
        reported. What the answers settle is written into the project's inputs.
        """
        sections = document.sections_of(self.project)
        if part not in sections:
            raise Http404
        answers = checked_answers(sections[part], self.given["answers"])
        version, reason = self.version(), self.given["reason"]
        digests = stored_files(self.given["file"])
        save_section(
            self.user, self.project, part, answers, digests, version=version, reason=reason
        )
        self.project.refresh_from_db()
        return self.sections()[part]


class DesignEstimateView(ProjectView):
    @operation(gives=CalculationSerializer, status=202)
    def post(self) -> Any:
        """Calculate the ex ante estimate. Once the job is done, it replaces the project's."""
        return request_estimate(self.user, self.project)


class InvestmentWorkbookView(_OfDesign):
    @operation(sends=MEDIA_TYPES["investment"])
    def get(self) -> Any:
        """Download the investment analysis as it stands now."""
        data = build_investment_workbook(self.assessment())
        return download(data, "investment-analysis.xlsx", MEDIA_TYPES["investment"])


in_project = [
    path("design/", DesignView.as_view(), name="api-design"),
    path("design/sections/", DesignSectionsView.as_view(), name="api-design-sections"),
    path("design/sections/<slug:part>/", DesignSectionView.as_view(), name="api-design-section"),
    path("design/estimate/", DesignEstimateView.as_view(), name="api-design-estimate"),
    path("design/investment.xlsx", InvestmentWorkbookView.as_view(), name="api-design-workbook"),
]
