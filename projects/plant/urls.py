from django.urls import include, path

from projects.plant.views import entries, meters, parameters

_project = [
    path("parameters/", parameters.parameters, name="parameters"),
    path("plant/", entries.plant, name="plant"),
    path("meters/", meters.meters, name="meters"),
    path("plant/<slug:key>/new/", entries.entry, name="new_entry"),
    path("plant/<slug:key>/<int:entry_id>/", entries.entry, name="entry"),
    path("plant/<slug:key>/<int:entry_id>/delete/", entries.delete_entry, name="delete_entry"),
]

urlpatterns = [path("projects/<int:project_id>/", include(_project))]
