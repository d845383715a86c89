from django.apps import AppConfig


class ProjectsConfig(AppConfig):
    name = "projects"

    def ready(self) -> None:
        from projects.notices import jobs as notices  # noqa: F401 (registers its jobs)
        from projects.readings import jobs  # noqa: F401 (registers its jobs)
