from django.urls import URLPattern, URLResolver, include, path

from projects.details import views

_project = [
    path("", views.overview, name="project"),
    path("details/", views.details, name="details"),
    path("estimate/", views.estimate, name="estimate"),
]

urlpatterns: list[URLPattern | URLResolver] = [
    path("projects/", views.project_list, name="projects"),
    path("projects/new/", views.new_project, name="new_project"),
    path("projects/import/", views.import_project, name="import_project"),
    path("projects/<int:project_id>/", include(_project)),
]
