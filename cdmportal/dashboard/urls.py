from django.urls import include, path

urlpatterns = [
    path("", include("cdmportal.dashboard.home.urls")),
    path("", include("cdmportal.dashboard.portfolio.urls")),
    path("", include("cdmportal.dashboard.search.urls")),
]
