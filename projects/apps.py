from django.apps import AppConfig


class ProjectsConfig(AppConfig):
    name = "projects"

    def ready(self) -> None:
        from projects.readings import jobs  # noqa: F401 (registers its jobs)
