import pytest

from calculations.runs.frozen import create_triggers, drop_triggers
from tests.helpers.people import Cast
from tests.support import NO_PUBLIC_DATA

_DATABASE_FIXTURES = {"db", "transactional_db"}


def pytest_addoption(parser):
    parser.addoption(
        "--fail-on-skip",
        action="store_true",
        help="count a skipped test as failed, unless it lacks only the public data",
    )


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if item.get_closest_marker("django_db") or _DATABASE_FIXTURES & set(item.fixturenames):
            item.add_marker(pytest.mark.database)


def pytest_sessionfinish(session):
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if not (reporter and session.config.getoption("--fail-on-skip")):
        return
    reasons = [str(report.longrepr) for report in reporter.stats.get("skipped", [])]
    if any(NO_PUBLIC_DATA not in reason for reason in reasons):
        session.exitstatus = pytest.ExitCode.TESTS_FAILED


@pytest.fixture
def cast(db):
    return Cast()


@pytest.fixture
def committing_cast(transactional_db):
    """For tests whose threads must see each other's commits."""
    create_triggers("default")
    yield Cast()
    # The tables are emptied next, which the triggers would refuse.
    drop_triggers("default")
