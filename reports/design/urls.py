from django.urls import URLPattern, URLResolver, include, path

from reports.design.views import registration, sections

_DOCUMENT = "registration/documents/<int:registered_document_id>/"
_design = [
    path("", sections.design, name="design"),
    path("sections/<slug:part>/", sections.design_section, name="design_section"),
    path("investment.xlsx", sections.design_workbook, name="design_workbook"),
    path("estimate/", sections.design_estimate, name="design_estimate"),
    path("document/", sections.design_document, name="design_document"),
    path("registration/", registration.registration, name="registration"),
    path("registration/changes/", registration.record_change, name="record_change"),
    path(
        "registration/changes/<int:change_number>/approval/",
        registration.record_approval,
        name="record_approval",
    ),
    path("registration/documents/", registration.add_document, name="add_registered_document"),
    path(f"{_DOCUMENT}file/", registration.document_file, name="registered_document_file"),
    path(f"{_DOCUMENT}remove/", registration.remove_document, name="remove_registered_document"),
    path("renewal/", registration.renewal, name="renewal"),
]

urlpatterns: list[URLPattern | URLResolver] = [
    path("projects/choose/", sections.choose_methodology, name="choose_methodology"),
    path("projects/<int:project_id>/design/", include(_design)),
    path(
        "projects/<int:project_id>/periods/<int:period_id>/yearly-check/",
        sections.yearly_check,
        name="yearly_check",
    ),
]
