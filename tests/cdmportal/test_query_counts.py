"""A page or a list asks the database as often for much data as for little, and seldom."""

from datetime import date

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from projects.evidence.services import attach
from projects.notifications.services import notify
from projects.periods.models import Period
from projects.periods.services import change_period, open_period
from projects.plant.models import Facility, Meter, Recipient
from projects.readings.pushed.services import push
from projects.readings.services import receive
from projects.teams.models import Membership
from tests.cdmportal.api.support import api_of
from tests.helpers import workflow as flow
from tests.helpers.people import user
from tests.helpers.portal import client_of, series_named

State = Period.State
LISTS_OF_A_PROJECT = (
    *("periods", "calculations", "imports", "batches", "series", "open-points", "evidence"),
    *("evidence/subjects", "facilities", "recipients", "meters", "members", "log"),
)


def add_data(cast, project, period):
    """One more of everything that the pages list."""
    number = period.number
    other = flow.staffed(cast)
    flow.appointed(cast, other)
    notify([cast.owner], other.project, "event", "It happened.", "/")
    member = user(f"member{number}", cast.proponent)
    Membership.objects.create(project=project, user=member, role="viewer")
    calibrated = {"calibration_interval": "12 months", "calibrations": [{"date": "2011-03-01"}]}
    inputs = {"max_error": "1 %", **calibrated}
    Meter.objects.create(project=project, name=f"meter {number}", inputs=inputs)
    receive(cast.owner, project, f"{number}.csv", b"start,a\n2013-03-01,1\n")
    attach(cast.owner, project, "project", f"{number}.txt", b"invented")
    row = {"start": f"2013-01-0{number}T00:00Z", "end": f"2013-01-0{number}T01:00Z", "values": [1]}
    column = {"series": series_named(project, "steel_mill").pk, "unit": "MWh"}
    push(cast.owner, project, str(number), {"columns": [column], "rows": [row]})


def queries(client, path):
    """Of a page that is unchanged since it was last shown."""
    for _ in range(2):
        client.get(path)
    with CaptureQueriesContext(connection) as captured:
        assert client.get(path).status_code == 200, path
    return len(captured)


def query_counts(cast, project):
    pages = [reverse(name) for name in ("home", "projects", "portfolio")]
    pages += [reverse("search", query={"words": "r"})]
    pages += [reverse(name, args=[project.pk]) for name in ("project", "ledger")]
    lists = ["projects", "notifications"]
    lists += [f"projects/{project.pk}/{name}" for name in LISTS_OF_A_PROJECT]
    visitors = {
        "owner": (client_of(cast.owner), pages),
        "verifier": (client_of(cast.lead), pages),
        "program": (api_of(cast.owner).client, [f"/api/v1/{path}/" for path in lists]),
    }
    return {
        (who, path): queries(client, path)
        for who, (client, paths) in visitors.items()
        for path in paths
    }


@pytest.mark.slow
def test_more_projects_periods_and_records_need_no_more_queries(cast):
    first = change_period(cast.owner, flow.staffed(cast), date(2012, 1, 1), date(2012, 1, 31))
    project = first.project
    Facility.objects.create(project=project, name="first")

    def add_draft(month, last_day):
        period = open_period(cast.owner, project, date(2012, month, 1), date(2012, month, last_day))
        add_data(cast, project, period)
        flow.ready(cast, period)
        return period

    flow.brought_to(cast, first, State.ISSUED)
    second = add_draft(2, 29)
    # What comes next is worked out in other steps for a finished plant than for an unfinished one.
    unfinished = Recipient.objects.create(project=project, name="first")
    few = query_counts(cast, project)
    unfinished.delete()

    flow.brought_to(cast, second, State.ISSUED)
    add_draft(3, 31)
    add_draft(4, 30)
    for model in (Facility, Recipient):
        model.objects.create(project=project, name="another")

    assert query_counts(cast, project) == few


@pytest.mark.slow
def test_no_main_page_needs_more_than_25_queries(cast):
    first = change_period(cast.owner, flow.staffed(cast), date(2012, 1, 1), date(2012, 1, 31))
    project = first.project
    issued = flow.brought_to(cast, first, State.ISSUED)
    second = open_period(cast.owner, project, date(2012, 2, 1), date(2012, 2, 29))
    reviewed = flow.brought_to(cast, second, State.UNDER_REVIEW)
    draft = open_period(cast.owner, project, date(2012, 3, 1), date(2012, 3, 31))
    flow.ready(cast, draft)

    def of_periods(names, *periods):
        return [reverse(name, args=[project.pk, each.pk]) for name in names for each in periods]

    shared = [reverse(name) for name in ("home", "projects", "portfolio")]
    shared += [reverse(name, args=[project.pk]) for name in ("project", "ledger")]
    shared += of_periods(("period", "verification"), issued, reviewed)
    readings = reverse("readings", args=[project.pk])
    pages = {
        cast.owner: [*shared, readings, *of_periods(("period", "verification"), draft)],
        cast.lead: [*shared, *of_periods(("desk",), reviewed)],
    }

    counts = {
        (visitor.name, path): queries(client, path)
        for visitor, paths in pages.items()
        for client in [client_of(visitor)]
        for path in paths
    }

    assert {page: count for page, count in counts.items() if count > 25} == {}


def test_more_findings_need_no_more_queries_in_the_api(cast):
    period = flow.brought_to(cast, flow.staffed(cast), State.UNDER_REVIEW)
    client = api_of(cast.lead).client
    path = f"/api/v1/projects/{period.project_id}/periods/{period.pk}/findings/"
    flow.raised(cast, period)
    few = queries(client, path)

    flow.raised(cast, period, "CL")

    assert queries(client, path) == few
