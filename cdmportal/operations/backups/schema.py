"""Give an empty database the tables that it had when a backup was made."""

from collections.abc import Collection

from django.apps.registry import Apps
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader

from calculations.problems import InputError, Problem
from calculations.runs.frozen import drop_triggers
from cdmportal.operations.backups import tables
from cdmportal.operations.migrating import MigrationSteps


def known_migrations() -> list[str]:
    """The names of this version's migrations, such as "projects.0001_initial"."""
    return sorted(".".join(key) for key in MigrationLoader(None).graph.nodes)


def is_migration_due() -> bool:
    executor = MigrationExecutor(connection)
    return bool(executor.migration_plan(executor.loader.graph.leaf_nodes()))


def migrate_empty_database(migrations: Collection[str]) -> Apps:
    """Apply exactly these migrations, and return the models as they were then.

    Call this inside a `schema_transaction`.
    """
    loader = MigrationLoader(connection)
    applied = {".".join(key) for key in loader.applied_migrations}
    if not applied.issubset(known_migrations()):
        raise _not_empty()
    present_models = loader.project_state(list(loader.applied_migrations)).apps
    if not tables.is_empty(present_models):
        raise _not_empty()
    drop_triggers(connection.alias)
    if not applied.issubset(migrations):
        # The empty tables are newer than the backup, and not every migration can be reversed.
        _drop_tables(present_models)
    executor = MigrationExecutor(connection, MigrationSteps().on_progress)
    latest = executor.loader.graph.leaf_nodes()
    plan = [
        (migration, is_backwards)
        for migration, is_backwards in executor.migration_plan(latest)
        if str(migration) in migrations
    ]
    return executor.migrate(latest, plan=plan).apps


def _not_empty() -> InputError:
    message = "The database holds data, and a restore overwrites nothing."
    remedy = "Set CDMPORTAL_DATA_DIR to a new folder, or DATABASE_URL to an empty database."
    return InputError(Problem("Database", message, remedy))


def _drop_tables(registry: Apps) -> None:
    models = registry.get_models(include_auto_created=True)
    names = [connection.ops.quote_name(model._meta.db_table) for model in models]
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            # Tables that refer to each other must go in one statement.
            cursor.execute(f"DROP TABLE {', '.join(names)}")
        else:
            for name in names:
                cursor.execute(f"DROP TABLE {name}")
        cursor.execute("DELETE FROM django_migrations")
