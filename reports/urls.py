from django.urls import include, path

urlpatterns = [
    path("", include("reports.next_steps.urls")),
    path("", include("reports.overview.urls")),
    path("", include("reports.outlook.urls")),
    path("", include("reports.results.urls")),
    path("", include("reports.documents.urls")),
    path("", include("reports.verification.submissions.urls")),
    path("", include("reports.verification.findings.urls")),
    path("", include("reports.verification.document_requests.urls")),
    path("", include("reports.verification.review.urls")),
    path("", include("reports.verification.opinions.urls")),
    path("", include("reports.ledger.urls")),
    path("", include("reports.design.urls")),
    path("", include("reports.seals.urls")),
]
