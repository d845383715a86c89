from django.apps import AppConfig
from django.db.models.signals import post_migrate, pre_migrate


class RunsConfig(AppConfig):
    name = "calculations.runs"
    label = "calculations"

    def ready(self) -> None:
        from calculations.runs import calculate, frozen  # noqa: F401 (registers its job)

        pre_migrate.connect(frozen.drop_triggers_for_migrations, sender=self)
        post_migrate.connect(frozen.create_triggers, sender=self)
