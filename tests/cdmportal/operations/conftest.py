import pytest
from django.core.cache import cache

from tests.cdmportal.operations.servers import Postgres, cdmportal
from tests.cdmportal.operations.stack import Stack
from tests.cdmportal.operations.visitor import EMAIL, Plant, Visitor


@pytest.fixture(scope="package")
def postgres():
    server = Postgres()
    try:
        server.start()
        yield server
    finally:
        server.remove()


@pytest.fixture(scope="package")
def stack(tmp_path_factory, postgres):
    """Every test leaves it as it found it: web, one worker, PostgreSQL and Redis."""
    with Stack(tmp_path_factory.mktemp("stack"), postgres) as running:
        running.up()
        yield running


@pytest.fixture(scope="package")
def visitor(stack):
    first = ("Plant", "--kind=proponent", f"--administrator={EMAIL}")
    return Visitor(stack.url).join(cdmportal("create_organisation", *first, env=stack.environment))


@pytest.fixture
def plant(visitor):
    return Plant(visitor)


@pytest.fixture(autouse=True)
def _no_limits_carried_over():
    cache.clear()
    yield
    cache.clear()
