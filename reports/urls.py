from django.urls import include, path

_SUBJECTS = ("home", "results", "documents", "submissions", "findings", "desk", "opinions")

urlpatterns = [path("", include(f"reports.{subject}.urls")) for subject in _SUBJECTS]
