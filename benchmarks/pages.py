"""Pages under load, against an empty view behind the same server and sign-in."""

from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from functools import partial
from itertools import chain
from pathlib import Path

import numpy as np
import requests
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from benchmarks import measuring
from benchmarks.copies import ProjectCopier
from benchmarks.plant import Plant
from benchmarks.portal import new_user
from benchmarks.servers import session, web_server, worker
from benchmarks.verifying import Parties
from projects.accounts.models import User
from projects.cases.importing import import_case
from projects.common.read_cache import forget_kept_values
from projects.periods.models import Period
from projects.periods.services import change_period, open_period
from projects.plant.models import Meter
from projects.project.models import Project
from projects.teams.models import Membership

_USERS = 20
_REQUESTS_EACH = 5
_WARM_UP_ROUNDS = 2
_TIMED_ROUNDS = 3
_MOST_TIMES_EMPTY = 6
_MOST_QUERIES = 25
_EMPTY = "empty view"
_CHECKLIST = "the DOE's checklist"


def _new_project(owner: User, plant: Plant, folder: Path) -> list[Period]:
    """A plant with three meters. Its periods are a day, a day, and the rest of its readings."""
    project = import_case(owner, plant.case(folder))
    calibration = {"calibration_interval": "12 months", "calibrations": [{"date": "2009-12-31"}]}
    for name in ("gas", "steam", "power"):
        inputs = {"max_error": "1 %", "serial_number": f"{name} {plant.seed}", **calibration}
        Meter.objects.create(project=project, name=name, inputs=inputs)
    first, second, third = (plant.first_day + timedelta(days) for days in range(3))
    return [
        change_period(owner, project.periods.get(), first, first),
        open_period(owner, project, second, second),
        open_period(owner, project, third, plant.last_day),
    ]


def _signed_in(user: User) -> Client:
    client = Client(headers={"Host": "127.0.0.1"})
    client.force_login(user)
    return client


def _count_queries(client: Client, path: str) -> int:
    with CaptureQueriesContext(connection) as captured:
        measuring.require(client.get(path).status_code == 200, f"{path} isn't shown.")
    return len(captured)


def _browse(url: str, text: str, repeats: int, client: Client) -> list[tuple[float, bool]]:
    """The time of each request, and whether its page was right. There is no pause between them."""
    with session() as browser:
        browser.cookies.update({name: cookie.value for name, cookie in client.cookies.items()})

        def is_right() -> bool:
            try:
                response = browser.get(url, timeout=60, allow_redirects=False)
            except requests.RequestException:
                return False
            return response.status_code == 200 and text in response.text

        return [measuring.timed(is_right) for _ in range(repeats)]


def _pages(issued: Period, reviewed: Period, draft: Period) -> dict[str, str]:
    project_id = issued.project_id
    return {
        _EMPTY: reverse("empty"),
        "home": reverse("home"),
        "project list": reverse("projects"),
        "portfolio": reverse("portfolio"),
        "overview": reverse("project", args=[project_id]),
        "result": draft.get_absolute_url(),
        "ledger": reverse("ledger", args=[project_id]),
        "readings": reverse("readings", args=[project_id]),
        "verification": reverse("verification", args=[project_id, draft.pk]),
        _CHECKLIST: reverse("desk", args=[project_id, reviewed.pk]),
    }


def _rounds(scale: float) -> list[tuple[bool, int]]:
    """Whether each round only warms up, and how many requests each user sends in it."""
    timed = (False, measuring.scaled(_REQUESTS_EACH, scale, 1))
    return [(True, 1)] * _WARM_UP_ROUNDS + [timed] * measuring.scaled(_TIMED_ROUNDS, scale, 1)


def run(folder: Path, scale: float) -> Iterator[measuring.ResultRow]:
    parties = Parties(new_user())
    count = measuring.scaled(1000, scale, least=3)
    shown = _new_project(parties.owner, Plant(measuring.scaled(365, scale, least=3)), folder)
    # Other readings, or every copy would be disclosed as an overlap with the project shown.
    copied = _new_project(parties.owner, Plant(3, seed=1), folder)
    with worker():
        for period in (shown[0], *copied[:2]):
            parties.bring_to_issuance(period)
        parties.bring_under_review(shown[1])
        for period in (shown[2], copied[2]):
            parties.calculate(period)
    users = [new_user(f"editor{number}") for number in range(_USERS)]
    Membership.objects.bulk_create(
        Membership(project=project, user=user, role=Membership.Role.EDITOR)
        for project in Project.objects.all()
        for user in users
    )
    ProjectCopier(Project.objects.get(pk=copied[0].project_id)).copy(range(1, count - 1))
    if connection.vendor == "postgresql":
        # Autovacuum would do this within a minute.
        connection.cursor().execute("ANALYZE")
    editors = [_signed_in(user) for user in users]
    verifiers = [_signed_in(parties.lead) for _ in users]
    title = shown[0].project.title
    pages = _pages(*shown)
    clients = {name: verifiers if name == _CHECKLIST else editors for name in pages}
    queries = {}
    for name, path in pages.items():
        forget_kept_values()
        queries[name] = [_count_queries(clients[name][0], path) for _ in range(3)]
    times: dict[str, list[float]] = defaultdict(list)
    outcomes: list[bool] = []
    with web_server() as address, ThreadPoolExecutor(_USERS) as pool:
        # The pages take turns, so that a slow minute of the machine falls on all of them.
        for is_warm_up, repeats in _rounds(scale):
            for name, path in pages.items():
                browse = partial(_browse, address + path, "" if name == _EMPTY else title, repeats)
                for seconds, is_right in chain.from_iterable(pool.map(browse, clients[name])):
                    outcomes.append(is_right)
                    if not is_warm_up:
                        times[name].append(seconds)
    p95 = {name: float(np.percentile(seconds, 95)) for name, seconds in times.items()}
    errors = outcomes.count(False)
    what = f"Pages, {Project.objects.count():,} projects, {_USERS} users at once"
    yield measuring.ResultRow(
        what, f"{errors} errors in {len(outcomes):,} requests", "", "No errors", not errors
    )
    empty = p95.pop(_EMPTY)
    yield measuring.ResultRow(f"Page: {_EMPTY}", f"p95 {measuring.duration(empty)}")
    for name, seconds in p95.items():
        first, _, unchanged = queries[name]
        yield measuring.ResultRow(
            f"Page: {name}",
            f"p95 {measuring.duration(seconds)}; {unchanged} queries, {first} at first",
            f"{seconds / empty:.2f}× the empty view",
            f"At most {_MOST_TIMES_EMPTY}×, {_MOST_QUERIES} queries",
            seconds / empty <= _MOST_TIMES_EMPTY and unchanged <= _MOST_QUERIES,
        )
