from django.urls import URLPattern, URLResolver, include, path

from cdmportal.api import reference
from cdmportal.api.resources import (
    analyses,
    appointments,
    batches,
    calculations,
    design,
    desk,
    documents,
    evidence,
    findings,
    grid_factors,
    imports,
    inbox,
    jobs,
    methodologies,
    periods,
    plant,
    portfolio,
    projects,
    records,
    registration,
    search,
    series,
    steps,
    submissions,
    team,
    yearly_checks,
)

_PROJECT = "projects/<int:project_id>/"
_PERIOD = "projects/<int:project_id>/periods/<int:period_id>/"

# The routes are in the order of a project's work, and the OpenAPI document keeps that order.
_version_1: list[URLPattern | URLResolver] = [
    path("schema/", reference.SchemaView.as_view(), name="api-schema"),
    path("docs/", reference.docs, name="api-docs"),
    path("", include(methodologies.urlpatterns)),
    path("", include(projects.urlpatterns)),
    path(_PROJECT, include(projects.project_urlpatterns)),
    path(_PROJECT, include(plant.project_urlpatterns)),
    path("", include(grid_factors.urlpatterns)),
    path(_PROJECT, include(design.project_urlpatterns)),
    path(_PROJECT, include(registration.project_urlpatterns)),
    path(_PROJECT, include(series.project_urlpatterns)),
    path(_PROJECT, include(imports.project_urlpatterns)),
    path(_PROJECT, include(batches.project_urlpatterns)),
    path(_PROJECT, include(evidence.project_urlpatterns)),
    path(_PROJECT, include(periods.project_urlpatterns)),
    path(_PERIOD, include(yearly_checks.period_urlpatterns)),
    path(_PROJECT, include(calculations.project_urlpatterns)),
    path(_PROJECT, include(jobs.project_urlpatterns)),
    path(_PERIOD, include(documents.period_urlpatterns)),
    path("", include(appointments.urlpatterns)),
    path(_PERIOD, include(appointments.period_urlpatterns)),
    path(_PERIOD, include(submissions.period_urlpatterns)),
    path(_PERIOD, include(steps.period_urlpatterns)),
    path(_PERIOD, include(findings.period_urlpatterns)),
    path(_PERIOD, include(desk.period_urlpatterns)),
    path(_PERIOD, include(analyses.period_urlpatterns)),
    path("", include(records.urlpatterns)),
    path(_PROJECT, include(records.project_urlpatterns)),
    path(_PERIOD, include(records.period_urlpatterns)),
    path(_PROJECT, include(team.project_urlpatterns)),
    path(_PERIOD, include(team.period_urlpatterns)),
    path("", include(inbox.urlpatterns)),
    path("", include(portfolio.urlpatterns)),
    path("", include(search.urlpatterns)),
]

urlpatterns = [path("api/v1/", include(_version_1))]
