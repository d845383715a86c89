from django.apps import AppConfig


class ProjectsConfig(AppConfig):
    name = "projects"

    def ready(self) -> None:
        from projects.design import estimate  # noqa: F401 (registers its job)
        from projects.notices import jobs as notices  # noqa: F401 (registers its jobs)
        from projects.readings import jobs  # noqa: F401 (registers its jobs)
