"""A project's people and their comments."""

from typing import Any

from django.db.models import Q
from django.shortcuts import get_object_or_404
from django.urls import path
from rest_framework import serializers

from cdmportal.api.fields import IdField, NameField, StrictModelSerializer, StrictSerializer
from cdmportal.api.views import ProjectView, VerificationView, operation
from projects.access.comments import comments_for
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
    name = NameField(source="user")
    email = serializers.EmailField(source="user.email")
    role = serializers.ChoiceField(Membership.Role.choices)
    facility = IdField(source="facility_id", required=False, allow_null=True)
    recipient = IdField(
        source="recipient_id",
        required=False,
        allow_null=True,
        help_text="A data provider needs either a recipient or a facility.",
    )


class CommentSerializer(StrictModelSerializer):
    author = NameField()
    text = serializers.CharField(max_length=10_000)

    class Meta:
        model = Comment
        fields = ("id", "author", "text", "audience", "created_at")
        read_only_fields = ("created_at",)


class MembersView(ProjectView):
    write_right = Right.MANAGE

    @operation(list_of=MemberSerializer)
    def get(self) -> Any:
        """List the proponent's team."""
        return self.project.memberships.select_related("user").order_by("pk")

    @operation(request=MemberSerializer, response=MemberSerializer)
    def post(self) -> Any:
        """Give a colleague a role, or change a member's role. Invite others in the portal."""
        project = self.project
        data = self.validated_data
        candidates = User.objects.filter(
            Q(organisation=project.organisation) | Q(memberships__project=project)
        )
        user = candidates.filter(email=data["user"]["email"].lower()).first()
        if user is None:
            message = "No colleague or project member has this e-mail address."
            raise input_error("email", message, "Invite the person in the portal first.", "email")
        served: list[Any] = [
            get_object_or_404(model, project=project, pk=data[key])
            for model, key in ((Facility, "facility_id"), (Recipient, "recipient_id"))
            if data.get(key)
        ]
        if len(served) > 1:
            raise input_error(
                "recipient",
                "The request has both a facility and a recipient.",
                "Send only one of the two.",
                "recipient",
            )
        return roles.set_role(self.user, project, user, data["role"], *served)


class MemberView(ProjectView):
    write_right = Right.VIEW_PROJECT

    @operation()
    def delete(self, membership_id: int) -> None:
        """Take a role away. An owner removes anyone, and anyone may leave."""
        membership = get_object_or_404(self.project.memberships, pk=membership_id)
        roles.remove_member(self.user, membership)


class CommentsView(VerificationView):
    @operation(list_of=CommentSerializer)
    def get(self) -> Any:
        """List the period's comments that you may read, newest first."""
        return comments_for(self.access, self.period)

    @operation(request=CommentSerializer, response=CommentSerializer, status=201)
    def post(self) -> Any:
        """Comment on a period. Write @ and a reader's name to notify them."""
        return comments.add_comment(self.user, self.period, **self.validated_data)


project_urlpatterns = [
    path("members/", MembersView.as_view(), name="api-members"),
    path("members/<int:membership_id>/", MemberView.as_view(), name="api-member"),
]
period_urlpatterns = [path("comments/", CommentsView.as_view(), name="api-comments")]
