from django.urls import path

from reports.verification.opinions import views

_REPORT = "projects/<int:project_id>/periods/<int:period_id>/verification-report/"

urlpatterns = [
    path(_REPORT, views.verification_report, name="verification_report"),
    path(f"{_REPORT}<int:report_id>.pdf", views.report_file, name="verification_report_file"),
    path(f"{_REPORT}<int:report_id>.docx", views.word_file, name="verification_report_word_file"),
]
