"""Registration, the changes after it, and renewal."""

from typing import Any

from django.shortcuts import get_object_or_404
from django.urls import path
from rest_framework import serializers

from calculations.assessment.crediting import RENEWAL
from cdmportal.api.errors import ProblemSerializer
from cdmportal.api.fields import (
    DayField,
    JsonObjectField,
    NameField,
    ReasonField,
    ReasonSerializer,
    StrictModelSerializer,
    StrictSerializer,
    TextListField,
)
from cdmportal.api.questionnaires import DesignTableSerializer, validate_answers
from cdmportal.api.resources.methodologies import DeclarationField
from cdmportal.api.resources.projects import ProjectSerializer
from cdmportal.api.views import ProjectView, operation
from projects.access.rules import Right
from projects.project.renewal import renew
from projects.registration import changes
from projects.registration.approvals import record_approval
from projects.registration.fixed_values import fixed_values
from projects.registration.models import Change, ChangeApproval, Renewal
from reports.design.registration import register, registration_problems


class FixedValueSerializer(serializers.Serializer):
    name = serializers.CharField(source="label")
    text = serializers.CharField(allow_blank=True)


class DifferenceSerializer(serializers.Serializer):
    name = serializers.CharField(source="label")
    old = serializers.CharField(allow_blank=True)
    new = serializers.CharField(allow_blank=True)


class RegistrationDetailsSerializer(StrictSerializer):
    reference_number = serializers.CharField(max_length=40)
    registered_on = DayField()
    pdd_version = serializers.CharField(max_length=60)
    reason = ReasonField()
    version = serializers.IntegerField(
        read_only=True, help_text="0 until the project is registered."
    )
    validated_version = serializers.IntegerField(
        read_only=True,
        allow_null=True,
        help_text="Null if the design wasn't validated in the portal.",
    )
    obstacles = ProblemSerializer(many=True, read_only=True, help_text="What stops registration.")
    fixed = FixedValueSerializer(
        many=True, read_only=True, help_text="The current values of all that registration fixes."
    )
    unrecorded = DifferenceSerializer(
        many=True,
        read_only=True,
        help_text="Fixed values that differ from the registered ones, with no change on record.",
    )


class RegistrationSerializer(RegistrationDetailsSerializer):
    reference_number = serializers.CharField(allow_blank=True)
    registered_on = DayField(allow_null=True)
    pdd_version = serializers.CharField(allow_blank=True)


class ChangeApprovalSerializer(StrictModelSerializer):
    day = DayField(
        required=False, allow_null=True, help_text="The day of the request or of the decision."
    )
    author = NameField()

    class Meta:
        model = ChangeApproval
        fields = ("status", "day", "reference", "author", "recorded_at")
        read_only_fields = ("recorded_at",)


class ChangeSerializer(StrictModelSerializer, ReasonSerializer):
    changed_on = DayField(source="day")
    rows = DifferenceSerializer(many=True, read_only=True)
    author = NameField()
    approval = ChangeApprovalSerializer(read_only=True, allow_null=True)

    class Meta:
        model = Change
        fields = ("number", "changed_on", "reason", "rows", "author", "recorded_at", "approval")
        read_only_fields = ("number", "recorded_at")


class RenewalCheckSerializer(serializers.Serializer):
    findings = TextListField()
    tables = DesignTableSerializer(many=True)


class RenewalSerializer(serializers.Serializer):
    questions = DeclarationField()
    check = RenewalCheckSerializer(
        allow_null=True, help_text="Null until the crediting period is renewed."
    )
    predecessor = serializers.IntegerField(
        allow_null=True,
        help_text="The project of the previous crediting period, if you may see it.",
    )
    successor = serializers.IntegerField(
        allow_null=True, help_text="The project of the next crediting period, if you may see it."
    )


class RenewingSerializer(StrictSerializer):
    answers = JsonObjectField(help_text="The answers, as `questions` declares them.")


class RegistrationView(ProjectView):
    write_right = Right.MANAGE

    def registration_status(self) -> dict[str, Any]:
        project = self.project
        registration = changes.registration_of(project)
        return {
            "version": registration.version if registration else 0,
            "reference_number": project.reference_number,
            "pdd_version": project.pdd_version,
            "registered_on": registration and registration.registered_on,
            "validated_version": registration and registration.validated_version,
            "obstacles": [] if registration else registration_problems(project),
            "fixed": list(fixed_values(project).values()),
            "unrecorded": changes.unrecorded_changes(project),
        }

    @operation(response=RegistrationSerializer)
    def get(self) -> Any:
        """Get the registration, or what stops it, and the values that it fixes."""
        return self.registration_status()

    @operation(request=RegistrationDetailsSerializer, response=RegistrationSerializer)
    def put(self) -> Any:
        """Record the registration, which can't be undone. With a `reason`, correct it."""
        register(self.user, self.project, **self.validated_data, version=self.expected_version())
        self.project.refresh_from_db()
        return self.registration_status()


class ChangesView(ProjectView):
    @operation(list_of=ChangeSerializer)
    def get(self) -> Any:
        """List the post-registration changes."""
        return self.project.changes.select_related("author").prefetch_related("approvals__author")

    @operation(request=ChangeSerializer, response=ChangeSerializer, status=201)
    def post(self) -> Any:
        """Put on record all that the registration lists as `unrecorded_changes`.

        Details, parameters, plant and estimate change on their own routes, with `changed_on`.
        """
        return changes.record_change(self.user, self.project, **self.validated_data)


class ChangeApprovalView(ProjectView):
    @operation(request=ChangeApprovalSerializer, response=ChangeApprovalSerializer, status=201)
    def post(self, change_number: int) -> Any:
        """Record where a change stands with the registry. The latest record counts."""
        change = get_object_or_404(self.project.changes, number=change_number)
        return record_approval(self.user, self.project, change.number, **self.validated_data)


class RenewalView(ProjectView):
    write_right = Right.MANAGE

    @operation(response=RenewalSerializer)
    def get(self) -> Any:
        """Get the questions of TOOL11, and the crediting periods before and after this one."""
        project = self.project
        visible = self.projects().values_list("pk", flat=True)
        renewal = Renewal.objects.filter(predecessor=project).first()
        return {
            "questions": RENEWAL.group,
            "check": renewal and renewal.check_made,
            "predecessor": visible.filter(renewed_as__successor=project).first(),
            "successor": visible.filter(renewal_of__predecessor=project).first(),
        }

    @operation(request=RenewingSerializer, response=ProjectSerializer, status=201)
    def post(self) -> Any:
        """Open the next crediting period as a new project. The check must pass."""
        self.require_unlimited_token()
        return renew(
            self.user, self.project, validate_answers(RENEWAL, self.validated_data["answers"])
        )


project_urlpatterns = [
    path("registration/", RegistrationView.as_view(), name="api-registration"),
    path("changes/", ChangesView.as_view(), name="api-changes"),
    path(
        "changes/<int:change_number>/approval/",
        ChangeApprovalView.as_view(),
        name="api-change-approval",
    ),
    path("renewal/", RenewalView.as_view(), name="api-renewal"),
]
