import pytest

from calculations.runs.frozen import create_triggers, drop_triggers
from tests.people import Cast


def pytest_addoption(parser):
    parser.addoption("--fail-on-skip", action="store_true", help="count a skipped test as failed")


def pytest_sessionfinish(session):
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if session.config.getoption("--fail-on-skip") and reporter and reporter.stats.get("skipped"):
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
