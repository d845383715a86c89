"""The DOE's own work: its checklist, audit plan and records."""

from typing import Any

from django.shortcuts import get_object_or_404
from django.urls import URLPattern, path
from drf_spectacular.utils import extend_schema_serializer
from rest_framework import serializers

from cdmportal.api.fields import (
    IdField,
    LongTextField,
    StrictModelSerializer,
    StrictSerializer,
    TextListField,
)
from cdmportal.api.views import VerificationView, operation
from projects.access.rules import Right
from projects.access.seats import VERIFIERS
from projects.appointments.models import Appointment
from reports.verification.review import checklist, fieldwork
from reports.verification.review.items import SECTIONS
from reports.verification.review.models import Assessment, AuditPlan
from reports.verification.review.record_forms import AuditPlanForm
from reports.verification.review.record_kinds import RECORD_KINDS
from reports.verification.review.summary import work_summary
from reports.verification.submissions.transitions import nothing_submitted

_CONCLUSIONS = Assessment.Conclusion.choices


@extend_schema_serializer(component_name="Line")
class ChecklistItemSerializer(StrictSerializer):
    key = serializers.CharField(source="item.key")
    section = serializers.CharField(source="item.section", read_only=True)
    title = serializers.CharField(source="item.title", read_only=True)
    is_outdated = serializers.BooleanField(
        read_only=True, help_text="Whether the item's input changed after its conclusion was saved."
    )
    applies = serializers.BooleanField(
        read_only=True, help_text="If true, the conclusion `not_applicable` is refused."
    )
    is_required = serializers.BooleanField(
        source="item.is_required",
        read_only=True,
        help_text="Whether a positive opinion needs its conclusion.",
    )
    means = LongTextField(source="entry.means", allow_blank=True)
    conclusion = serializers.ChoiceField(_CONCLUSIONS, source="entry.conclusion", allow_blank=True)
    version = serializers.IntegerField(
        source="entry.version",
        required=False,
        help_text="The item's version that you read. A later one causes an error.",
    )


class _ReviewedVersionSerializer(StrictSerializer):
    number = IdField(
        source="version",
        required=False,
        help_text="The submitted version that you reviewed. A later one causes an error.",
    )


class AssessmentsSerializer(_ReviewedVersionSerializer):
    lines = ChecklistItemSerializer(many=True)


class OpenItemsSerializer(_ReviewedVersionSerializer):
    means = LongTextField()
    conclusion = serializers.ChoiceField(_CONCLUSIONS)
    section = serializers.ChoiceField(list(SECTIONS), required=False)


class AuditPlanSerializer(StrictModelSerializer):
    class Meta:
        model = AuditPlan
        fields = ("version", *AuditPlanForm.Meta.fields)


class WorkPointSerializer(serializers.Serializer):
    code = serializers.CharField()
    subject = serializers.CharField()
    text = serializers.CharField()
    is_gap = serializers.BooleanField(help_text="Whether something is missing or needs attention.")


class BulkConclusionSerializer(serializers.Serializer):
    means = serializers.CharField(allow_blank=True)
    conclusion = serializers.CharField()
    items = TextListField()


class WorkSummarySerializer(serializers.Serializer):
    points = WorkPointSerializer(many=True)
    bulk = BulkConclusionSerializer(many=True)


class ReviewView(VerificationView):
    appointment: Appointment

    def check_access(self, right: Right) -> None:
        super().check_access(right)
        roles = VERIFIERS if self.is_change else ()
        self.appointment = self.access.require_seat(self.period, *roles).appointment


class ChecklistView(ReviewView):
    @operation(list_of=ChecklistItemSerializer)
    def get(self) -> Any:
        """List the items of the latest version. A positive opinion needs a conclusion on each."""
        submission = self.appointment.submissions.first()
        return checklist.lines_of(submission) if submission else []

    @operation(request=AssessmentsSerializer)
    def post(self) -> None:
        """Save conclusions on some items. Either all the conclusions are saved, or none."""
        lines = self.validated_data["lines"]
        entries = {line["item"]["key"]: checklist.ChecklistEntry(**line["entry"]) for line in lines}
        checklist.assess(
            self.user, self.period, entries, version=self.validated_data.get("version")
        )


class OpenItemsView(ReviewView):
    @operation(request=OpenItemsSerializer)
    def post(self) -> None:
        """Give one conclusion to all open items, or to the open items of one section."""
        checklist.conclude_open_items(self.user, self.period, **self.validated_data)


class AuditPlanView(ReviewView):
    @operation(response=AuditPlanSerializer)
    def get(self) -> Any:
        """Get the audit plan. Until one is saved, it is empty and has version 0."""
        return fieldwork.plan_of(self.appointment)

    @operation(request=AuditPlanSerializer, response=AuditPlanSerializer)
    def put(self) -> Any:
        """Save the audit plan. A part that you leave out stays as it is."""
        return fieldwork.save_plan(
            self.user, self.period, self.validated_data, version=self.expected_version()
        )


class WorkSummaryView(ReviewView):
    @operation(response=WorkSummarySerializer)
    def get(self) -> Any:
        """Get what the technical reviewer sees: the work on record, and what is missing."""
        submission = self.appointment.submissions.first()
        if submission is None:
            raise nothing_submitted(self.period)
        return work_summary(submission)


def _record_routes(key: str) -> list[URLPattern]:
    name = key.replace("_", "-")
    model = RECORD_KINDS[key].model
    meta = type(
        "Meta", (), {"model": model, "fields": ("id", "version", *RECORD_KINDS[key].fields)}
    )
    serializer_class = type(f"{model.__name__}Serializer", (StrictModelSerializer,), {"Meta": meta})

    class ListView(ReviewView):
        @operation(list_of=serializer_class)
        def get(self) -> Any:
            """List the team's records of this kind."""
            return model.objects.filter(appointment=self.appointment)

        @operation(request=serializer_class, response=serializer_class, status=201)
        def post(self) -> Any:
            """Add a record."""
            return fieldwork.save_record(self.user, self.period, model, self.validated_data)

    class DetailView(ReviewView):
        def record(self, record_id: int) -> Any:
            return get_object_or_404(model, appointment=self.appointment, pk=record_id)

        @operation(response=serializer_class)
        def get(self, record_id: int) -> Any:
            """Get a record."""
            return self.record(record_id)

        @operation(request=serializer_class, response=serializer_class)
        def put(self, record_id: int) -> Any:
            """Change a record."""
            record = self.record(record_id)
            return fieldwork.save_record(
                self.user,
                self.period,
                model,
                self.validated_data,
                record.pk,
                version=self.expected_version(),
            )

        @operation()
        def delete(self, record_id: int) -> None:
            """Remove a record."""
            self.require_unchanged(self.record(record_id))
            fieldwork.remove_record(self.user, self.period, model, record_id)

    ListView.operation_name = f"{model.__name__}s"
    DetailView.operation_name = model.__name__
    return [
        path(f"{name}s/", ListView.as_view(), name=f"api-{name}s"),
        path(f"{name}s/<int:record_id>/", DetailView.as_view(), name=f"api-{name}"),
    ]


period_urlpatterns = [
    path("checklist/", ChecklistView.as_view(), name="api-checklist"),
    path("checklist/conclude/", OpenItemsView.as_view(), name="api-conclude-checklist"),
    path("audit-plan/", AuditPlanView.as_view(), name="api-audit-plan"),
    *(route for key in RECORD_KINDS for route in _record_routes(key)),
    path("work-summary/", WorkSummaryView.as_view(), name="api-work-summary"),
]
