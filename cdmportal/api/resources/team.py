"""A project's people and their comments."""

from typing import Any

from django.db.models import Q
from django.shortcuts import get_object_or_404
from django.urls import path
from rest_framework import serializers

from cdmportal.api.fields import Id, Person, Record, StrictSerializer
from cdmportal.api.views import ProjectView, VerificationView, operation
from projects.access.rules import Right
from projects.accounts.models import User
from projects.comments import services as comments
from projects.comments.models import Comment
from projects.common.errors import input_error
from projects.plant.models import Facility, Recipient
from projects.teams import services as roles
from projects.teams.models import Membership


class MemberSerializer(StrictSerializer):
    id = serializers.IntegerField(read_only=True)
    name = Person(source="user")
    email = serializers.EmailField(source="user.email")
    role = serializers.ChoiceField(Membership.Role.choices)
    facility = Id(source="facility_id", required=False, allow_null=True)
    recipient = Id(
        source="recipient_id",
        required=False,
        allow_null=True,
        help_text="A data provider serves this, or a facility.",
    )


class CommentSerializer(Record):
    author = Person()
    text = serializers.CharField(max_length=10_000)

    class Meta:
        model = Comment
        fields = ("id", "author", "text", "audience", "created_at")
        read_only_fields = ("created_at",)


class MembersView(ProjectView):
    to_change = Right.MANAGE

    @operation(lists=MemberSerializer)
    def get(self) -> Any:
        """List the proponent's team."""
        return self.project.memberships.select_related("user").order_by("pk")

    @operation(takes=MemberSerializer, gives=MemberSerializer)
    def post(self) -> Any:
        """Give a colleague a role, or change a member's. Others are invited in the portal."""
        project, given = self.project, self.given
        known = User.objects.filter(
            Q(organisation=project.organisation) | Q(memberships__project=project)
        )
        user = known.filter(email=given["user"]["email"].lower()).first()
        if user is None:
            message = "No colleague or member has it."
            raise input_error("email", message, "Invite them in the portal.", "email")
        served: list[Any] = [
            get_object_or_404(model, project=project, pk=given[key])
            for model, key in ((Facility, "facility_id"), (Recipient, "recipient_id"))
            if given.get(key)
        ]
        if len(served) > 1:
            raise input_error("recipient", "A facility is given too.", "Give one.", "recipient")
        return roles.set_role(self.user, project, user, given["role"], *served)


class MemberView(ProjectView):
    to_change = Right.VIEW_PROJECT

    @operation()
    def delete(self, membership_id: int) -> None:
        """Take a role away. An owner removes anyone, and anyone may leave."""
        membership = get_object_or_404(self.project.memberships, pk=membership_id)
        roles.remove_member(self.user, membership)


class CommentsView(VerificationView):
    @operation(lists=CommentSerializer)
    def get(self) -> Any:
        """List the period's comments that you may read, newest first."""
        return comments.comments_for(self.access, self.period)

    @operation(takes=CommentSerializer, gives=CommentSerializer, status=201)
    def post(self) -> Any:
        """Comment on a period. Write @ and a reader's name to notify them."""
        return comments.add_comment(self.user, self.period, **self.given)


in_project = [
    path("members/", MembersView.as_view(), name="api-members"),
    path("members/<int:membership_id>/", MemberView.as_view(), name="api-member"),
]
in_period = [path("comments/", CommentsView.as_view(), name="api-comments")]
