from importlib import import_module

from django.apps import AppConfig


class ReportsConfig(AppConfig):
    name = "reports"

    def ready(self) -> None:
        # Importing them registers their jobs.
        for subject in ("design", "desk", "documents", "opinions"):
            import_module(f"reports.{subject}.jobs")
