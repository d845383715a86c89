"""Bad input gets a message at its field, the form keeps what was typed, and nothing is saved."""

import html
from datetime import date

import pytest
from django.urls import reverse

from calculations.problems import InputError
from projects.audit.models import LogEntry
from projects.plant.models import Facility, Meter, Recipient
from projects.plant.services import delete_entry, save_entry, save_parameters
from projects.project.models import Project
from projects.project.services import create_project
from tests.helpers.portal import calculated, client_of, fields_of, imported

pytestmark = pytest.mark.slow

CAPTIVE = "in-sources-1-captive"


@pytest.fixture
def mill(cast):
    return Recipient.objects.get(project=imported(cast.owner), name="steel_mill")


def post(client, url, **changes):
    fields = fields_of(client.get(url))
    if f"{CAPTIVE}-EF_CO2:reason" in fields:
        fields[f"{CAPTIVE}-EF_CO2:reason"] = "The coal was never analysed."
    return client.post(url, fields | changes)


def text_of(response):
    return html.unescape(response.text)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (
            {
                f"{CAPTIVE}-efficiency-constant:value": "85",
                f"{CAPTIVE}-efficiency-constant:unit": "fraction",
            },
            "If you mean per cent, write 85 % or 0.85.",
        ),
        ({f"{CAPTIVE}-efficiency-constant:value": "0.85"}, "If you mean 85 %"),
        ({f"{CAPTIVE}-efficiency-constant:value": "0"}, "an efficiency must be at least"),
        ({f"{CAPTIVE}-efficiency-constant:value": "nan"}, "“nan” isn't a number"),
        ({f"{CAPTIVE}-efficiency-constant:value": "34,7"}, "Use a point for decimals"),
        ({f"{CAPTIVE}-share-stated:value": "0.4"}, "The shares add up to 1.1."),
        ({"in-sources-0-grid-EF_Elec:value": "0.9 tCO2/t"}, "isn't a unit of electricity's CO₂"),
        ({f"{CAPTIVE}-EF_CO2:reason": ""}, "Say why no preferred source was available."),
        ({"in-sources-1:name": "grid"}, "Give this source a name of its own."),
        ({"name": "grid_export"}, "needs a name of its own"),
    ],
)
def test_a_bad_value_is_refused_and_stays_in_the_form(cast, mill, changes, message):
    response = post(client_of(cast.owner), mill.get_absolute_url(), **changes)

    assert message in text_of(response)
    assert fields_of(response).items() >= changes.items()
    assert Recipient.objects.get(pk=mill.pk).inputs == mill.inputs


def test_adding_an_entry_keeps_what_was_typed_and_saves_nothing(cast, mill):
    changes = {"in-sources-0-grid-EF_Elec:value": "0.5", "add": "in-sources"}

    fields = fields_of(post(client_of(cast.owner), mill.get_absolute_url(), **changes))

    assert fields["in-sources"] == "0,1,2"
    assert fields["in-sources-0-grid-EF_Elec:value"] == "0.5"
    assert Recipient.objects.get(pk=mill.pk).inputs == mill.inputs


def test_what_is_missing_may_wait_and_is_listed(cast, mill):
    client = client_of(cast.owner)

    saved = post(client, mill.get_absolute_url(), **{"in-sources-0-grid-EF_Elec:value": ""})

    assert saved.status_code == 302
    overview = text_of(client.get(mill.project.get_absolute_url()))
    assert "steel_mill › grid › Emission factor of the grid" in overview


def test_a_forbidden_combination_is_refused_with_its_rule(cast, mill):
    url = reverse("parameters", args=[mill.project_id], query={"group": "all"})
    changes = {
        "in-scenario": "2",
        "in-cogeneration_baseline-EF_CO2:value": "56.1",
        "in-cogeneration_baseline-efficiency-constant": "default",
    }

    response = post(client_of(cast.owner), url, **changes)

    assert "Scenario 2 is only for projects that supply both" in text_of(response)


def test_inputs_that_the_scenario_does_not_need_are_not_asked_for(cast):
    project = imported(cast.owner, "acm0012-header")
    recipient = Recipient.objects.filter(project=project).first()

    fields = fields_of(client_of(cast.owner).get(recipient.get_absolute_url()))

    assert "in-EG" in fields
    assert "in-sources" not in fields
    assert "in-boilers" not in fields


def test_a_changed_input_outdates_the_result_until_it_is_calculated_again(cast, mill):
    client, period = client_of(cast.owner), mill.project.periods.get()
    first = calculated(cast.owner, period)
    assert "out of date" not in client.get(period.get_absolute_url()).text

    post(client, mill.get_absolute_url(), **{"in-sources-0-grid-EF_Elec:value": "0.5"})

    assert "out of date" in client.get(period.get_absolute_url()).text
    second = calculated(cast.owner, period)
    assert "out of date" not in client.get(period.get_absolute_url()).text
    assert second.run.summary["claim"] < 134_955
    assert "134,955 t" in client.get(first.get_absolute_url()).text


def test_users_text_stays_text(cast, mill):
    name, client = '<script>alert("mill")</script>', client_of(cast.owner)
    post(client, mill.get_absolute_url(), name=name)
    calculation = calculated(cast.owner, mill.project.periods.get())
    result = calculation.run.result
    position = next(i for i, n in enumerate(result.nodes) if n.label and n.label.scope == name)
    urls = [reverse(page, args=[mill.project_id]) for page in ("plant", "readings", "evidence")]

    for url in (*urls, reverse("figure", args=[mill.project_id, calculation.pk, position])):
        page = client.get(url).text
        assert "<script>alert" not in page
        assert "&lt;script&gt;alert" in page


def test_renaming_a_facility_carries_its_customers_purchases_along(cast):
    project = imported(cast.owner, "am0048-hot-water")
    north = Facility.objects.get(project=project, name="north")

    save_entry(cast.owner, project, "facilities", north.pk, "北厂 / North", north.inputs)

    assert calculated(cast.owner, project.periods.get()).run.summary["claim"] == 59_196
    with pytest.raises(InputError, match="still used by district_heating"):
        delete_entry(cast.owner, project, "facilities", north.pk)


def test_the_log_says_why_an_entry_was_removed(cast, mill):
    delete_entry(cast.owner, mill.project, "recipients", mill.pk, reason="It closed.")

    assert LogEntry.objects.get(action="Removed recipient").reason == "It closed."


def test_a_meter_in_use_stays(cast):
    project = imported(cast.owner, "acm0012-late-calibration")

    with pytest.raises(InputError, match="still used by Waste gas used"):
        delete_entry(cast.owner, project, "meters", Meter.objects.get(name="gas_meter").pk)


def test_an_input_cannot_borrow_another_projects_series(cast, mill):
    other = imported(cast.stranger)

    with pytest.raises(InputError, match="has no series"):
        save_parameters(
            cast.owner, mill.project, mill.project.inputs | {"Q_WG": other.inputs["Q_WG"]}
        )


DETAILS = {
    "title": "Kiln",
    "methodology_key": "ACM0012 v02",
    "timezone": "UTC",
    "crediting_start": date(2010, 1, 1),
    "crediting_end": date(2019, 12, 31),
}


@pytest.mark.parametrize(
    ("end", "message"),
    [("2009-12-31", "ends before it starts"), ("2020-01-01", "at most 10 years")],
)
def test_a_bad_crediting_period_is_refused(cast, end, message):
    response = client_of(cast.owner).post(reverse("new_project"), DETAILS | {"crediting_end": end})

    assert message in response.text
    assert fields_of(response)["title"] == "Kiln"
    assert not Project.objects.exists()


@pytest.mark.parametrize(
    "key", ["ACM0012 v02", "ACM0009 v03.2", "AM0018 v03.0.0", "AM0048 v03.0.1"]
)
def test_an_empty_project_opens_everywhere_and_says_what_is_missing(cast, key):
    project, client = (
        create_project(cast.owner, DETAILS | {"methodology_key": key}),
        client_of(cast.owner),
    )
    assert post(client, reverse("parameters", args=[project.pk])).status_code == 302
    post(client, reverse("new_period", args=[project.pk]))
    period = project.periods.get()

    for name in ("project", "plant", "meters", "readings", "type_readings", "evidence", "estimate"):
        assert client.get(reverse(name, args=[project.pk])).status_code == 200
    page = client.post(reverse("calculate", args=[project.pk, period.pk]), follow=True)
    assert "Still to do before calculating" in page.text
    assert not period.calculations.exists()
