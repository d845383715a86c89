"""A submitted design's sections, and its investment analysis with other values."""

from typing import Any

from django.urls import path
from rest_framework import serializers

from calculations.design.trial import side_by_side, try_values, variables_of
from cdmportal.api.fields import StrictSerializer, TextListField
from cdmportal.api.questionnaires import DesignTableSerializer
from cdmportal.api.resources.submissions import SubmissionsBaseView
from cdmportal.api.views import operation
from projects.access.rules import Right
from reports.design.submitted import submitted_appraisal, submitted_sections


class FinancialVariableSerializer(serializers.Serializer):
    key = serializers.CharField()
    name = serializers.CharField(source="label")
    submitted = serializers.FloatField()
    lowest = serializers.FloatField()
    highest = serializers.FloatField()


class SubmittedSectionSerializer(serializers.Serializer):
    key = serializers.CharField(source="outcome.section.key")
    title = serializers.CharField(source="outcome.section.title")
    findings = TextListField(source="outcome.conclusions")
    tables = DesignTableSerializer(source="outcome.tables", many=True)
    variables = FinancialVariableSerializer(
        many=True, help_text="The values of its investment analysis that can be tried."
    )


class FinancialTrialSerializer(StrictSerializer):
    section = serializers.CharField(max_length=500, help_text="The section's key.")
    values = serializers.DictField(
        child=serializers.FloatField(), help_text="By the keys of the section's `variables`."
    )


class FinancialTrialResultSerializer(serializers.Serializer):
    holds = serializers.BooleanField(help_text="Whether the project stays unattractive.")
    is_conclusive = serializers.BooleanField(
        help_text="Whether it also does in the sensitivity analysis."
    )
    comparison = DesignTableSerializer()


class SubmittedSectionsView(SubmissionsBaseView):
    @operation(list_of=SubmittedSectionSerializer)
    def get(self, number: int) -> Any:
        """List a design's sections as they were submitted. A monitoring period has none."""
        sections = submitted_sections(self.submission_numbered(number).edition.content)
        return [
            {
                "outcome": section.outcome,
                "variables": variables_of(section.appraisal.analysis) if section.appraisal else [],
            }
            for section in sections.values()
        ]


class FinancialTrialView(SubmissionsBaseView):
    write_right = Right.VIEW_RESULTS

    @operation(request=FinancialTrialSerializer, response=FinancialTrialResultSerializer)
    def post(self, number: int) -> Any:
        """Calculate a submitted investment analysis with other values. Nothing is saved."""
        content = self.submission_numbered(number).edition.content
        submitted = submitted_appraisal(content, self.validated_data["section"])
        tried = try_values(submitted, self.validated_data["values"])
        return {
            "holds": tried.holds,
            "is_conclusive": tried.is_conclusive,
            "comparison": side_by_side(submitted, tried),
        }


_DESIGN = "versions/<int:number>/design/"
period_urlpatterns = [
    path(_DESIGN, SubmittedSectionsView.as_view(), name="api-version-design"),
    path(f"{_DESIGN}trial/", FinancialTrialView.as_view(), name="api-financial-trial"),
]
