from django.apps import AppConfig
from django.db.backends.signals import connection_created

from projects.common.stored_columns import add_sqlite_functions


class ProjectsConfig(AppConfig):
    name = "projects"

    def ready(self) -> None:
        connection_created.connect(add_sqlite_functions)
        # Importing these modules registers their jobs.
        import projects.cases.estimates
        import projects.notifications.jobs
        import projects.plant.jobs
        import projects.readings.jobs  # noqa: F401
