"""The database sorts, filters and pages a table of records."""

from datetime import date

import pytest
from django.db.models import QuerySet
from django.urls import reverse

from projects.common.listing import Column, Listing
from projects.plant.models import Meter
from projects.project.models import Project
from projects.readings.models import Upload
from projects.teams.models import Membership
from tests.helpers.portal import client_of


@pytest.fixture
def projects(cast):
    details = (("works 10", "India", 3), ("Works 2", "", 1), ("Étang 100%", "China", 2))
    created = [
        Project.objects.create(
            organisation=cast.proponent,
            title=title,
            host_party=host,
            methodology_key="ACM0012 v02",
            timezone="UTC",
            crediting_start=date(2012, month, 15),
            crediting_end=date(2018, 12, 31),
        )
        for title, host, month in details
    ]
    for project in created:
        Membership.objects.create(project=project, user=cast.owner, role="owner")
    return created


@pytest.mark.parametrize(
    ("query", "titles"),
    [
        ({"sort": "title", "q": "WORKS"}, ["Works 2", "works 10"]),
        ({"sort": "host"}, ["Étang 100%", "works 10", "Works 2"]),
        ({"sort": "-host"}, ["works 10", "Étang 100%", "Works 2"]),
        ({"sort": "-start"}, ["works 10", "Étang 100%", "Works 2"]),
        ({"q": "étang"}, ["Étang 100%"]),
        ({"q": "%"}, ["Étang 100%"]),
        ({"q": "15/03/2012 india"}, ["works 10"]),
        ({"q": "2012-01-15"}, ["Works 2"]),
        ({"q": "india china"}, []),
    ],
)
def test_projects_are_sorted_and_filtered_by_the_database(cast, projects, query, titles):
    listing = client_of(cast.owner).get(reverse("projects"), query).context["projects"]

    assert isinstance(listing.selected, QuerySet)
    assert [project.title for project in listing.page] == titles


def test_a_file_is_found_by_its_state_sheet_and_size(cast, projects):
    common = {"project": projects[0], "uploaded_by": cast.owner, "digest": "0" * 64}
    Upload.objects.create(file_name="a.csv", size=7, state=Upload.State.DRAFT, **common)
    Upload.objects.create(
        file_name="b.xlsx", size=98765, state="imported", options={"sheet": "März"}, **common
    )
    client = client_of(cast.owner)

    names = {"MÄRZ": "b.xlsx", "98,765": "b.xlsx", str(Upload.State.DRAFT.label): "a.csv"}
    for words, name in names.items():
        page = client.get(reverse("readings", args=[projects[0].pk]), {"q": words})
        assert [file.file_name for file in page.context["files"].page] == [name], words


@pytest.mark.parametrize(
    ("query", "rows", "worked_out"),
    [
        ({"sort": "-title"}, [("Étang 100%", 10)], 1),
        ({"q": "works", "sort": "title", "page": "2"}, [("works 10", 8)], 1),
        ({"sort": "letters"}, [("Works 2", 7)], 3),
        ({"q": "works 8"}, [("works 10", 8)], 3),
    ],
)
def test_other_pages_are_worked_out_only_to_sort_or_filter_by_them(
    rf, projects, query, rows, worked_out
):
    asked = []

    def row_of(project):
        asked.append(project)
        return project.title, len(project.title)

    columns = (
        Column("title", "Title", lambda row: row[0], stored="title"),
        Column("letters", "Letters", lambda row: row[1], is_number=True),
    )
    records = Project.objects.order_by("pk")
    listing = Listing(rf.get("/", query), "titles", records, columns, size=1, row_of=row_of)

    assert list(listing.page) == rows
    assert len(asked) == worked_out


def test_meters_are_sorted_by_name_in_the_database(cast, projects):
    inputs = {"max_error": "1 %", "calibration_interval": "12 months"}
    for name in ("gas 10", "Gas 9"):
        Meter.objects.create(project=projects[0], name=name, inputs=inputs)
    client = client_of(cast.owner)
    path = reverse("meters", args=[projects[0].pk])

    listing = client.get(path, {"sort": "meter"}).context["meters"]
    exported = client.get(path, {"sort": "meter", "export": "csv"}).getvalue().decode()

    assert isinstance(listing.selected, QuerySet)
    assert [row.meter.name for row in listing.page] == ["Gas 9", "gas 10"]
    assert [line.split(",")[0] for line in exported.splitlines()[1:]] == ["Gas 9", "gas 10"]


@pytest.mark.slow
def test_every_column_of_every_table_of_records_sorts_in_the_database(cast, projects):
    cast.owner.standing = "administrator"
    cast.owner.save()
    client = client_of(cast.owner)
    of_project = [projects[0].pk]
    tables = (
        (reverse("projects"), "projects"),
        (reverse("organisation"), "people"),
        (reverse("organisation"), "tokens"),
        (reverse("tokens"), "tokens"),
        (reverse("team", args=of_project), "members"),
        (reverse("evidence", args=of_project), "files"),
        (reverse("readings", args=of_project), "files"),
    )
    for path, name in tables:
        listing = client.get(path).context[name]
        for column in listing.columns:
            query = {f"{listing.prefix}sort": column.key, f"{listing.prefix}q": "owner"}
            assert isinstance(client.get(path, query).context[name].selected, QuerySet), path
