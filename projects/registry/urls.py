from django.urls import path

from projects.registry import views

urlpatterns = [
    path("projects/<int:project_id>/registry-history/", views.history, name="registry_history"),
    path(
        "projects/<int:project_id>/registry-history/remove/",
        views.remove_history,
        name="remove_registry_history",
    ),
]
