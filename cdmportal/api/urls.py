from django.urls import URLPattern, URLResolver, include, path

from cdmportal.api import reference
from cdmportal.api.resources import (
    batches,
    calculations,
    evidence,
    grid_factors,
    imports,
    jobs,
    methodologies,
    periods,
    plant,
    projects,
    series,
)

_OF_A_PROJECT = (projects, plant, series, imports, batches, evidence, periods, calculations, jobs)
_in_project = [route for resource in _OF_A_PROJECT for route in resource.in_project]
_v1: list[URLPattern | URLResolver] = [
    path("schema/", reference.SchemaView.as_view(), name="api-schema"),
    path("docs/", reference.docs, name="api-docs"),
    *methodologies.urlpatterns,
    *grid_factors.urlpatterns,
    *projects.urlpatterns,
    path("projects/<int:project_id>/", include(_in_project)),
]

urlpatterns = [path("api/v1/", include(_v1))]
