from importlib import import_module

from django.urls import URLPattern, URLResolver, include, path

from cdmportal.api import reference

# In the order of the work, which the OpenAPI document keeps.
_SUBJECTS = (
    *("methodologies", "projects", "plant", "grid_factors", "design", "registration", "series"),
    *("imports", "batches", "evidence", "periods", "yearly_checks", "calculations", "jobs"),
    *("documents", "appointments", "submissions", "steps", "findings", "desk", "analyses"),
    *("records", "team", "inbox", "portfolio", "search"),
)
# A subject's module has any of these lists of routes.
_PREFIXES = {
    "urlpatterns": "",
    "in_project": "projects/<int:project_id>/",
    "in_period": "projects/<int:project_id>/periods/<int:period_id>/",
}
_modules = [vars(import_module(f"cdmportal.api.resources.{name}")) for name in _SUBJECTS]
_v1: list[URLPattern | URLResolver] = [
    path("schema/", reference.SchemaView.as_view(), name="api-schema"),
    path("docs/", reference.docs, name="api-docs"),
    *(
        path(prefix, include(module[key]))
        for module in _modules
        for key, prefix in _PREFIXES.items()
        if key in module
    ),
]

urlpatterns = [path("api/v1/", include(_v1))]
