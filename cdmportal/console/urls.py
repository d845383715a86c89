from django.urls import path

from cdmportal.console import views

urlpatterns = [
    path("", views.overview, name="console"),
    path("jobs/", views.job_list, name="console_jobs"),
    path("jobs/<uuid:job_id>/cancel/", views.cancel_job, name="console_cancel_job"),
    path("organisations/", views.organisations, name="console_organisations"),
    path(
        "organisations/<int:organisation_id>/invite/",
        views.invite_again,
        name="console_invite_again",
    ),
]
