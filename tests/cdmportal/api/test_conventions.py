"""What holds on every route: errors, versions, paging, filters and rate limits."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from rest_framework.throttling import UserRateThrottle

from projects.periods import services
from tests.cdmportal.api.support import api_of, refused, succeeded


@pytest.mark.parametrize(
    ("method", "path", "body", "status", "words"),
    [
        ("GET", "nothing/", None, 404, "allowed to see"),
        ("GET", f"periods/{10**30}/", None, 404, "allowed to see"),
        ("POST", "periods", {}, 404, "allowed to see"),
        ("GET", "periods/?page=9", None, 404, "Invalid page"),
        ("GET", "periods/?state=%00", None, 400, "can't be read"),
        ("GET", "periods/?stat=draft", None, 400, "isn't known"),
        ("GET", "periods/?state=done", None, 400, "not a valid choice"),
        ("DELETE", "parameters/", None, 405, "not allowed"),
        ("POST", "evidence/", {}, 415, "Unsupported"),
        ("POST", "periods/", b'{"start": ', 400, "isn't JSON"),
        ("POST", "periods/", b"\xff{}", 400, "isn't JSON"),
        ("POST", "periods/", b"[]", 400, "Expected a dictionary"),
        ("POST", "periods/", b"null", 400, "No data"),
        ("POST", "periods/", b'{"end": 1, "end": 2}', 400, "twice"),
        ("POST", "periods/", b'{"recorded_reductions": 1e999}', 400, "finite"),
        ("POST", "meters/", b'{"inputs": {"a\\u0000": 1}}', 400, "printable"),
        ("POST", "meters/", b'{"name": "\\ud800"}', 400, "printable"),
        pytest.param("POST", "meters/", b"[" * 100_000, 400, "too deeply", id="deep"),
        pytest.param("POST", "meters/", b" " * 11 * 2**20, 413, "10 MB", id="large"),
    ],
)
def test_every_error_has_the_one_shape(api, method, path, body, status, words):
    assert words in refused(api.send(method, path, body), status)["message"]


def test_a_fault_on_the_server_has_that_shape_too_and_tells_nothing(api, monkeypatch):
    monkeypatch.setattr(services, "open_period", lambda *_, **__: {}["a secret"])
    api.client.raise_request_exception = False

    response = api.send("POST", "periods/", {"start": "2013-01-01", "end": "2013-12-31"})

    assert refused(response, 500)["code"] == "server_error"
    assert "secret" not in response.text


def test_a_misspelt_key_is_refused_with_the_nearest_one(api):
    problem = refused(api.send("PATCH", "", {"titel": "Kiln"}, If_Match="*"), 400)

    assert (problem["path"], problem["remedy"]) == (["titel"], "Did you mean “title”?")


@pytest.mark.parametrize(
    ("listed", "method", "change"),
    [
        ("", "PATCH", lambda n: {"title": f"Kiln {n}"}),
        ("estimate/", "PUT", lambda n: {"inputs": {"estimate": f"{n} tCO2"}}),
        ("parameters/", "PUT", lambda n: {"inputs": {"scenario": n}}),
        ("recipients/", "PUT", lambda n: {"name": f"mill {n}"}),
        ("periods/", "PUT", lambda n: {"end": f"2012-12-0{n}"}),
        ("series/", "PUT", lambda n: {"options": {"multiplier": n}}),
    ],
)
def test_an_update_needs_the_etag_of_the_latest_version(api, listed, method, change):
    found = api.get(listed)
    path = f"{listed}{found['results'][0]['id']}/" if "results" in found else listed
    read = api.send("GET", path)
    first, second = (read.json() | change(n) for n in (1, 2))

    assert refused(api.send(method, path, first), 428)["place"] == "If-Match"
    assert refused(api.send(method, path, first, If_Match="one"), 400)["place"] == "If-Match"
    saved = api.send(method, path, first, If_Match=read["ETag"])
    refused(api.send(method, path, second, If_Match=read["ETag"]), 412)

    assert api.get(path) == succeeded(saved) != read.json()
    assert succeeded(api.send(method, path, second, If_Match=saved["ETag"])) != saved.json()


def add_years(api, first, last):
    for n in range(first, last + 1):
        days = {"start": f"{2012 + n}-01-01", "end": f"{2012 + n}-12-31"}
        api.post("periods/", days)


def test_lists_are_paged_and_filtered(api):
    add_years(api, 1, 4)

    page = api.get("periods/?since=2013-06-01&page_size=3&page=2")

    assert (page["count"], page["next"]) == (4, None)
    assert [period["number"] for period in page["results"]] == [5]


def test_a_lists_queries_dont_grow_with_it(api, project):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            for path in (
                "periods/",
                "calculations/",
                "imports/",
                "evidence/",
                "meters/",
                "series/",
            ):
                api.get(path)
        return len(captured)

    def add(n):
        add_years(api, n, n)
        api.put("estimate/", {"inputs": {"estimate": f"{n} tCO2"}})
        api.calculate(project.periods.first().pk)
        succeeded(api.upload("imports/", {"a.csv": b"a"}))
        succeeded(api.upload("evidence/", {"a.txt": b"a"}, subject="project"))

    add(1)
    before = queries()
    add(2)

    assert queries() == before


def test_a_user_over_the_rate_limit_is_told_to_wait(cast, monkeypatch):
    monkeypatch.setitem(UserRateThrottle.THROTTLE_RATES, "user", "2/hour")
    responses = [api_of(cast.owner).send("GET", "projects/") for _ in range(3)]

    assert [response.status_code for response in responses] == [200, 200, 429]
    assert refused(responses[2], 429)["code"] == "rate_limited"
    assert int(responses[2]["Retry-After"]) > 0
    assert api_of(cast.editor).send("GET", "projects/").status_code == 200
