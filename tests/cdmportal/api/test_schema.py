"""The OpenAPI document is sound and true, and no request that it inspires gets a 500.

CDMPORTAL_FUZZ_EXAMPLES sets how many requests each operation gets.
"""

import os
from contextlib import contextmanager

import pytest
import schemathesis
from django.core.cache import cache
from django.core.management import call_command
from django.core.signals import request_finished, request_started
from django.core.wsgi import get_wsgi_application
from django.db import close_old_connections, transaction
from hypothesis import HealthCheck, Phase, given, seed, settings
from hypothesis import strategies as st
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import response_schema_conformance, status_code_conformance

from tests.projects.access.access_world import SECTION, YEAR, World

EXAMPLES = int(os.environ.get("CDMPORTAL_FUZZ_EXAMPLES", "2"))
CHECKS = [not_a_server_error, status_code_conformance, response_schema_conformance]
WORDS = {"section": SECTION, "kind": "report", "slug": "acm0012-v02"}
WORDS |= {"number": 2, "position": 1, "node_id": 0, "part": "boundary", "year": YEAR}
# Routes whose last argument has a name that others use too, and its key among the world's ids.
NAMESAKES = {"facilities": "facility", "meters": "meter", "visits": "visit"}
NAMESAKES |= {"interviews": "interview", "site-documents": "site_document"}
NAMESAKES |= {"risks": "risk", "competences": "competence"}


def test_the_document_has_no_warnings_and_needs_no_login(client, tmp_path):
    call_command("spectacular", validate=True, fail_on_warn=True, file=tmp_path / "schema.yaml")

    paths = client.get("/api/v1/schema/").json()["paths"]

    assert all(operation["summary"] for path in paths.values() for operation in path.values())
    headers = paths["/api/v1/projects/{project_id}/parameters/"]["put"]["parameters"]
    assert "If-Match" in [header["name"] for header in headers]


@pytest.fixture
def application(settings):
    """Django's own test client also keeps the test's connection open."""
    settings.ALLOWED_HOSTS = ["localhost"]
    for signal in (request_started, request_finished):
        signal.disconnect(close_old_connections)
    yield get_wsgi_application()
    for signal in (request_started, request_finished):
        signal.connect(close_old_connections)


@contextmanager
def leaving_nothing():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)
    cache.clear()


def fuzz(operation, world):
    """Real ids and headers take each request past the 404s, as whoever may make it."""
    known, statuses = WORDS | world.ids, set()
    if namesake := NAMESAKES.get(operation.path.split("/")[-3]):
        known |= dict.fromkeys(("entry_id", "record_id"), known[namesake])
    if "{year}" in operation.path:
        known |= {"project_id": known["am0048_project"], "period_id": known["am0048_period"]}
    modes = list(schemathesis.GenerationMode)
    has_input = len(operation.body) or len(operation.query)

    @seed(8)
    @settings(
        max_examples=EXAMPLES if has_input else 1,
        database=None,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    @given(st.one_of(operation.as_strategy(mode) for mode in modes[: 1 + bool(has_input)]))
    def send(case):
        case.path_parameters = {p.name: str(known[p.name]) for p in operation.path_parameters}
        case.cookies = {}
        for role in ("owner", "lead", "reviewer", "colleague"):
            case.headers = {"If-Match": "*", "Idempotency-Key": "fuzz"}
            with leaving_nothing():
                response = case.call(headers={"Authorization": world.bearers[role]})
            case.validate_response(response, checks=CHECKS)
            statuses.add(response.status_code)
            if response.status_code not in (403, 404):
                return

    send()
    return statuses


@pytest.mark.slow
def test_schemathesis_finds_no_server_error_and_no_undocumented_answer(db, application, subtests):
    world, schema = World(), schemathesis.openapi.from_wsgi("/api/v1/schema/", application)

    for operation in (found.ok() for found in schema.get_all_operations()):
        with subtests.test(operation.label):
            assert fuzz(operation, world) - {401, 403, 429}, "No request got in."
