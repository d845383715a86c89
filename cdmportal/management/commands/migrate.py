from typing import Any

from django.core.management.commands import migrate

from cdmportal.operations.migrating import MigrationSteps, schema_transaction


class Command(migrate.Command):
    help = "Bring the database up to this version. Either all migrations are applied, or none is."

    def handle(self, *args: Any, **options: Any) -> None:
        self.steps = MigrationSteps()
        with schema_transaction():
            super().handle(*args, **options)

    def migration_progress_callback(
        self, action: str, migration: Any = None, fake: bool = False
    ) -> None:
        self.steps.on_progress(action)
        super().migration_progress_callback(action, migration, fake)
