from django.urls import include, path

from reports.verification.findings import views

_findings = [
    path("", views.findings, name="findings"),
    path("new/", views.new_finding, name="new_finding"),
    path("<int:finding_id>/", views.finding_page, name="finding"),
    path("<int:finding_id>/write/", views.write, name="write_on_finding"),
    path("<int:finding_id>/note/", views.note, name="note_on_finding"),
    path("<int:finding_id>/assign/", views.assign, name="assign_finding"),
    path("files/<int:attachment_id>/", views.attachment, name="finding_file"),
]

urlpatterns = [
    path("projects/<int:project_id>/periods/<int:period_id>/findings/", include(_findings))
]
