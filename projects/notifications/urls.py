from django.urls import path

from projects.notifications import views

urlpatterns = [
    path("notifications/", views.notifications, name="notifications"),
    path("notifications/<int:notification_id>/", views.open_notification, name="open_notification"),
    path(
        "notifications/<int:notification_id>/read-up-to/",
        views.read_notifications,
        name="read_notifications",
    ),
]
