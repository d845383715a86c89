from django.urls import URLPattern, URLResolver, include, path

from reports.design import registration_views, views

_design = [
    path("", views.design, name="design"),
    path("sections/<slug:part>/", views.design_section, name="design_section"),
    path("investment.xlsx", views.design_workbook, name="design_workbook"),
    path("estimate/", views.design_estimate, name="design_estimate"),
    path("document/", views.design_document, name="design_document"),
    path("registration/", registration_views.registration, name="registration"),
    path("registration/changes/", registration_views.record_change, name="record_change"),
    path("renewal/", registration_views.renewal, name="renewal"),
]

urlpatterns: list[URLPattern | URLResolver] = [
    path("projects/choose/", views.choose_methodology, name="choose_methodology"),
    path("projects/<int:project_id>/design/", include(_design)),
    path(
        "projects/<int:project_id>/periods/<int:period_id>/yearly-check/",
        views.yearly_check,
        name="yearly_check",
    ),
]
