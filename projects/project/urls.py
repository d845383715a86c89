from django.urls import URLPattern, URLResolver, include, path

from projects.project.views import archiving, details, job_progress, periods

_project = [
    path("periods/", periods.period_list, name="periods"),
    path("details/", details.details, name="details"),
    path("estimate/", details.estimate, name="estimate"),
    path("archive/", archiving.archive, name="archive_project"),
    path("unarchive/", archiving.unarchive, name="unarchive_project"),
    path("delete/", archiving.delete, name="delete_project"),
    path("jobs/<uuid:job_id>/", job_progress.progress, name="progress"),
    path("jobs/<uuid:job_id>/cancel/", job_progress.cancel, name="cancel_job"),
]

urlpatterns: list[URLPattern | URLResolver] = [
    path("projects/", details.project_list, name="projects"),
    path("projects/archived/", details.archived_projects, name="archived_projects"),
    path("projects/new/", details.new_project, name="new_project"),
    path("projects/import/", details.import_project, name="import_project"),
    path("projects/<int:project_id>/", include(_project)),
]
