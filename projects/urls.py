from django.urls import include, path

_SUBJECTS = (
    "details",
    "plant",
    "grids",
    "readings",
    "evidence",
    "periods",
    "people",
    "audit",
    "notices",
    "tokens",
    "web",
)

urlpatterns = [path("", include(f"projects.{subject}.urls")) for subject in _SUBJECTS]
