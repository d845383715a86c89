"""A manager's view of all projects, and search across them."""

import re
from datetime import date, timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from projects.evidence.services import attach
from projects.periods.services import open_period
from projects.plant.services import save_entry
from projects.project.services import save_frame
from reports.verification.findings.services import close
from tests.helpers import workflow as flow
from tests.helpers.portal import client_of, exported, imported, running_project

State = flow.State
CLAIM = 134_955


def table(user, key):
    return exported(client_of(user), reverse("portfolio"), key)


def test_tonnes_stand_against_the_estimate_for_the_same_days(cast):
    issued, unestimated, draft = (flow.staffed(cast) for _ in "123")
    flow.estimated(cast, issued.project, "150000 tCO2")
    flow.brought_to(cast, issued, State.VERIFIED)
    open_period(cast.owner, issued.project, date(2013, 1, 1), date(2013, 12, 31))
    flow.brought_to(cast, unestimated, State.UNDER_REVIEW)
    flow.ready(cast, draft)
    imported(cast.stranger)

    rows = table(cast.viewer, "projects")
    totals = client_of(cast.viewer).get(reverse("portfolio")).context["tonnes"]

    keys = ("Estimated, t", "Claimed, t", "Verified, t", "In drafts, t")
    assert [[row[key] and float(row[key]) for key in keys] for row in rows] == [
        [150_000, CLAIM, CLAIM, ""],
        ["", CLAIM, "", ""],
        ["", "", "", CLAIM],
    ]
    assert totals.sums["claimed"] == 2 * CLAIM
    assert totals.percent == pytest.approx(100 * CLAIM / 150_000)
    assert totals.lacks_estimate
    for outsider in (cast.provider, cast.lead, cast.colleague):
        assert table(outsider, "projects") == []


def test_a_period_verified_elsewhere_counts_net_of_the_opening_balance(cast):
    project = running_project(cast.owner, 2)
    save_frame(cast.owner, project, {"negative_balance": "300 tCO2"})
    start = project.crediting_start
    open_period(cast.owner, project, start, start + timedelta(days=99), 1000.5)

    (row,) = table(cast.owner, "projects")
    assert (row["Verified, t"], row["Verified outside, t"]) == ("", "700")
    tiles = client_of(cast.owner).get(reverse("portfolio")).text
    assert re.search(r"<strong>0 t</strong>\s*verified", tiles)
    assert "and 700 t outside the portal" in tiles


def test_a_period_is_due_once_it_has_ended_or_a_year_has_none(cast):
    project = running_project(cast.owner, 2)
    start, today = project.crediting_start, timezone.localdate()
    open_period(cast.owner, project, start, start + timedelta(days=99))
    assert [row["State"] for row in table(cast.owner, "periods")] == ["Draft", "Not opened"]

    open_period(cast.owner, project, start + timedelta(days=100), today)

    (due,) = table(cast.owner, "periods")
    assert int(due["Days since its end"]) == (today - start).days - 99


def test_findings_and_calibrations_are_listed_while_they_need_work(cast):
    period = flow.brought_to(cast, flow.staffed(cast), State.UNDER_REVIEW)
    flow.raised(cast, period, "FAR")
    close(cast.lead, period, flow.raised(cast, period, "CAR"), "Mended.")
    flow.brought_to(cast, period, State.VERIFIED)
    project = running_project(cast.owner, 2)
    for name, days in (("late", -5), ("soon", 80), ("later", 100)):
        done = timezone.localdate() + timedelta(days=days - 200)
        meter = {"max_error": "1 %", "calibration_interval": "200 days"}
        save_entry(
            cast.owner, project, "meters", None, name, meter | {"calibrations": [{"date": done}]}
        )

    assert [row["Finding"][:5] for row in table(cast.owner, "findings")] == ["FAR 1"]
    assert [row["Meter"] for row in table(cast.owner, "calibrations")] == ["late", "soon"]
    on_home_page = client_of(cast.owner).get("/").context["waiting"]["Calibrations due"]
    assert [task.text for task in on_home_page] == ["late", "soon"]


def test_a_search_finds_only_what_the_user_could_open(cast):
    period = flow.brought_to(cast, flow.staffed(cast), State.UNDER_REVIEW)
    finding = flow.raised(cast, period)
    meter = {"max_error": "1 %", "calibration_interval": "1 year", "serial_number": "ÖZ-4471"}
    save_entry(cast.owner, period.project, "meters", None, "Export meter", meter)
    attach(cast.owner, period.project, "project", "öz certificate.pdf", b"x")

    def found(user, words):
        client = client_of(user)
        hits = client.get(reverse("search"), {"words": words}).context["hits"].page
        assert all(client.get(hit.url, follow=True).status_code == 200 for hit in hits)
        return [hit.kind for hit in hits]

    assert found(cast.viewer, "öz") == ["Meter", "Evidence"]
    assert found(cast.viewer, "STEEL mill") == ["Recipient"]
    assert found(cast.viewer, "monthly.csv") == ["Meter file"]
    assert found(cast.viewer, "%") == ["Meter"]
    assert found(cast.lead, finding.title) == found(cast.viewer, finding.title) == ["Finding"]
    assert found(cast.provider, "acm0012") == found(cast.lead, "acm0012") == ["Project"]
    for words in ("öz", "steel", "monthly.csv"):
        assert found(cast.lead, words) == found(cast.provider, words) == []
    for outsider in (cast.stranger, cast.other_lead, cast.colleague):
        assert found(outsider, "acm0012") == found(outsider, finding.title) == []
