from django.urls import URLPattern, include, path

from reports.verification.review.views import analyses, checklist


def _records(kind: str) -> list[URLPattern]:
    one = f"desk/{kind}s/<int:record_id>/"
    options = {"kind": kind}
    return [
        path(f"desk/{kind}s/new/", checklist.edit_record, options, name=f"new_{kind}"),
        path(one, checklist.edit_record, options, name=f"edit_{kind}"),
        path(f"{one}remove/", checklist.remove_record, options, name=f"remove_{kind}"),
    ]


_period = [
    path("desk/", checklist.desk, name="desk"),
    path("desk/records/", checklist.records, name="desk_records"),
    *_records("visit"),
    *_records("interview"),
    path("desk/ranking/", analyses.ranking, name="desk_ranking"),
    path("desk/samples/", analyses.sample, name="desk_sample"),
    path("desk/samples/<int:analysis_id>/", analyses.drawn, name="desk_drawn"),
    path("desk/trials/", analyses.trial, name="desk_trial"),
    path("desk/recalculation/", analyses.recalculation, name="desk_recalculation"),
    path("comparison/", analyses.comparison, name="comparison"),
    path("comparison.csv", analyses.comparison_csv, name="comparison_csv"),
]

urlpatterns = [path("projects/<int:project_id>/periods/<int:period_id>/", include(_period))]
