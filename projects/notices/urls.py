from django.urls import path

from projects.notices import views

urlpatterns = [
    path("notifications/", views.notifications, name="notifications"),
    path("notifications/<int:notification_id>/", views.open_notification, name="open_notification"),
    path(
        "notifications/<int:notification_id>/read-up-to/",
        views.read_notifications,
        name="read_notifications",
    ),
    path(
        "projects/<int:project_id>/periods/<int:period_id>/comments/",
        views.discussion,
        name="discussion",
    ),
]
