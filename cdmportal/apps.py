from django.apps import AppConfig


class PortalConfig(AppConfig):
    name = "cdmportal"

    def ready(self) -> None:
        from calculations.runs import tasks  # noqa: F401 (registers the task)
        from cdmportal import celery  # noqa: F401 (configures the broker)
        from cdmportal.operations import clearing  # noqa: F401 (registers its job)
