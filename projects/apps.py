from django.apps import AppConfig


class ProjectsConfig(AppConfig):
    name = "projects"

    def ready(self) -> None:
        # Importing these modules registers their jobs.
        import projects.cases.estimates
        import projects.notifications.jobs
        import projects.plant.jobs
        import projects.readings.jobs  # noqa: F401
