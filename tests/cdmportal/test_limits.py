"""No limit is silent: what passes one is refused or announced, and a search has none."""

import pytest
from django.urls import reverse

from calculations.cases.case import read_declared
from calculations.problems import InputError, Problems
from projects.cases.build import case_for
from projects.plant.models import Meter, Recipient
from projects.plant.services import save_entry
from tests.cdmportal.api.support import api_of
from tests.helpers.portal import client_of, exported, imported


@pytest.fixture
def project(cast):
    return imported(cast.owner)


def test_a_search_finds_every_match_in_page_export_and_api(cast, project):
    for model, count in ((Recipient, 230), (Meter, 30)):
        model.objects.bulk_create(
            model(project=project, name=f"Quay {model.KEY} {number}", inputs={})
            for number in range(count)
        )
    client = client_of(cast.owner)

    page = client.get(reverse("search"), {"words": "quay", "page": 10}).context["hits"].page
    pages = [api_of(cast.owner).get(f"search/?q=quay&page={number}") for number in (1, 2, 3)]

    assert page.paginator.count == pages[0]["count"] == 260
    assert [hit.kind for hit in page] == ["Recipient"] * 5 + ["Meter"] * 20
    assert len({hit["name"] for each in pages for hit in each["results"]}) == 260
    assert len(exported(client, reverse("search"), words="quay")) == 260


def test_no_word_of_a_search_is_ignored(cast, project):
    api, words = api_of(cast.owner), "acm0012 " * 40

    assert api.all("search/?q=acm0012")
    assert api.all(f"search/?q={words}absent") == []


def test_a_case_with_too_many_recipients_is_refused_unread(project):
    case, problems = case_for(project.periods.get()), Problems()
    case["inputs"]["recipients"] = {f"Site {number}": {"unknown": 1} for number in range(1001)}

    read_declared(case, problems)

    (problem,) = problems.collected
    assert problem.path == ("inputs", "recipients")
    assert "1,001 entries, and the limit is 1,000" in problem.message


def test_a_recipient_beyond_the_limit_is_refused(cast, project):
    Recipient.objects.bulk_create(
        Recipient(project=project, name=f"Site {number}", inputs={})
        for number in range(1000 - Recipient.objects.count())
    )

    with pytest.raises(InputError, match="the limit is 1,000"):
        save_entry(cast.owner, project, "recipients", None, "One more", {})
