from django.db.models import QuerySet
from django.urls import reverse

from projects.periods.models import Period
from tests.helpers import workflow as flow
from tests.helpers.portal import client_of, exported


def test_the_database_sorts_and_filters_findings_by_what_the_page_shows(cast):
    period = flow.brought_to(cast, flow.staffed(cast), Period.State.UNDER_REVIEW)
    flow.raised(cast, period, "CL", "A bill in Nm3")
    for _ in range(10):
        flow.raised(cast, period)
    client = client_of(cast.lead)
    url = reverse("findings", args=[period.project_id, period.pk])

    def numbers(**query):
        return [row["Number"] for row in exported(client, url, **query)]

    assert numbers(sort="-number")[:3] == ["CL 1", "CAR 10", "CAR 9"]
    assert numbers(q="car 10") == ["CAR 10"]
    assert numbers(q="Nm³ period waiting") == ["CL 1"]
    assert numbers(q="design") == []
    listing = client.get(url, {"sort": "title", "q": "bill"}).context["findings"]
    assert isinstance(listing.selected, QuerySet)
