from django.urls import URLPattern, include, path

from reports.desk import analysis_views, views


def _records(kind: str) -> list[URLPattern]:
    one, options = f"desk/{kind}s/<int:record_id>/", {"kind": kind}
    return [
        path(f"desk/{kind}s/new/", views.edit_record, options, name=f"new_{kind}"),
        path(one, views.edit_record, options, name=f"edit_{kind}"),
        path(f"{one}remove/", views.remove_record, options, name=f"remove_{kind}"),
    ]


_period = [
    path("desk/", views.desk, name="desk"),
    path("desk/records/", views.records, name="desk_records"),
    *_records("visit"),
    *_records("interview"),
    path("desk/ranking/", analysis_views.ranking, name="desk_ranking"),
    path("desk/samples/", analysis_views.sample, name="desk_sample"),
    path("desk/samples/<int:analysis_id>/", analysis_views.drawn, name="desk_drawn"),
    path("desk/trials/", analysis_views.trial, name="desk_trial"),
    path("desk/recalculation/", analysis_views.recalculation, name="desk_recalculation"),
    path("comparison/", analysis_views.comparison, name="comparison"),
    path("comparison.csv", analysis_views.comparison_csv, name="comparison_csv"),
]

urlpatterns = [path("projects/<int:project_id>/periods/<int:period_id>/", include(_period))]
