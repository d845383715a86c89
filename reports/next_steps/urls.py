from django.urls import path

from reports.next_steps import views

urlpatterns = [path("projects/<int:project_id>/next/", views.next_step, name="next_step")]
