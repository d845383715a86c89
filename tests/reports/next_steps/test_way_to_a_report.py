"""The guide to the next step, and the pages that do several things at once."""

from datetime import date

import pytest
from django.urls import reverse

from calculations.problems import InputError
from projects.adjustments.services import configure_series
from projects.plant.models import Meter
from projects.project.models import Project
from projects.readings import services as readings
from projects.registration.changes import unrecorded_changes
from reports.design.registration import register
from reports.documents.narrative import passages_of, write_section
from tests.helpers import workflow as flow
from tests.helpers.portal import (
    calculated,
    client_of,
    fields_of,
    imported,
    running_project,
    series_named,
)

State = flow.State


def next_for(user, period):
    page = client_of(user).get(reverse("discussion", args=[period.project_id, period.pk]))
    return page.context["guide"]["next"].title


def test_the_next_step_follows_a_period_to_its_issuance(cast):
    period = flow.staffed(cast)
    assert next_for(cast.owner, period) == "Calculate Period 1"
    flow.ready(cast, period)
    assert next_for(cast.owner, period) == "Write the report's text"
    flow.appointed(cast, period)
    assert next_for(cast.owner, period) == "Submit Period 1"
    flow.corrected(cast, period, "9 GWh")
    assert next_for(cast.owner, period) == "Calculate Period 1"

    flow.submitted(cast, period)
    assert next_for(cast.lead, period) == "Start the review"
    flow.raised(cast, flow.brought_to(cast, period, State.UNDER_REVIEW), "FAR")
    assert next_for(cast.owner, period) == "Answer the findings on Period 1"
    flow.brought_to(cast, period, State.TECHNICAL_REVIEW)
    assert next_for(cast.reviewer, period) == "Approve or return the opinion"
    flow.brought_to(cast, period, State.VERIFIED)
    assert next_for(cast.owner, period) == "Record the issuance for Period 1"
    flow.brought_to(cast, period, State.ISSUED)
    assert next_for(cast.owner, period) == "Open the next period"


def test_an_unfinished_step_is_not_passed_over_on_its_own_page(cast):
    project, client = running_project(cast.owner, years_ago=-1), client_of(cast.owner)
    url = reverse("parameters", args=[project.pk])

    page = client.get(url)

    assert "To do here: Fill in the parameters" in page.text
    assert "Finish the design and have it validated" in [
        s.title for s in page.context["guide"]["steps"]
    ]
    assert client.get(reverse("next_step", args=[project.pk]), {"after": url}).url == url
    begun = fields_of(page) | {"in-waste_energy": "gas", "go_on": ""}
    back = client.post(url, begun, follow=True)
    assert "Still to fill in" in back.text
    general = back.context["unfinished_groups"][0]
    assert "Baseline scenario" in [row.label for row in general.rows if row.is_missing]


def test_an_explanation_can_be_added_after_registration_but_not_rewritten(cast):
    project = imported(cast.owner, "acm0009-coal")
    client = client_of(cast.owner)
    url = reverse("parameters", args=[project.pk], query={"group": "all"})
    form, name = fields_of(client.get(url)), "in-natural_gas-upstream_reason"
    client.post(url, form | {key: "None is better." for key in form if key.endswith(":reason")})
    register(cast.owner, project, "1234", date(2009, 12, 1), "3")

    def explain(text):
        return client.post(url, fields_of(client.get(url)) | {name: text})

    assert explain("The ministry has none.").status_code == 302
    assert unrecorded_changes(Project.objects.get()) == []
    assert "this changes what was fixed" in explain("We didn't ask.").text


def test_a_meters_form_sets_what_it_measures_and_leaves_a_colleagues_choice(cast):
    project, client = imported(cast.owner), client_of(cast.owner)
    gas, mill = (series_named(project, words) for words in ("Q_WG", "steel_mill"))
    url = reverse("new_entry", args=[project.pk, "meters"])
    typed = {"name": "M-1", "in-max_error:value": "1", "in-calibration_interval": "1 year"}
    typed |= {"in-calibrations-1-date": "2011-12-01", "measures": gas.pk}

    client.post(url, fields_of(client.get(url)) | typed)

    meter = Meter.objects.get()
    assert meter.inputs["calibrations"] == [{"date": "2011-12-01"}]
    assert list(meter.series.all()) == [gas]

    form = fields_of(client.get(meter.get_absolute_url()))
    configure_series(cast.owner, mill, {}, [meter.pk])
    del form["measures"]
    client.post(meter.get_absolute_url(), form)
    assert list(meter.series.all()) == [mill]


def test_warnings_are_answered_together_and_a_colleagues_answer_stays(cast):
    period = flow.staffed(cast, "acm0012-late-calibration")
    calculated(cast.owner, period)
    mine, theirs = client_of(cast.owner), client_of(cast.editor)
    form, url = (
        fields_of(mine.get(period.get_absolute_url())),
        reverse("answer", args=[period.project_id, period.pk]),
    )
    first, second, *_ = (name for name in form if name.startswith("answer-"))

    theirs.post(url, form | {first: "Theirs."})
    mine.post(url, form | {second: "Mine."})

    assert sorted(period.answers.values_list("text", flat=True)) == ["Mine.", "Theirs."]


def test_all_text_is_saved_at_once_or_not_at_all(cast):
    period, client = flow.staffed(cast), client_of(cast.owner)
    url = reverse("report_text", args=[period.project_id, period.pk])
    typed = fields_of(client.get(url)) | {"description": "Mine.", "events": "A shutdown."}
    write_section(cast.editor, period, "events", "None.")
    write_section(cast.editor, period, "location", "By the river.")

    def texts():
        return {key: passage.text for key, passage in passages_of(period).items()}

    refused = client.post(url, typed)
    assert "Someone else changed this" in refused.text
    assert texts() == {"events": "None.", "location": "By the river."}

    client.post(url, fields_of(refused))
    assert texts() == {"description": "Mine.", "events": "A shutdown.", "location": "By the river."}


def test_registration_waits_for_the_baseline_readings_that_it_will_lock(cast):
    project = imported(cast.owner, "am0018-direct")
    readings.withdraw(cast.owner, project.uploads.get(file_name="baseline.csv"), "A wrong file.")

    with pytest.raises(InputError, match=r"Output in the baseline.*no readings"):
        register(cast.owner, project, "1234", date(2009, 12, 1), "3")
    assert next_for(cast.owner, project.periods.get()) == "Load the baseline's readings"
