import pytest
from django.core.cache import cache

from tests.cdmportal.api.support import api_of
from tests.helpers.portal import imported


@pytest.fixture(autouse=True)
def _fresh_rate_limits():
    cache.clear()


@pytest.fixture
def project(cast):
    return imported(cast.owner)


@pytest.fixture
def api(cast, project):
    """The owner's client, at the project."""
    return api_of(cast.owner, project)
