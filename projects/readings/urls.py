from django.urls import URLPattern, URLResolver, include, path

from projects.readings.views import drafts, month, overview, series, uploads

_upload = [
    path("", uploads.upload, name="upload"),
    path("file/", uploads.upload_file, name="upload_file"),
    path("confirm/", uploads.confirm_upload, name="confirm_upload"),
    path("discard/", uploads.discard_upload, name="discard_upload"),
    path("withdraw/", uploads.withdraw_upload, name="withdraw_upload"),
]
_series = [
    path("", series.series, name="series"),
    path("chart/", series.series_chart, name="series_chart"),
]
_project: list[URLPattern | URLResolver] = [
    path("readings/", overview.readings, name="readings"),
    path("readings/template/", overview.template, name="template"),
    path("readings/type/", overview.type_readings, name="type_readings"),
    path("readings/month/", month.month, name="month"),
    path("uploads/drafts/", drafts.drafts, name="drafts"),
    path("uploads/", uploads.new_upload, name="new_upload"),
    path("uploads/<int:upload_id>/", include(_upload)),
    path("series/<int:series_id>/", include(_series)),
    path("periods/<int:period_id>/readings/", overview.period_readings, name="period_readings"),
]

urlpatterns = [path("projects/<int:project_id>/", include(_project))]
