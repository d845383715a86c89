"""The routes that look across projects: the portfolio and search."""

from datetime import timedelta

import pytest
from django.utils import timezone

from projects.evidence.services import attach
from projects.periods.services import open_period
from projects.plant.services import save_entry
from tests.cdmportal.api.support import api_of, refused
from tests.helpers import workflow as flow
from tests.helpers.portal import running_project

CLAIM = 134_955
LISTS = ("projects", "periods-due", "open-findings", "calibrations-due")


def overdue_meter(owner, project):
    done = timezone.localdate() - timedelta(days=205)
    meter = {"max_error": "1 %", "calibration_interval": "200 days"}
    meter |= {"calibrations": [{"date": done}]}
    return save_entry(owner, project, "meters", None, "Export meter", meter)


def test_the_portfolio_holds_claims_against_the_estimate(cast):
    period = flow.staffed(cast)
    flow.estimated(cast, period.project, "150000 tCO2")
    finding = flow.raised(cast, flow.brought_to(cast, period, flow.State.UNDER_REVIEW))
    flow.ready(cast, flow.staffed(cast))
    api = api_of(cast.viewer, scope="read")

    totals, (claimed, draft) = api.get("portfolio/"), api.all("portfolio/projects/")

    assert [unit["total"]["tonnes"] for unit in totals.pop("units")] == [totals["tonnes"]]
    assert totals == {
        "tonnes": {"estimated": 150_000, "claimed": CLAIM},
        "percent_of_estimate": pytest.approx(89.97),
        "lacks_estimate": False,
    }
    assert claimed.items() >= (totals | {"in_drafts": None, "open_findings": 1}).items()
    assert (draft["tonnes"], draft["percent_of_estimate"], draft["in_drafts"]) == ({}, None, CLAIM)
    (listed,) = api.all("portfolio/open-findings/")
    assert (listed["id"], listed["project"]) == (finding.pk, period.project_id)
    for outsider in map(api_of, (cast.provider, cast.lead, cast.stranger)):
        assert outsider.get("portfolio/")["tonnes"] == {}
        assert not any(outsider.all(f"portfolio/{name}/") for name in LISTS)


def test_periods_and_calibrations_that_are_due_are_listed(cast):
    project, api = running_project(cast.owner, 2), api_of(cast.owner)
    start = project.crediting_start
    period = open_period(cast.owner, project, start, start + timedelta(days=99))
    meter = overdue_meter(cast.owner, project)

    ended, unopened = api.all("portfolio/periods-due/")
    (calibration,) = api.all("portfolio/calibrations-due/")

    assert (ended["period"], ended["state"]) == (period.pk, "draft")
    assert (unopened["period"], unopened["state"]) == (None, None)
    assert unopened["start"] == str(start + timedelta(days=100))
    assert (calibration["meter"], calibration["is_overdue"]) == (meter.pk, True)
    assert calibration["due"] == str(timezone.localdate() - timedelta(days=5))
    elsewhere = api_of(cast.owner, project_id=running_project(cast.owner, 2).pk)
    assert elsewhere.all("portfolio/calibrations-due/") == []


def test_a_token_for_one_project_finds_and_adds_up_only_that(cast):
    periods = [flow.brought_to(cast, flow.staffed(cast), flow.State.UNDER_REVIEW) for _ in "12"]
    for period in periods:
        finding = flow.raised(cast, period)
        overdue_meter(cast.owner, period.project)
        attach(cast.owner, period.project, "project", "certificate.pdf", b"x")
    words = ("acm0012", "steel mill", "export meter", "monthly.csv", "certificate", finding.title)
    paths = [*(f"search/?q={each}" for each in words), *(f"portfolio/{n}/" for n in LISTS[:3])]
    ids, unlimited = {period.project_id for period in periods}, api_of(cast.owner)

    def projects_in(api, path):
        return {found["project"] for found in api.all(path)}

    assert [projects_in(unlimited, path) for path in paths] == [ids] * len(paths)
    for only in ids:
        api = api_of(cast.owner, project_id=only)
        assert [projects_in(api, path) for path in paths] == [{only}] * len(paths)
        assert api.get("portfolio/")["tonnes"]["claimed"] == CLAIM
        doe = api_of(cast.lead, project_id=only)
        assert projects_in(doe, f"search/?q={finding.title}") == {only}
        assert doe.all("search/?q=certificate") == []


def test_a_search_needs_words_and_leads_to_a_page(cast, project):
    api = api_of(cast.owner)

    (hit,) = api.all("search/?q=ACM0012")

    assert (hit["kind"], hit["name"]) == ("Project", project.title)
    assert hit["url"] == f"/projects/{project.pk}/"
    for query in ("", "?q=%20"):
        assert refused(api.send("GET", f"search/{query}"), 400)["place"] == "q"


def test_a_historians_token_reaches_neither(cast):
    api = api_of(cast.owner, scope="load_readings")

    for path in ("search/?q=a", "portfolio/", *(f"portfolio/{name}/" for name in LISTS)):
        refused(api.send("GET", path), 403)
