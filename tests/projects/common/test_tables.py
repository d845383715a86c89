"""Tables sort, filter, page and export."""

import csv

import pytest
from django.urls import reverse

from projects.evidence.services import attach
from projects.readings.services import confirm
from tests.helpers.portal import (
    calculated,
    client_of,
    examined,
    exported,
    fields_of,
    imported,
    series_named,
)
from tests.support import CASES

with (CASES / "acm0012-power" / "monthly.csv").open() as text:
    CLEANING = [float(row["cleaning"]) for row in csv.DictReader(text)]


@pytest.fixture
def project(cast):
    return imported(cast.owner)


@pytest.fixture
def client(cast):
    return client_of(cast.owner)


def test_a_sort_and_a_filter_hold_across_pages_and_in_the_export(cast, project, client):
    for number in range(1, 31):
        attach(cast.owner, project, "project", f"invoice {number}.pdf", bytes([number]))
    attach(cast.owner, project, "project", "=cmd.pdf", b"other")
    url, wanted = reverse("evidence", args=[project.pk]), {"q": "INVOICE pdf", "sort": "-file"}
    in_order = [f"invoice {number}.pdf" for number in range(30, 0, -1)]

    page = client.get(url, wanted | {"page": 2})

    assert [file.file_name for file in page.context["files"].page] == in_order[25:]
    assert 'aria-sort="descending"' in page.text
    assert fields_of(page)["sort"] == "-file"
    assert [row["File"] for row in exported(client, url, **wanted, page=2)] == in_order
    assert [row["File"] for row in exported(client, url, q="cmd")] == ["'=cmd.pdf"]
    assert "No row matches." in client.get(url, {"q": "<b>"}).text


@pytest.mark.parametrize(
    "query",
    [
        {"sort": "nothing", "page": "x"},
        {"sort": "--", "page": "-1"},
        {"from": "9999-12-31", "to": "0001-01-01"},
        {"from": "1e999", "to": "nan"},
        {"from": "2012-02-30", "to": "9999-12-31"},
    ],
)
def test_a_query_that_makes_no_sense_still_gives_the_page(project, client, query):
    url = series_named(project, "EC_PJ").get_absolute_url()

    assert client.get(url, query).status_code == 200
    assert client.get(f"{url}chart/", query).status_code == 200
    assert client.get(url, query | {"export": "csv"}).status_code == 200


def test_readings_in_different_units_sort_by_their_size(cast, project, client):
    file = "start,cleaning\n2013-01,900\n2013-02,\n2013-03,0.5"
    confirm(cast.owner, examined(cast.owner, project, file, {"cleaning": ("EC_PJ", "MWh")}))
    url = series_named(project, "EC_PJ").get_absolute_url()

    rows = exported(client, url, sort="-value")

    assert [row["Reading"] for row in rows] == [
        *map(str, [900.0, *sorted(CLEANING, reverse=True), 0.5]),
        "",
    ]
    (march,) = exported(client, url, **{"from": "2012-03-01", "to": "2012-03-31"})
    assert (march["When"], march["File and cell"]) == (
        "2012-03-01T00:00:00+00:00",
        "monthly.csv, cell F4",
    )


def test_a_result_exports_its_months_and_the_readings_behind_a_part(cast, project, client):
    url = calculated(cast.owner, project.periods.get()).get_absolute_url()

    months = exported(client, url, "months")
    # A page with another query is drawn anew, whatever is kept from earlier tests.
    page = client.get(url, {"months-sort": "month"})
    parts = {row["part"].node.label.symbol: row for row in page.context["parts"]}
    (cleaning,) = parts["PE_EL"]["readings"]
    rows = exported(client, cleaning.url, sort="-1")

    assert sum(float(row["ER, tCO₂e"]) for row in months) == pytest.approx(134_955.44624461)
    assert parts["PE_EL"]["part"].node.value == pytest.approx(sum(CLEANING) / 1000 * 1.3)
    assert rows[0]["Cell"] == f"F{CLEANING.index(max(CLEANING)) + 2}"
