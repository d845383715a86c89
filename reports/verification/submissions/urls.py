from django.urls import URLPattern, URLResolver, include, path

from reports.verification.actions import ACTIONS
from reports.verification.submissions import design_views, views

_version = [
    path("", views.version, name="version"),
    path("documents/<slug:kind>/", views.document, name="version_document"),
    path("evidence/<int:position>/", views.evidence, name="version_evidence"),
    path("design/", design_views.version_design, name="version_design"),
    path("rebuild/", views.rebuild, name="rebuild_version"),
]
_steps = [
    path(f"{action.name.replace('_', '-')}/", views.act, {"action": action}, name=action.name)
    for action in ACTIONS
]
_period: list[URLPattern | URLResolver] = [
    path("verification/", views.verification, name="verification"),
    path("verification/", include(_steps)),
    path("versions/<int:number>/", include(_version)),
]

urlpatterns = [
    path("projects/<int:project_id>/periods/<int:period_id>/", include(_period)),
]
