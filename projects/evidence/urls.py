from django.urls import include, path

from projects.evidence import views

_evidence = [
    path("", views.evidence_list, name="evidence"),
    path("<int:evidence_id>/", views.evidence_file, name="evidence_file"),
    path("<int:evidence_id>/remove/", views.remove_evidence, name="remove_evidence"),
]

urlpatterns = [path("projects/<int:project_id>/evidence/", include(_evidence))]
