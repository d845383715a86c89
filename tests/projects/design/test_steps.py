"""A long section is answered in steps, and saving one step leaves the others as they are."""

import pytest

from projects.design.document import answers_of, assessment_of, design_of
from projects.design.services import save_section
from tests.helpers.design import designed, resave, url_of
from tests.helpers.portal import client_of, fields_of

pytestmark = pytest.mark.slow


@pytest.fixture
def project(cast):
    return designed(cast, "acm0012").project


def test_going_through_the_steps_changes_no_assessment(cast, project):
    client, url = client_of(cast.editor), url_of("design_section", project, "baseline")
    before = assessment_of(design_of(project)).outcomes["baseline"]
    titles = []

    while "/baseline/" in url:
        page = client.get(url)
        titles.append(page.context["part"].title.rpartition(": ")[2])
        url = client.post(url, fields_of(page) | {"go_on": ""}).url

    assert titles == ["waste", "power", "power", "heat", "Questions 1 to 3"]
    after = assessment_of(design_of(project)).outcomes["baseline"]
    assert (after.status, after.tables) == ("passes", before.tables)


def test_the_page_opens_at_the_first_step_to_do_and_saves_only_that(cast, project):
    client, url = client_of(cast.editor), url_of("design_section", project, "baseline")
    others = answers_of(project)["baseline"]
    del others["consulted"]
    save_section(cast.owner, project, "baseline", others)

    page = client.get(url)
    assert [each.status for each in page.context["progress"]] == [*["passes"] * 4, "unfinished"]
    answer = {"answer": "yes", "justification": "We met.", "evidence": "The minutes."}
    resave(cast.editor, url, {f"in-consulted-{key}": text for key, text in answer.items()})

    assert answers_of(project)["baseline"] == others | {"consulted": answer}
    assert "Someone else changed this" in client.post(url, fields_of(page)).text


def test_the_released_address_takes_the_whole_section(cast, project):
    client, url = client_of(cast.editor), url_of("design_section", project, "baseline")
    fields = fields_of(client.get(url, {"step": "all"}))
    texts = {key: "Invented." for key in fields if key.endswith("-justification")}

    assert client.post(url, fields | texts).status_code == 302

    saved = answers_of(project)["baseline"]
    first_need = next(iter(saved.values()))
    assert first_need["W2"]["justification"] == saved["consulted"]["justification"] == "Invented."
