"""The checklist, site visits and interviews."""

from datetime import date

import pytest
from django.core.exceptions import PermissionDenied
from django.urls import reverse

from calculations.problems import InputError
from reports.verification.opinions import decisions
from reports.verification.review import checklist, fieldwork
from reports.verification.review.checklist import ChecklistEntry, assess, lines_of, unconcluded
from reports.verification.review.models import Interview, Visit
from tests.helpers.portal import client_of, fields_of
from tests.helpers.workflow import (
    State,
    appointed,
    brought_to,
    concluded,
    corrected,
    page,
    post,
    staffed,
    submitted,
)

VISIT = {
    "start": date(2013, 2, 4),
    "end": date(2013, 2, 5),
    "place": "Coke works",
    "team": "lead",
    "activities": "Read the export meter.",
}


@pytest.fixture
def period(cast):
    return brought_to(cast, staffed(cast), State.UNDER_REVIEW)


def lines(period):
    return {line.item.key: line for line in lines_of(period.submissions.first())}


def answers(key, means, conclusion="conforms"):
    return {f"means-{key}": means, f"conclusion-{key}": conclusion}


@pytest.mark.parametrize(
    ("case", "section", "words"),
    [
        ("acm0009-oil", "fixed", "methane"),
        ("acm0012-late-calibration", "meters", "Permissible error: 1.5 %"),
        ("acm0012-options-quality", "adjustments", "A zero too many was typed"),
        ("am0018-direct", "monitored", "Readings in t"),
        ("am0048-steam", "monitored", "Readings in"),
    ],
)
def test_the_checklist_follows_from_the_submitted_version(cast, case, section, words):
    items = [line.item for line in lines_of(submitted(cast, staffed(cast, case)))]
    first = next(item for item in items if item.section != "disclosures")
    assert first.title == "Form of the monitoring report"
    assert any(words in f"{item.title} {item.detail}" for item in items if item.section == section)
    assert len({(item.section, item.title) for item in items}) == len(items)


def test_one_button_concludes_what_is_open_and_keeps_what_was_typed(cast, period):
    form = fields_of(page(cast.verifier, "desk", period))
    form |= answers("earlier_fars", "", "not_applicable") | answers("form", "Read it.", "")
    post(cast.verifier, "desk", period, form | {"apply": "", "means": "Desk review."})

    entries = {key: line.entry for key, line in lines(period).items()}
    assert unconcluded(period) == []
    assert entries["earlier_fars"] == ChecklistEntry("", "not_applicable", 1)
    assert entries["form"] == ChecklistEntry("Read it.", "conforms", 2)
    assert entries["plan"] == ChecklistEntry("Desk review.", "conforms", 1)


def test_a_conclusion_needs_its_means_and_a_refusal_keeps_what_was_typed(cast, period):
    form = fields_of(page(cast.lead, "desk", period)) | answers("plan", "Compared them.")
    for more in (answers("form", " "), {"apply": ""}):
        response = post(cast.lead, "desk", period, form | more)
        assert "Say how" in response.text
        assert fields_of(response)["means-plan"].strip() == "Compared them."
        assert lines(period)["plan"].assessment is None


def test_an_item_that_does_not_conform_blocks_a_positive_opinion(cast, period):
    assess(cast.lead, period, {"calibration": ChecklistEntry("No certificate was shown.", "fails")})
    concluded(cast, period)
    assert unconcluded(period) == ["Calibration (does not conform)"]
    with pytest.raises(InputError, match="does not conform"):
        decisions.propose(cast.lead, period, True, "All is well.")


def test_a_checklist_that_was_shown_before_follows_each_entry_and_the_role(cast, period):
    assert fields_of(page(cast.lead, "desk", period))["means-plan"].strip() == ""
    assert 'name="means-plan"' not in page(cast.reviewer, "desk", period).text

    for means, conclusion in (("Compared them.", "conforms"), ("Read it again.", "fails")):
        assess(cast.verifier, period, {"plan": ChecklistEntry(means, conclusion)})

        form = fields_of(page(cast.lead, "desk", period))
        assert (form["means-plan"].strip(), form["conclusion-plan"]) == (means, conclusion)
        assert means in page(cast.reviewer, "desk", period).text


def test_two_verifiers_conflict_only_on_the_same_item(cast, period):
    form = fields_of(page(cast.lead, "desk", period))
    post(
        cast.verifier, "desk", period, form | answers("form", "Theirs.") | answers("plan", "A\r\nB")
    )
    assert post(cast.lead, "desk", period, form | answers("changes", "Mine.")).status_code == 302

    refused = post(cast.lead, "desk", period, form | answers("form", "Yours.", "fails"))

    assert refused.context["form"].conflict.rows == [
        ("Form of the monitoring report", "Conforms. Theirs.", "Does not conform. Yours.")
    ]
    assert lines(period)["form"].entry.means == "Theirs."
    post(cast.lead, "desk", period, fields_of(refused))
    means = [lines(period)[key].entry.means for key in ("form", "plan", "changes")]
    assert means == ["Yours.", "A\r\nB", "Mine."]


def test_a_resubmission_reopens_only_what_rests_on_the_changed_input(cast, period):
    concluded(cast, period)
    form = fields_of(page(cast.lead, "desk", period))
    decisions.send_back(cast.lead, period, "Correct March.")
    corrected(cast, period, "9 GWh")
    submitted(cast, period)

    outdated = [line.item for line in lines(period).values() if line.is_outdated]
    # The whole claim is this disclosure's figure, and the claim has changed.
    unregistered, *reopened = outdated
    assert unregistered.title == "No registration is recorded"
    (series,) = (item for item in reopened if item.section != "general")
    assert series.title.startswith("steel_mill")
    assert {item.key for item in reopened} - {series.key} == {
        "changes",
        "monitoring",
        "evidence",
        "programme",
        "calculations",
        "estimate",
    }
    assert any("correction, 01/03/2012" in title for title in unconcluded(period))
    late = post(cast.lead, "desk", period, form | {"apply": "", "means": "Seen in version 1."})
    assert "Version 2 was submitted while you were editing" in late.text
    assert series.title in unconcluded(period)

    checklist.conclude_open_items(cast.lead, period, "Checked again.", section="monitored")
    assert lines(period)[series.key].entry.means == "Checked again."
    assert "Data and calculations" in unconcluded(period)


def test_visits_and_interviews_are_recorded_changed_and_removed(cast, period):
    backwards = post(cast.verifier, "new_visit", period, VISIT | {"end": "2013-02-01"})
    assert "ends before it starts" in backwards.text
    post(cast.verifier, "new_visit", period, VISIT)
    talk = {"day": "2013-02-04", "person": "Shift engineer", "affiliation": "Coke works"}
    post(cast.verifier, "new_interview", period, talk | {"team": "lead", "topics": "Log books"})
    visit = Visit.objects.get()

    form = fields_of(page(cast.lead, "edit_visit", period, visit.pk))
    post(cast.verifier, "edit_visit", period, form | {"place": "Power house"}, visit.pk)
    refused = post(cast.lead, "edit_visit", period, form | {"place": "Gas holder"}, visit.pk)
    assert ("Site", "Power house", "Gas holder") in refused.context["form"].conflict.rows

    assert "Shift engineer" in page(cast.reviewer, "desk_records", period).text
    post(cast.lead, "remove_interview", period, None, Interview.objects.get().pk)
    assert not Interview.objects.exists()


def test_the_records_are_the_teams_own_until_the_opinion_and_final_after_it(cast, period):
    assess(cast.lead, period, {"form": ChecklistEntry("A private thought.", "conforms")})
    visit = fieldwork.save_record(cast.lead, period, Visit, VISIT)
    for name in ("desk", "desk_records", "appointment_log"):
        assert page(cast.owner, name, period).status_code == 403
        assert page(cast.other_lead, name, period).status_code == 404
    log = client_of(cast.owner).get(reverse("log", args=[period.project_id])).text
    assert "Submitted" in log
    for words in ("A private thought.", "Coke works"):
        assert words in page(cast.reviewer, "appointment_log", period).text
        assert words not in log
    with pytest.raises(PermissionDenied):
        assess(cast.reviewer, period, {"form": ChecklistEntry("", "")})

    for state in (State.TECHNICAL_REVIEW, State.VERIFIED):
        brought_to(cast, period, state)
        for write in (
            lambda: assess(cast.lead, period, {"form": ChecklistEntry("", "")}),
            lambda: fieldwork.save_record(cast.lead, period, Visit, VISIT, visit.pk),
            lambda: fieldwork.remove_record(cast.lead, period, Visit, visit.pk),
        ):
            with pytest.raises(InputError, match="Nothing was saved"):
                write()
    assert "A private thought." in page(cast.viewer, "desk", period).text


def test_a_new_doe_starts_with_an_empty_desk(cast, period):
    concluded(cast, period)
    visit = fieldwork.save_record(cast.lead, period, Visit, VISIT)
    decisions.send_back(cast.lead, period, "See the findings.")
    appointed(cast, period, cast.other_lead)

    assert "Nothing has been submitted to you" in page(cast.other_lead, "desk", period).text
    assert page(cast.other_lead, "edit_visit", period, visit.pk).status_code == 404
    submitted(cast, period)
    assert len(unconcluded(period)) == sum(
        line.item.is_required for line in lines_of(period.submissions.first())
    )
    assert "nothing to compare" in page(cast.other_lead, "comparison", period).text
