from django.urls import path

from projects.grid_factors import views

urlpatterns = [
    path("grid-factors/", views.grid_factors, name="grid_factors"),
    path("grid-factors/new/", views.edit_grid_factor, name="new_grid_factor"),
    path("grid-factors/<int:factor_id>/edit/", views.edit_grid_factor, name="edit_grid_factor"),
]
