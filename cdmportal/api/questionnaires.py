"""Answers and their assessment, as design sections, yearly checks and the renewal have them."""

from typing import Any

from drf_spectacular.utils import extend_schema_serializer
from rest_framework import serializers

from calculations.cases.document import as_text
from calculations.design.results import DesignSection, SectionAssessment
from calculations.inputs.parse import parse
from calculations.problems import InputError, Problems
from cdmportal.api.errors import ProblemSerializer
from cdmportal.api.fields import JsonObjectField, StrictSerializer, TextListField
from cdmportal.api.resources.methodologies import DeclarationField
from projects.design.models import Questionnaire

STATUSES = ("passes", "unfinished", "fails")


@extend_schema_serializer(component_name="OutcomeTable")
class DesignTableSerializer(serializers.Serializer):
    title = serializers.CharField()
    caption = serializers.CharField(allow_blank=True)
    headings = TextListField()
    rows = serializers.ListField(child=TextListField())


class FlowSerializer(serializers.Serializer):
    origin = serializers.CharField(source="source")
    target = serializers.CharField()
    carries = serializers.CharField()


class SectionAssessmentSerializer(StrictSerializer):
    version = serializers.IntegerField(
        read_only=True, help_text="0 until the first answers are saved."
    )
    title = serializers.CharField(source="section.title", read_only=True)
    status = serializers.ChoiceField(STATUSES, read_only=True)
    findings = TextListField(read_only=True, help_text="The conclusions of the assessment.")
    missing = ProblemSerializer(many=True, read_only=True)
    failures = ProblemSerializer(many=True, read_only=True)


class QuestionnaireSerializer(SectionAssessmentSerializer):
    help = serializers.CharField(source="section.help", read_only=True, allow_blank=True)
    questions = DeclarationField(source="section.group", read_only=True)
    answers = JsonObjectField(help_text="The answers, as `questions` declares them.")
    tables = DesignTableSerializer(many=True, read_only=True)


def questionnaire_data(
    assessment: SectionAssessment, saved: Questionnaire | None
) -> dict[str, Any]:
    """Combine a section's saved answers with their assessment, for the serializers above."""
    saved = saved or Questionnaire(version=0)
    return {
        "section": assessment.section,
        "status": assessment.status,
        "findings": assessment.conclusions,
        "missing": assessment.missing,
        "failures": assessment.failures,
        "tables": assessment.tables,
        "flows": assessment.flows,
        "version": saved.version,
        "answers": saved.answers,
        "files": saved.files,
    }


def validate_answers(section: DesignSection, answers: dict[str, Any]) -> Any:
    """Refuse wrong answers, and answers to no question, which the services would silently drop."""
    problems = Problems()
    parse(section.group, as_text(answers), (section.key,), problems)
    if errors := [problem for problem in problems.collected if not problem.missing]:
        raise InputError(*errors)
    return answers
