"""Every route of the URL conf against every role. A route that has no rule fails."""

import re
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from http.cookies import SimpleCookie

import pytest
from django.core.cache import cache
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection, transaction
from django.http import HttpResponse
from django.test import Client, override_settings
from django.urls import URLResolver, get_resolver, reverse

from calculations.cases.files import write_zip
from cdmportal import urls
from tests.helpers.portal import client_of
from tests.projects.access.access_requests import BODIES, MEANINGS, QUERIES, WORDS
from tests.projects.access.access_rules import AUDIENCES, BARRED, EVERYONE, INSIDERS, RULES
from tests.projects.access.access_world import World, batch_for
from tests.support import CASES

pytestmark = [pytest.mark.slow, pytest.mark.django_db, pytest.mark.sweep]

_WRITE = re.compile(r'(?:INSERT INTO|UPDATE|DELETE FROM) "(?!projects_token")(\w+)')


@dataclass(frozen=True)
class Route:
    name: str
    arguments: tuple[str, ...]
    # Those that may change something.
    methods: tuple[str, ...]


def _routes(patterns, arguments=()):
    for entry in patterns:
        names = (*arguments, *entry.pattern.regex.groupindex)
        if isinstance(entry, URLResolver):
            yield from _routes(entry.url_patterns, names)
        else:
            api = getattr(entry.callback, "cls", None)
            methods = [m for m in ("post", "put", "patch", "delete") if hasattr(api, m)]
            yield Route(entry.name or str(entry.pattern), names, tuple(methods or ["post"]))


ROUTES = list(_routes(get_resolver().url_patterns))
RULED = [route for route in ROUTES if route.name in RULES]


@contextmanager
def rolled_back():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


class Walker:
    def __init__(self):
        self.world, self.client = World(), Client()
        self.cookies = {role: client_of(u).cookies for role, u in self.world.people.items()}
        self.zipped_case = write_zip(
            {path.name: path.read_bytes() for path in (CASES / "acm0012-power").iterdir()}
        )

    def url(self, route, ids):
        meanings, known = MEANINGS.get(route.name, {}), WORDS | self.world.ids | ids
        arguments = {name: known[meanings.get(name, name)] for name in route.arguments}
        query = QUERIES.get(route.name, "").format(table=self.world.table)
        return reverse(route.name, kwargs=arguments) + query

    def ask(self, role, method, route, ids, body=None):
        """The answer, with its `words` and the tables that were `written`. None of it lasts."""
        url, options, written = self.url(route, ids), {}, set()
        is_api = url.startswith("/api/")
        self.client.cookies = SimpleCookie({} if is_api else self.cookies.get(role, {}))
        if method != "get":
            options["data"] = body or BODIES.get(route.name, {})
        if is_api:
            token = self.world.bearers.get(role, "")
            options["headers"] = {"Authorization": token, "If-Match": "*", "Idempotency-Key": "new"}
        if route.name == "api-import-project" and method != "get":
            options["data"] = {"file": SimpleUploadedFile("case.zip", self.zipped_case)}
        elif is_api and method != "get":
            options["content_type"] = "application/json"

        def watch(execute, sql, parameters, many, context):
            result = execute(sql, parameters, many, context)
            if sql.startswith("INSERT") or context["cursor"].rowcount > 0:
                written.update(_WRITE.findall(sql))
            return result

        with rolled_back(), connection.execute_wrapper(watch):
            response = getattr(self.client, method)(url, **options)
        response.written, response.words = written, response.getvalue().decode(errors="replace")
        return response

    def faults(self, role, method, route, is_allowed, ids=None):
        """`is_allowed` is None where the request may be answered, but must change nothing."""
        response = self.ask(role, method, route, ids or {})
        status, asked = response.status_code, f"{role}, {method.upper()} {route.name}"
        to_sign_in = response.get("Location", "").startswith(f"{reverse('account_login')}?")
        is_refused = to_sign_in or status in (401, 403, 404, 405)
        if is_allowed is not None and is_allowed == is_refused:
            yield f"{asked}: {status}, but it should be {'allowed' if is_allowed else 'refused'}"
        if is_allowed and method == "get" and status >= 400 and route.name != "health":
            yield f"{asked}: {status}, so its content wasn't examined"
        if (
            "project_id" in route.arguments
            and role not in INSIDERS | {"anonymous"}
            and status != 404
        ):
            yield f"{asked}: {status} tells an outsider that the project exists"
        if response.written and (method == "get" or not is_allowed):
            yield f"{asked}: wrote to {sorted(response.written)}"
        for text, audience in AUDIENCES.items():
            if text in response.words and role not in audience:
                yield f"{asked}: shows “{text}”"


def _bare_refusal(status, request, exception):
    return HttpResponse(str(exception), status=status)


@pytest.fixture(scope="module")
def walker(django_db_setup, django_db_blocker):
    # Most of the thousands of requests are refused. Two costs that decide nothing are spared.
    lean = override_settings(SESSION_ENGINE="django.contrib.sessions.backends.signed_cookies")
    with django_db_blocker.unblock(), rolled_back(), lean, pytest.MonkeyPatch.context() as patch:
        for status in (403, 404):
            patch.setattr(urls, f"handler{status}", partial(_bare_refusal, status), raising=False)
        yield Walker()
    # The rate limits have counted the walk.
    cache.clear()


def _permitted(route):
    """Each method that does something, with who may use it."""
    see, change = RULES[route.name]
    return [("get", see)] * bool(see) + [(method, change) for method in route.methods if change]


def test_every_route_has_a_rule_and_every_rule_a_route():
    names = [route.name for route in ROUTES]

    assert sorted(set(names) - RULES.keys()) == [], (
        "Add them to tests/projects/access/access_rules.py."
    )
    assert sorted(RULES) == sorted(names)


@pytest.mark.parametrize("role", sorted(EVERYONE))
def test_every_route(walker, role):
    faults = []
    for route in RULED:
        see, change = RULES[route.name]
        faults += walker.faults(role, "get", route, role in see)
        for method in {"post", *route.methods}:
            is_allowed = method in route.methods and role in change
            # A page with no form of its own answers a POST as a GET, and so does a public one.
            if not is_allowed and role in see and (not change or "anonymous" in see):
                is_allowed = None
            faults += walker.faults(role, method, route, is_allowed)

    assert not faults, "\n".join(faults)


def test_another_projects_objects_are_not_found_under_ones_own(walker):
    theirs, faults = walker.world.theirs.ids, []
    for route in (route for route in RULED if "project_id" in route.arguments):
        meant = [MEANINGS.get(route.name, {}).get(name, name) for name in route.arguments[1:]]
        foreign = [key for key in meant if key not in (*WORDS, "node_id")]
        swaps = [[key] for key in foreign] + [foreign] * (len(foreign) > 1)
        for method, allowed in _permitted(route):
            for role in allowed & {"owner", "lead", "provider"} or allowed:
                for keys in swaps:
                    ids = {key: theirs[key] for key in keys}
                    faults += walker.faults(role, method, route, False, ids)

    assert not faults, "\n".join(faults)


@pytest.mark.parametrize("thing", BARRED)
def test_guarded_objects_are_refused_on_every_route(walker, thing):
    ids = walker.world.ours.private[thing]

    tried = [
        list(walker.faults(role, method, route, False, ids))
        for route in RULED
        if ids.keys() & set(route.arguments)
        for method, allowed in _permitted(route)
        for role in allowed & BARRED[thing]
    ]

    assert tried
    assert not any(tried), "\n".join(fault for faults in tried for fault in faults)


def test_the_next_doe_reads_a_verified_period_and_changes_nothing_in_it(walker):
    earlier, faults = walker.world.ours.earlier, []
    earlier.refresh_from_db()
    ids = {"period_id": earlier.pk, "calculation_id": earlier.submitted_id, "number": 1}
    for route in (route for route in RULED if ids.keys() & set(route.arguments)):
        must_open = route.name in ("period", "calculation", "version", "findings", "run_case")
        faults += walker.faults("lead", "get", route, must_open or None, ids)
        faults += walker.faults("lead", route.methods[0], route, None, ids)

    assert not faults, "\n".join(faults)


def test_a_data_provider_cannot_feed_another_recipients_series(walker):
    routes, site = {route.name: route for route in ROUTES}, walker.world.ours
    own, other = site.ids["series_id"], site.private["others' series"]["series_id"]
    for series, is_taken in ((own, True), (other, False)):
        batch = batch_for(series) | {"replace": True, "reason": "A slip."}
        mapping = [{"column": "a", "series": series, "unit": "kWh"}]
        described = {"options": {"time": "start", "every": "month"}, "mapping": mapping}
        for name, body in (("api-batches", batch), ("api-describe-import", described)):
            response = walker.ask("provider", "post", routes[name], {}, body)

            assert (response.status_code < 300, bool(response.written)) == (is_taken, is_taken)
            assert "grid_export" not in response.words


def test_the_guarded_texts_are_there_for_those_who_may_read_them(walker):
    """Or else their absence from others' pages would prove nothing."""
    routes, earlier = {r.name: r for r in ROUTES}, {"period_id": walker.world.ours.earlier.pk}
    pages = [
        *(("owner", name, {}) for name in ("log", "discussion", "grid_factors", "readings")),
        *(("lead", name, {}) for name in ("finding", "discussion", "appointment_log")),
        ("owner", "discussion", earlier),
        ("stranger", "log", walker.world.theirs.ids),
    ]

    read = "".join(walker.ask(role, "get", routes[name], ids).words for role, name, ids in pages)

    assert [text for text, audience in AUDIENCES.items() if audience and text not in read] == []
