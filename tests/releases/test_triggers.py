"""Stored records stay frozen through starts and migrations, also through those that are killed."""

from contextlib import contextmanager

import psycopg
import pytest

from tests.browser.live import free_port
from tests.cdmportal.operations.servers import Process, cdmportal, is_listening
from tests.cdmportal.operations.visitor import Visitor
from tests.releases.fixture_sets import FIRST_RELEASE, Installation

pytestmark = pytest.mark.slow
TRIGGER = "calculations_run_no_update"


@contextmanager
def web_server(installation, **settings):
    port = free_port()
    command = ["cdmportal", "web", f"--bind=127.0.0.1:{port}"]
    env = installation.env | {"CDMPORTAL_WEB_PROCESSES": "1"} | settings
    with Process(command, installation.folder / "web.log", env) as server:
        server.wait_for(lambda: is_listening(port))
        yield Visitor(f"http://127.0.0.1:{port}")


def are_triggers_healthy(visitor):
    health = visitor.page("/health/").json()
    assert health.keys() >= {"database", "broker", "worker"}
    status = visitor.page("/health/?only=freeze_triggers").status_code
    assert status == (200 if health["freeze_triggers"] else 503)
    return health["freeze_triggers"]


def test_a_killed_migration_never_unfreezes_a_record(new_installation, tmp_path):
    installation = new_installation().load(FIRST_RELEASE)
    triggers = installation.triggers()
    migrations = installation.query("SELECT app, name FROM django_migrations ORDER BY id")
    half_way = tmp_path / "half-way"
    env = installation.later_env(INTERRUPT=str(half_way))

    with Process(["cdmportal", "migrate"], tmp_path / "migrate.log", env) as migration:
        migration.wait_for(half_way.exists)
        assert installation.triggers() == triggers
        migration.kill()

    assert len(triggers) == 42
    assert installation.triggers() == triggers
    assert installation.query("SELECT app, name FROM django_migrations ORDER BY id") == migrations
    installation.assert_runs_are_frozen()

    cdmportal("migrate", env=installation.later_env())

    assert installation.query("SELECT DISTINCT later FROM calculations_run") == [("0.1.0",)]
    assert installation.triggers().keys() >= triggers.keys()
    installation.assert_runs_are_frozen()


def test_health_notices_a_missing_trigger_and_a_start_puts_it_back(new_installation):
    installation = new_installation().load(FIRST_RELEASE)
    place = " ON calculations_run" if installation.postgresql_url else ""

    with web_server(installation) as visitor:
        assert are_triggers_healthy(visitor)
        installation.query(f"DROP TRIGGER {TRIGGER}{place}")
        assert not are_triggers_healthy(visitor)
        assert TRIGGER in (installation.folder / "web.log").read_text()

    with web_server(installation) as visitor:
        assert are_triggers_healthy(visitor)
    installation.assert_runs_are_frozen()


def test_a_start_beside_a_backup_waits_for_nothing_and_enables_a_trigger(postgres, tmp_path):
    url = postgres.new_database("beside_a_backup")
    installation = Installation(tmp_path / "data", url).load(FIRST_RELEASE)
    with web_server(installation) as visitor:
        triggers = installation.triggers()
        installation.query(f"ALTER TABLE calculations_run DISABLE TRIGGER {TRIGGER}")
        assert not are_triggers_healthy(visitor)

    with psycopg.connect(url) as backup:
        # A backup holds this lock on each table that it has read, until it ends.
        tables = backup.execute("SELECT tablename FROM pg_tables WHERE schemaname = 'public'")
        backup.execute(f"LOCK {', '.join(name for (name,) in tables)} IN ACCESS SHARE MODE")
        # A start that waited for a lock would fail.
        with web_server(installation, PGOPTIONS="-c lock_timeout=2s") as visitor:
            assert are_triggers_healthy(visitor)

    # The ids are the same, so no trigger was made again.
    assert installation.triggers() == triggers
    installation.assert_runs_are_frozen()
