from django.urls import path

from projects.comments import views

urlpatterns = [
    path(
        "projects/<int:project_id>/periods/<int:period_id>/comments/",
        views.discussion,
        name="discussion",
    ),
]
