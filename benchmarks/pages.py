"""Pages under load, against an empty view behind the same server and sign-in."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import numpy as np
import requests
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from benchmarks import measuring
from benchmarks.plant import Plant
from benchmarks.portal import new_user, time_calculation
from benchmarks.servers import session, web_server, worker
from projects.accounts.models import User
from projects.cases.importing import import_case
from projects.periods.models import Period
from projects.project.models import Project
from projects.teams.models import Membership

_USERS = 20
_REQUESTS_EACH = 10


def _add_projects(template: Project, users: list[User], count: int) -> None:
    """Each project has a period and all the users, but no plant, because only lists show it."""
    keys = ("organisation", "methodology_key", "timezone", "crediting_start", "crediting_end")
    details = {key: getattr(template, key) for key in keys}
    period = template.periods.get()
    projects = Project.objects.bulk_create(
        Project(title=f"Works {number} (invented)", **details) for number in range(count)
    )
    Period.objects.bulk_create(
        Period(project=project, number=1, start=period.start, end=period.end)
        for project in projects
    )
    _add_editors(projects, users)


def _add_editors(projects: list[Project], users: list[User]) -> None:
    Membership.objects.bulk_create(
        Membership(project=project, user=user, role=Membership.Role.EDITOR)
        for project in projects
        for user in users
    )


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


def run(folder: Path, scale: float) -> Iterator[measuring.ResultRow]:
    plant = Plant(measuring.scaled(365, scale))
    owner = new_user()
    count = measuring.scaled(1000, scale, least=3)
    project = import_case(owner, plant.case(folder))
    with worker():
        time_calculation(owner, project, plant.reductions(folder))
    users = [new_user(f"editor{number}") for number in range(_USERS)]
    clients = [_signed_in(user) for user in users]
    _add_editors([project], users)
    _add_projects(project, users, 1)
    paths = {
        "empty view": reverse("empty"),
        "home": reverse("home"),
        "project list": reverse("projects"),
        "portfolio": reverse("portfolio"),
        "overview": project.get_absolute_url(),
        "result": project.periods.get().get_absolute_url(),
        "ledger": reverse("ledger", args=[project.pk]),
    }
    few = {name: _count_queries(clients[0], path) for name, path in paths.items()}
    _add_projects(project, users, count - 2)
    many = {name: _count_queries(clients[0], path) for name, path in paths.items()}
    p95 = {}
    outcomes: list[bool] = []
    with web_server() as address, ThreadPoolExecutor(_USERS) as pool:
        for name, path in paths.items():
            browse = partial(_browse, address + path, "" if name == "empty view" else project.title)
            warm_up = pool.map(partial(browse, 1), clients)
            outcomes += [is_right for visit in warm_up for _, is_right in visit]
            visits = pool.map(partial(browse, measuring.scaled(_REQUESTS_EACH, scale, 1)), clients)
            times, were_right = zip(*(each for visit in visits for each in visit), strict=True)
            p95[name] = float(np.percentile(times, 95))
            outcomes += were_right
    errors = outcomes.count(False)
    what = f"Pages, {count:,} projects, {_USERS} users at once"
    yield measuring.ResultRow(
        what, f"{errors} errors in {len(outcomes):,} requests", "", "No errors", not errors
    )
    for name, seconds in p95.items():
        measured = (
            f"p95 {measuring.duration(seconds)}; {many[name]} queries, {few[name]} with 2 projects"
        )
        ratio = f"{seconds / p95['empty view']:.2f}× the empty view"
        yield measuring.ResultRow(
            f"Page: {name}", measured, ratio, "No more queries", many[name] <= few[name]
        )
