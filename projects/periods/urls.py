from django.urls import URLPattern, URLResolver, include, path

from projects.periods import views

_period = [
    path("dates/", views.edit_period, name="edit_period"),
    path("delete/", views.delete_period, name="delete_period"),
    path("calculate/", views.calculate, name="calculate"),
    path("answer/", views.answer, name="answer"),
    path("case.zip", views.export_case, name="export_case"),
]

urlpatterns: list[URLPattern | URLResolver] = [
    path("projects/<int:project_id>/periods/new/", views.new_period, name="new_period"),
    path("projects/<int:project_id>/periods/<int:period_id>/", include(_period)),
]
