from django.urls import include, path

from projects.plant import meter_views, views

_project = [
    path("parameters/", views.parameters, name="parameters"),
    path("plant/", views.plant, name="plant"),
    path("meters/", meter_views.meters, name="meters"),
    path("plant/<slug:key>/new/", views.entry, name="new_entry"),
    path("plant/<slug:key>/<int:entry_id>/", views.entry, name="entry"),
    path("plant/<slug:key>/<int:entry_id>/delete/", views.delete_entry, name="delete_entry"),
]

urlpatterns = [path("projects/<int:project_id>/", include(_project))]
