from django.urls import include, path

_SUBJECTS = (
    "home",
    "portfolio",
    "search",
    "guide",
    "results",
    "documents",
    "submissions",
    "findings",
    "desk",
    "opinions",
    "design",
)

urlpatterns = [path("", include(f"reports.{subject}.urls")) for subject in _SUBJECTS]
