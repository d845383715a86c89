"""What a design's sections, the yearly checks and the renewal share: answers, and their outcome."""

from typing import Any

from rest_framework import serializers

from calculations.cases.document import as_text
from calculations.design.results import DesignSection, SectionAssessment
from calculations.inputs.parse import parse
from calculations.problems import InputError, Problems
from cdmportal.api.errors import ProblemSerializer
from cdmportal.api.fields import Document, StrictSerializer, Texts
from cdmportal.api.resources.methodologies import Declaration
from projects.design.models import Questionnaire

STATUSES = ("passes", "unfinished", "fails")


class OutcomeTableSerializer(serializers.Serializer):
    title = serializers.CharField()
    caption = serializers.CharField(allow_blank=True)
    headings = Texts()
    rows = serializers.ListField(child=Texts())


class FlowSerializer(serializers.Serializer):
    origin = serializers.CharField(source="source")
    target = serializers.CharField()
    carries = serializers.CharField()


class OutcomeSerializer(StrictSerializer):
    version = serializers.IntegerField(read_only=True, help_text="0 until it is first answered.")
    title = serializers.CharField(source="section.title", read_only=True)
    status = serializers.ChoiceField(STATUSES, read_only=True)
    findings = Texts(read_only=True)
    missing = ProblemSerializer(many=True, read_only=True)
    failures = ProblemSerializer(many=True, read_only=True)


class QuestionnaireSerializer(OutcomeSerializer):
    help = serializers.CharField(source="section.help", read_only=True, allow_blank=True)
    questions = Declaration(source="section.group", read_only=True)
    answers = Document(help_text="As `questions` declares them.")
    tables = OutcomeTableSerializer(many=True, read_only=True)


def answered(outcome: SectionAssessment, saved: Questionnaire | None) -> dict[str, Any]:
    saved = saved or Questionnaire(version=0)
    stored = {"version": saved.version, "answers": saved.answers, "files": saved.files}
    return vars(outcome) | {"status": outcome.status} | stored


def checked_answers(section: DesignSection, raw: dict[str, Any]) -> Any:
    """The services drop answers that no question asks for. From a program, those are slips."""
    problems = Problems()
    parse(section.group, as_text(raw), (section.key,), problems)
    if wrong := [problem for problem in problems.found if not problem.missing]:
        raise InputError(*wrong)
    return raw
