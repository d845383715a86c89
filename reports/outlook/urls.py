from django.urls import path

from reports.outlook import views

urlpatterns = [
    path(
        "projects/<int:project_id>/periods/<int:period_id>/outlook/", views.outlook, name="outlook"
    )
]
