from django.urls import URLPattern, include, path

from reports.verification.review import downloads
from reports.verification.review.record_kinds import RECORD_KINDS
from reports.verification.review.views import analyses, checklist, records, sources


def _records(key: str) -> list[URLPattern]:
    listed = f"desk/{key.replace('_', '-')}s/"
    one = f"{listed}<int:record_id>/"
    options = {"key": key}
    return [
        path(f"{listed}new/", records.edit_record, options, name=f"new_{key}"),
        path(one, records.edit_record, options, name=f"edit_{key}"),
        path(f"{one}remove/", records.remove_record, options, name=f"remove_{key}"),
    ]


_period = [
    path("desk/", checklist.desk, name="desk"),
    path("desk/records/", records.records, name="desk_records"),
    path("desk/plan/", records.plan, name="desk_plan"),
    *(route for key in RECORD_KINDS for route in _records(key)),
    path("desk/registered-project/", sources.registered_project, name="desk_registered"),
    path(
        "desk/registered-project/design/",
        sources.registered_file,
        {"download": downloads.download_registered_design},
        name="registered_design_file",
    ),
    path(
        "desk/registered-project/validation-report/",
        sources.registered_file,
        {"download": downloads.download_validation_report},
        name="validation_report_file",
    ),
    path("desk/meters-and-imports/", sources.data_sources, name="desk_data_sources"),
    path("desk/ranking/", analyses.ranking, name="desk_ranking"),
    path("desk/samples/", analyses.sample, name="desk_sample"),
    path("desk/samples/<int:analysis_id>/", analyses.drawn, name="desk_drawn"),
    path("desk/trials/", analyses.trial, name="desk_trial"),
    path("desk/recalculation/", analyses.recalculation, name="desk_recalculation"),
    path("comparison/", analyses.comparison, name="comparison"),
    path("comparison.csv", analyses.comparison_csv, name="comparison_csv"),
]

urlpatterns = [path("projects/<int:project_id>/periods/<int:period_id>/", include(_period))]
