from django.urls import URLPattern, URLResolver, include, path

from projects.readings import draft_views, month_views, series_views, upload_views, views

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
    path("readings/", views.readings, name="readings"),
    path("readings/template/", views.template, name="template"),
    path("readings/type/", views.type_readings, name="type_readings"),
    path("readings/month/", month_views.month, name="month"),
    path("uploads/drafts/", draft_views.drafts, name="drafts"),
    path("uploads/", upload_views.new_upload, name="new_upload"),
    path("uploads/<int:upload_id>/", include(_upload)),
    path("series/<int:series_id>/", include(_series)),
    path("periods/<int:period_id>/readings/", views.period_readings, name="period_readings"),
]

urlpatterns = [path("projects/<int:project_id>/", include(_project))]
