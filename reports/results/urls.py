from django.urls import include, path

from reports.results.views import grid_factors, results

_calculation = [
    path("", results.calculation, name="calculation"),
    path("figures/<int:node_id>/", results.figure, name="figure"),
    path("figures/<int:node_id>/branch/", results.branch, name="branch"),
    path("case.zip", results.run_case, name="run_case"),
    path("file/", results.run_file, name="run_file"),
]
_grid_factor = [
    path("", grid_factors.grid_factor, name="grid_factor"),
    path("figures/<int:node_id>/", grid_factors.grid_figure, name="grid_figure"),
    path("file/", grid_factors.grid_file, name="grid_file"),
]

urlpatterns = [
    path(
        "projects/<int:project_id>/periods/<int:period_id>/", results.period_result, name="period"
    ),
    path("projects/<int:project_id>/calculations/<int:calculation_id>/", include(_calculation)),
    path("grid-factors/<int:factor_id>/", include(_grid_factor)),
]
