"""What a design leaves unwritten, and how the DOE reads a submitted one."""

from copy import deepcopy

import pytest

from projects.design.document import OPTIONAL_SECTIONS, answers_of
from projects.design.services import save_section
from reports.design.submitted import submitted_sections
from reports.verification.opinions import decisions
from reports.verification.opinions.jobs import report_html
from reports.verification.review.checklist import ChecklistEntry, assess, lines_of
from reports.verification.review.design_items import design_topics
from tests.cdmportal.api.support import api_of, refused
from tests.helpers import design as support
from tests.helpers.pdf_text import words_of
from tests.helpers.portal import client_of
from tests.helpers.workflow import page

pytestmark = pytest.mark.slow


def test_the_particulars_are_entered_on_their_pages(cast):
    design = support.designed(cast, "acm0009")
    project, before = design.project, answers_of(design.project)
    changes = {"prior_consideration": {"in-secretariat_notified_on": "2016-06-15"}}

    for section in OPTIONAL_SECTIONS:
        url = support.url_of("design_section", project, section.key)
        assert support.resave(cast.editor, url, changes.get(section.key)).status_code == 302

    before["prior_consideration"]["secretariat_notified_on"] = "2016-06-15"
    assert answers_of(project) == before
    overview = client_of(cast.editor).get(support.url_of("design", project))
    assert "366 days after the start. That is beyond" in overview.text
    assert page(cast.editor, "parameter_texts", design).status_code == 200


def test_unwritten_parts_are_shown_to_both_sides_and_block_nothing(cast):
    design = support.designed(cast, "acm0009")
    for section in OPTIONAL_SECTIONS:
        save_section(cast.editor, design.project, section.key, {})
    assert "of the design document are unwritten" in page(cast.owner, "verification", design).text

    version = support.under_review(cast, design)

    assert "The host Party" in version.edition.unwritten
    assert "The host Party" in page(cast.lead, "desk", design).text
    items = {line.item.title: line.item for line in lines_of(version)}
    assert (
        "Local consultation: Not stated"
        in items["Local and global stakeholder consultation"].detail
    )
    assert items["Additionality"].requirement == "additionality"
    entry = ChecklistEntry("Read.", "conforms")
    assess(cast.lead, design, {item.key: entry for item in items.values() if item.is_required})
    rest = [line.item for line in lines_of(version) if not line.entry.conclusion]
    assess(cast.lead, design, {item.key: entry for item in rest if item.is_required})
    decisions.propose(cast.lead, design, True, "Invented grounds.")
    report = words_of(report_html(decisions.approve(cast.reviewer, design).report))
    assert "These required parts are unwritten: The host Party" in report
    assert "Prior consideration Not concluded." in report


def test_the_doe_reads_the_frozen_sections_and_tries_other_values(cast):
    design = support.designed(cast, "acm0012")
    project, version = design.project, support.under_review(cast, design)
    decisions.send_back(cast.lead, design, "Name the stack.")
    save_section(cast.editor, project, "boundary", {"description": "The works and stack 7."})
    url, doe = support.url_of("version_design", project, design.pk, 1), client_of(cast.lead)

    sections = submitted_sections(version.edition.content)
    assert all(section.is_reproduced for section in sections.values())
    for key in sections:
        shown = doe.get(url, {"section": key})
        assert (shown.status_code, "stack 7" in shown.text) == (200, False)
    assert client_of(cast.other_lead).get(url).status_code == 404
    trial = {"section": "additionality", "try": ""}
    rows = doe.get(url, trial | {"rate": "1"}).context["trial"].rows
    assert rows[0][2] == "1.00%"
    assert rows[-1][1].startswith("Without credit revenue")
    assert rows[-1][2].startswith("The analysis doesn't show")
    assert "rate" in doe.get(url, trial | {"rate": "high"}).context["form"].errors

    api, path = api_of(cast.lead, project), f"periods/{design.pk}/versions/1/design/"
    listed = {section["key"]: section for section in api.all(path)}
    assert {"key": "tax_rate", "submitted": 34}.items() <= listed["additionality"]["variables"][
        1
    ].items()
    answer = api.post(f"{path}trial/", {"section": "additionality", "values": {"rate": 1}})
    assert (answer["holds"], answer["comparison"]["rows"]) == (False, rows)
    refused(api.send("POST", f"{path}trial/", {"section": "boundary", "values": {}}), 400)

    earlier = deepcopy(version.edition.content)
    del earlier["design"]["sections"]
    earlier["narrative"]["Conditions"]["text"] = "In earlier words."
    as_frozen = submitted_sections(earlier)["applicability"].outcome
    assert as_frozen.tables[0].rows == [["In earlier words."]]
    topics = design_topics(earlier, "", [])
    assert all(topic.is_required and not topic.requirement for topic in topics)
