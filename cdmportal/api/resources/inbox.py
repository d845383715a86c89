"""What has happened, and what waits for a user, across projects."""

from typing import Any

from django.urls import path
from rest_framework import serializers

from cdmportal.api.fields import StrictModelSerializer, StrictSerializer
from cdmportal.api.views import ApiView, operation
from cdmportal.dashboard.home.waiting import waiting_for
from projects.notifications.models import Notification
from projects.notifications.services import mark_as_read


class NotificationSerializer(StrictModelSerializer):
    class Meta:
        model = Notification
        fields = ("id", "project", "text", "url", "created_at", "is_read")


class NotificationQuery(StrictSerializer):
    is_read = serializers.BooleanField(required=False)


class MarkAsReadSerializer(StrictSerializer):
    and_earlier = serializers.BooleanField(default=False)


class TaskSerializer(serializers.Serializer):
    heading = serializers.CharField()
    project = serializers.IntegerField(source="project.pk")
    text = serializers.CharField()
    url = serializers.CharField(help_text="The task's page in the portal.")
    due = serializers.DateField(allow_null=True)


class NotificationsView(ApiView):
    @operation(query=NotificationQuery, list_of=NotificationSerializer)
    def get(self) -> Any:
        """List your notifications, newest first."""
        return self.user.notifications.all()


class MarkAsReadView(ApiView):
    @operation(request=MarkAsReadSerializer)
    def post(self, notification_id: int) -> None:
        """Mark a notification as read, and optionally all earlier notifications."""
        mark_as_read(self.user, notification_id, and_earlier=self.validated_data["and_earlier"])


class TasksView(ApiView):
    @operation(list_of=TaskSerializer)
    def get(self) -> Any:
        """List what waits for you: reviews, findings, unfinished imports and calibrations."""
        waiting = waiting_for(self.user).items()
        return [
            {
                "heading": heading,
                "project": task.project,
                "text": task.text,
                "url": task.url,
                "due": task.due,
            }
            for heading, tasks in waiting
            for task in tasks
        ]


urlpatterns = [
    path("notifications/", NotificationsView.as_view(), name="api-notifications"),
    path(
        "notifications/<int:notification_id>/read/",
        MarkAsReadView.as_view(),
        name="api-read-notification",
    ),
    path("tasks/", TasksView.as_view(), name="api-tasks"),
]
