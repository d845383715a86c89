from django.urls import URLPattern, URLResolver, include, path

from projects.details import views as details
from projects.evidence import views as evidence
from projects.grids import views as grids
from projects.periods import views as periods
from projects.plant import meter_views
from projects.plant import views as plant
from projects.readings import draft_views, month_views, series_views, upload_views
from projects.readings import views as readings
from projects.web.progress import progress

_period = [
    path("dates/", periods.edit_period, name="edit_period"),
    path("delete/", periods.delete_period, name="delete_period"),
    path("readings/", readings.period_readings, name="period_readings"),
    path("calculate/", periods.calculate, name="calculate"),
    path("answer/", periods.answer, name="answer"),
    path("case.zip", periods.export_case, name="export_case"),
]
_upload = [
    path("", upload_views.upload, name="upload"),
    path("file/", upload_views.upload_file, name="upload_file"),
    path("confirm/", upload_views.confirm_upload, name="confirm_upload"),
    path("discard/", upload_views.discard_upload, name="discard_upload"),
    path("withdraw/", upload_views.withdraw_upload, name="withdraw_upload"),
]
_series = [
    path("", series_views.series, name="series"),
    path("chart/", series_views.series_chart, name="series_chart"),
    path("settings/", series_views.series_settings, name="series_settings"),
    path("companion/", series_views.add_companion, name="add_companion"),
    path("adjust/", series_views.adjust, name="adjust"),
    path(
        "adjustments/<int:adjustment_id>/withdraw/",
        series_views.withdraw_adjustment,
        name="withdraw_adjustment",
    ),
]
_project: list[URLPattern | URLResolver] = [
    path("", details.overview, name="project"),
    path("details/", details.details, name="details"),
    path("estimate/", details.estimate, name="estimate"),
    path("jobs/<uuid:job_id>/", progress, name="progress"),
    path("parameters/", plant.parameters, name="parameters"),
    path("plant/", plant.plant, name="plant"),
    path("meters/", meter_views.meters, name="meters"),
    path("plant/<slug:key>/new/", plant.entry, name="new_entry"),
    path("plant/<slug:key>/<int:entry_id>/", plant.entry, name="entry"),
    path("plant/<slug:key>/<int:entry_id>/delete/", plant.delete_entry, name="delete_entry"),
    path("readings/", readings.readings, name="readings"),
    path("readings/template/", readings.template, name="template"),
    path("readings/type/", readings.type_readings, name="type_readings"),
    path("readings/month/", month_views.month, name="month"),
    path("uploads/drafts/", draft_views.drafts, name="drafts"),
    path("uploads/", upload_views.new_upload, name="new_upload"),
    path("uploads/<int:upload_id>/", include(_upload)),
    path("series/<int:series_id>/", include(_series)),
    path("evidence/", evidence.evidence_list, name="evidence"),
    path("evidence/<int:evidence_id>/", evidence.evidence_file, name="evidence_file"),
    path("evidence/<int:evidence_id>/remove/", evidence.remove_evidence, name="remove_evidence"),
    path("periods/new/", periods.new_period, name="new_period"),
    path("periods/<int:period_id>/", include(_period)),
]

urlpatterns = [
    path("projects/", details.project_list, name="projects"),
    path("projects/new/", details.new_project, name="new_project"),
    path("projects/import/", details.import_project, name="import_project"),
    path("projects/<int:project_id>/", include(_project)),
    path("", include("projects.people.urls")),
    path("", include("projects.audit.urls")),
    path("", include("projects.notices.urls")),
    path("", include("projects.tokens.urls")),
    path("grid-factors/", grids.grid_factors, name="grid_factors"),
    path("grid-factors/new/", grids.edit_grid_factor, name="new_grid_factor"),
    path("grid-factors/<int:factor_id>/edit/", grids.edit_grid_factor, name="edit_grid_factor"),
]
