from django.urls import include, path

from reports.results import grid_views, views

_calculation = [
    path("", views.calculation, name="calculation"),
    path("figures/<int:node_id>/", views.figure, name="figure"),
    path("case.zip", views.run_case, name="run_case"),
    path("file/", views.run_file, name="run_file"),
]
_grid_factor = [
    path("", grid_views.grid_factor, name="grid_factor"),
    path("figures/<int:node_id>/", grid_views.grid_figure, name="grid_figure"),
    path("file/", grid_views.grid_file, name="grid_file"),
]

urlpatterns = [
    path("projects/<int:project_id>/periods/<int:period_id>/", views.period_result, name="period"),
    path("projects/<int:project_id>/calculations/<int:calculation_id>/", include(_calculation)),
    path("grid-factors/<int:factor_id>/", include(_grid_factor)),
]
