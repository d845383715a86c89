from django.urls import include, path

from reports.documents import parameter_views, views

_report = [
    path("", views.period_documents, name="period_documents"),
    path("text/", views.edit_text, name="report_text"),
    path("parameters/", parameter_views.edit_parameter_texts, name="parameter_texts"),
    path("sections/<slug:section>/", views.edit_section, name="report_section"),
    path("images/<slug:digest>/", views.section_image, name="report_image"),
    path("draft/", views.build_draft, name="build_draft"),
    path("editions/<int:edition_id>/<slug:kind>/", views.document, name="report_document"),
]

urlpatterns = [path("projects/<int:project_id>/periods/<int:period_id>/report/", include(_report))]
