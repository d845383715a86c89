from itertools import count

import pytest

from tests.cdmportal.operations.servers import Postgres
from tests.releases.fixture_sets import Installation

_numbers = count()


@pytest.fixture(scope="package")
def postgres():
    server = Postgres()
    try:
        server.start()
        yield server
    finally:
        server.remove()


@pytest.fixture(params=["sqlite", pytest.param("postgresql", marks=pytest.mark.slow)])
def new_installation(request, tmp_path):
    """Makes installations with empty databases, of each kind in turn."""

    def make():
        name = f"portal_{next(_numbers)}"
        if request.param == "sqlite":
            return Installation(tmp_path / name)
        return Installation(tmp_path / name, request.getfixturevalue("postgres").new_database(name))

    return make
