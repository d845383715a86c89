from django.urls import include, path

from projects.adjustments import views

_series = [
    path("settings/", views.series_settings, name="series_settings"),
    path("parts/", views.series_parts, name="series_parts"),
    path("companion/", views.add_companion, name="add_companion"),
    path("adjust/", views.adjust, name="adjust"),
    path(
        "adjustments/<int:adjustment_id>/withdraw/",
        views.withdraw_adjustment,
        name="withdraw_adjustment",
    ),
]

urlpatterns = [path("projects/<int:project_id>/series/<int:series_id>/", include(_series))]
