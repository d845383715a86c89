from django.urls import path

from projects.audit import views

urlpatterns = [
    path("projects/<int:project_id>/log/", views.project_log, name="log"),
    path(
        "projects/<int:project_id>/periods/<int:period_id>/doe/log/",
        views.appointment_log,
        name="appointment_log",
    ),
    path("organisation/log/", views.organisation_log, name="organisation_log"),
]
