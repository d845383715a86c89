from django.urls import path

from reports.overview import views

urlpatterns = [path("projects/<int:project_id>/", views.overview, name="project")]
