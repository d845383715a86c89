from django.urls import URLPattern, URLResolver, include, path

from reports.submissions import views
from reports.submissions.actions import ACTIONS
from reports.submissions.monitoring import views as monitoring

_version = [
    path("", views.version, name="version"),
    path("documents/<slug:kind>/", views.document, name="version_document"),
    path("evidence/<int:position>/", views.evidence, name="version_evidence"),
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
    path("projects/<int:project_id>/ledger/", monitoring.ledger, name="ledger"),
    path("projects/<int:project_id>/ledger.csv", monitoring.ledger_csv, name="ledger_csv"),
]
