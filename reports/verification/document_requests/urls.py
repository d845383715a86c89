from django.urls import include, path

from reports.verification.document_requests import views

_requests = [
    path("", views.document_requests, name="document_requests"),
    path("<int:request_id>/", views.document_request, name="document_request"),
    path("files/<int:requested_file_id>/", views.requested_file, name="requested_file"),
]

urlpatterns = [
    path("projects/<int:project_id>/periods/<int:period_id>/document-requests/", include(_requests))
]
