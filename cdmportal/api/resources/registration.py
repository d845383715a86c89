"""Registration, the changes after it, and renewal."""

from typing import Any

from django.urls import path
from rest_framework import serializers

from calculations.assessment.crediting import RENEWAL
from cdmportal.api.errors import ProblemSerializer
from cdmportal.api.fields import (
    Day,
    Document,
    Person,
    Reason,
    ReasonSerializer,
    Record,
    StrictSerializer,
    Texts,
)
from cdmportal.api.questionnaires import OutcomeTableSerializer, checked_answers
from cdmportal.api.resources.methodologies import Declaration
from cdmportal.api.resources.projects import ProjectSerializer
from cdmportal.api.views import ProjectView, operation
from projects.access.rules import Right
from projects.project.renewal import renew
from projects.registration import changes
from projects.registration.fixed_values import fixed_values
from projects.registration.models import Change, Renewal
from reports.design.registration import obstacles, register


class FixedValueSerializer(serializers.Serializer):
    name = serializers.CharField(source="label")
    text = serializers.CharField(allow_blank=True)


class DifferenceSerializer(serializers.Serializer):
    name = serializers.CharField(source="label")
    old = serializers.CharField(allow_blank=True)
    new = serializers.CharField(allow_blank=True)


class RegistrationDetailsSerializer(StrictSerializer):
    reference_number = serializers.CharField(max_length=40)
    registered_on = Day()
    pdd_version = serializers.CharField(max_length=60)
    reason = Reason()
    version = serializers.IntegerField(read_only=True, help_text="0 until it is registered.")
    validated_version = serializers.IntegerField(
        read_only=True, allow_null=True, help_text="Null if it wasn't validated in the portal."
    )
    obstacles = ProblemSerializer(many=True, read_only=True, help_text="What stops registration.")
    fixed = FixedValueSerializer(many=True, read_only=True, help_text="As it stands now.")
    unrecorded = DifferenceSerializer(
        many=True, read_only=True, help_text="What has moved with no change on record."
    )


class RegistrationSerializer(RegistrationDetailsSerializer):
    reference_number = serializers.CharField(allow_blank=True)
    registered_on = Day(allow_null=True)
    pdd_version = serializers.CharField(allow_blank=True)


class ChangeSerializer(Record, ReasonSerializer):
    changed_on = Day(source="day")
    rows = DifferenceSerializer(many=True, read_only=True)
    author = Person()

    class Meta:
        model = Change
        fields = ("number", "changed_on", "reason", "rows", "author", "recorded_at")
        read_only_fields = ("number", "recorded_at")


class RenewalCheckSerializer(serializers.Serializer):
    findings = Texts()
    tables = OutcomeTableSerializer(many=True)


class RenewalSerializer(serializers.Serializer):
    questions = Declaration()
    check = RenewalCheckSerializer(allow_null=True, help_text="Null until it is renewed.")
    predecessor = serializers.IntegerField(allow_null=True, help_text="If you may see it.")
    successor = serializers.IntegerField(allow_null=True, help_text="If you may see it.")


class RenewingSerializer(StrictSerializer):
    answers = Document(help_text="As `questions` declares them.")


class RegistrationView(ProjectView):
    to_change = Right.MANAGE

    def standing(self) -> dict[str, Any]:
        project = self.project
        found = changes.registration_of(project)
        return {
            "version": found.version if found else 0,
            "reference_number": project.reference_number,
            "pdd_version": project.pdd_version,
            "registered_on": found and found.registered_on,
            "validated_version": found and found.validated_version,
            "obstacles": [] if found else obstacles(project),
            "fixed": list(fixed_values(project).values()),
            "unrecorded": changes.unrecorded(project),
        }

    @operation(gives=RegistrationSerializer)
    def get(self) -> Any:
        """Get the registration, or what stops it, and the values that it fixes."""
        return self.standing()

    @operation(takes=RegistrationDetailsSerializer, gives=RegistrationSerializer)
    def put(self) -> Any:
        """Record the registration, which can't be undone. With a `reason`, correct it."""
        register(self.user, self.project, **self.given, version=self.version())
        self.project.refresh_from_db()
        return self.standing()


class ChangesView(ProjectView):
    @operation(lists=ChangeSerializer)
    def get(self) -> Any:
        """List the post-registration changes."""
        return self.project.changes.select_related("author")

    @operation(takes=ChangeSerializer, gives=ChangeSerializer, status=201)
    def post(self) -> Any:
        """Put on record all that the registration lists as `unrecorded`.

        Details, parameters, plant and estimate change on their own routes, with `changed_on`.
        """
        return changes.record_change(self.user, self.project, **self.given)


class RenewalView(ProjectView):
    to_change = Right.MANAGE

    @operation(gives=RenewalSerializer)
    def get(self) -> Any:
        """Get the questions of TOOL11, and the crediting periods before and after this one."""
        project, visible = self.project, self.projects().values_list("pk", flat=True)
        renewal = Renewal.objects.filter(predecessor=project).first()
        return {
            "questions": RENEWAL.group,
            "check": renewal and renewal.check_made,
            "predecessor": visible.filter(renewed_as__successor=project).first(),
            "successor": visible.filter(renewal_of__predecessor=project).first(),
        }

    @operation(takes=RenewingSerializer, gives=ProjectSerializer, status=201)
    def post(self) -> Any:
        """Open the next crediting period as a new project. The check must pass."""
        self.require_unlimited_token()
        return renew(self.user, self.project, checked_answers(RENEWAL, self.given["answers"]))


in_project = [
    path("registration/", RegistrationView.as_view(), name="api-registration"),
    path("changes/", ChangesView.as_view(), name="api-changes"),
    path("renewal/", RenewalView.as_view(), name="api-renewal"),
]
