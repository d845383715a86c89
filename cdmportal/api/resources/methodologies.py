"""The declarations of inputs, as data."""

from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from enum import Enum
from typing import Any

from django.http import Http404
from django.urls import path
from django.utils.text import slugify
from drf_spectacular.utils import extend_schema_serializer
from rest_framework import serializers

from calculations.assessment.chooser import chooser, suggest_methodologies
from calculations.inputs import fields as f
from calculations.inputs.kinds import Kind
from calculations.inputs.series_options import SERIES_OPTIONS
from calculations.metering.calibration import METER
from calculations.methodologies import all_methodologies
from calculations.methodologies.base import Methodology
from calculations.programmes import PROGRAMMES
from calculations.tools.grid import GRID_FACTOR
from cdmportal.api.fields import JsonObjectField, StrictSerializer, TextListField, finite_or_none
from cdmportal.api.views import ApiView, operation
from projects.access.organisations import require_proponent_member
from projects.access.rules import Right
from projects.adjustments.services import ADJUSTMENT_FORM
from projects.project.services import PROJECT_FRAME

_SHARED_DECLARATIONS = {
    "estimate": PROJECT_FRAME,
    "meter": METER,
    "series_options": SERIES_OPTIONS,
    "adjustment": ADJUSTMENT_FORM,
    "grid_factor": GRID_FACTOR,
}


def declaration_as_json(item: Any) -> Any:
    """Turn a declaration into JSON values. Checks across fields are code, so they are left out."""
    if isinstance(item, Kind):
        return {
            "name": item.name,
            "units": item.offered(),
            "rates": list(item.rates),
            "lowest": finite_or_none(item.lowest),
            "highest": finite_or_none(item.highest),
        }
    if is_dataclass(item):
        names = (field.name for field in fields(item) if field.name != "checks")
        kind = {"type": type(item).__name__} if isinstance(item, f.Field) else {}
        return kind | {name: declaration_as_json(getattr(item, name)) for name in names}
    if isinstance(item, Mapping):
        return {key: declaration_as_json(value) for key, value in item.items()}
    if isinstance(item, tuple | list):
        return [declaration_as_json(value) for value in item]
    if callable(item):
        # It depends on other inputs, so it has no single value.
        return None
    return item.value if isinstance(item, Enum) else item


class DeclarationField(JsonObjectField):
    def to_representation(self, value: Any) -> Any:
        return declaration_as_json(value)


@extend_schema_serializer(component_name="Ruling")
class InterpretationSerializer(serializers.Serializer):
    title = serializers.CharField()
    text = serializers.CharField()


class MethodologySerializer(serializers.Serializer):
    slug = serializers.SerializerMethodField()
    key = serializers.CharField(help_text="Send this key as a project's `methodology_key`.")
    title = serializers.CharField()
    summary = serializers.CharField()
    sectoral_scopes = serializers.CharField()

    def get_slug(self, methodology: Methodology) -> str:
        return slugify(methodology.key.replace(".", "-"))


class DeclaredMethodologySerializer(MethodologySerializer):
    inputs = DeclarationField()
    rulings = InterpretationSerializer(many=True)


class DeclarationsSerializer(serializers.Serializer):
    def get_fields(self) -> dict[str, serializers.Field]:
        return {key: DeclarationField() for key in _SHARED_DECLARATIONS}


class ChooserQuery(StrictSerializer):
    def get_fields(self) -> dict[str, serializers.Field]:
        return {
            field.key: serializers.ChoiceField(
                list(field.options), required=False, help_text=field.label
            )
            for field in chooser().fields
            if isinstance(field, f.Choice)
        }


class SuggestionSerializer(serializers.Serializer):
    methodology = MethodologySerializer()
    fits = serializers.BooleanField()
    objections = TextListField()
    unanswered = TextListField()


class ChooserSerializer(serializers.Serializer):
    questions = DeclarationField()
    suggestions = SuggestionSerializer(many=True)
    new_projects = serializers.DictField(
        child=serializers.CharField(),
        help_text="For each programme, why these versions can't register a new project.",
    )


class ChooserView(ApiView):
    read_right = Right.VIEW_PROJECT

    @operation(query=ChooserQuery, response=ChooserSerializer)
    def get(self) -> Any:
        """Find the methodology that fits. Start with the `activity`; more questions follow."""
        require_proponent_member(self.user)
        return {
            "questions": chooser(),
            "suggestions": suggest_methodologies(self.validated_query),
            "new_projects": {key: each.new_projects for key, each in PROGRAMMES.items()},
        }


class MethodologiesView(ApiView):
    read_right = Right.VIEW_PROJECT

    @operation(list_of=MethodologySerializer)
    def get(self) -> Any:
        """List the methodologies."""
        return list(all_methodologies().values())


class MethodologyView(ApiView):
    read_right = Right.VIEW_PROJECT

    @operation(response=DeclaredMethodologySerializer)
    def get(self, slug: str) -> Any:
        """Get a methodology, with the declaration of every input.

        `when` says which other inputs an input depends on. The collections `facilities` and
        `recipients` have routes of their own; all other inputs go to `parameters/`.
        """
        for methodology in all_methodologies().values():
            if MethodologySerializer().get_slug(methodology) == slug:
                return methodology
        raise Http404


class DeclarationsView(ApiView):
    read_right = Right.VIEW_PROJECT

    @operation(response=DeclarationsSerializer)
    def get(self) -> Any:
        """Get the declarations that all methodologies share."""
        return _SHARED_DECLARATIONS


urlpatterns = [
    path("chooser/", ChooserView.as_view(), name="api-chooser"),
    path("methodologies/", MethodologiesView.as_view(), name="api-methodologies"),
    path("methodologies/<slug:slug>/", MethodologyView.as_view(), name="api-methodology"),
    path("declarations/", DeclarationsView.as_view(), name="api-declarations"),
]
