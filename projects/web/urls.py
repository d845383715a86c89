from django.urls import path

from projects.web.progress import progress

urlpatterns = [path("projects/<int:project_id>/jobs/<uuid:job_id>/", progress, name="progress")]
