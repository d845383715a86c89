"""A starting point makes a project's usual choices, and leaves every number to the user."""

import pytest
from django.urls import reverse

from calculations.inputs import fields as f
from calculations.inputs.conditions import leaves
from calculations.methodologies import all_starting_points
from projects.audit.models import LogEntry
from projects.inputs.stored import problems_in, stored_inputs, top_scope
from projects.project.models import Project
from tests.helpers.portal import client_of, fields_of

pytestmark = pytest.mark.slow

DETAILS = {
    "title": "Kiln",
    "timezone": "UTC",
    "crediting_start": "2010-01-01",
    "crediting_end": "2019-12-31",
}


def create(cast, **fields):
    return client_of(cast.owner).post(reverse("new_project"), DETAILS | fields)


@pytest.mark.parametrize("key", all_starting_points())
def test_a_starting_point_leaves_every_number_to_the_user(cast, key):
    create(cast, starting_point=key)

    project = Project.objects.get()
    problems = problems_in(project, stored_inputs(project))
    assert problems
    assert all(problem.missing for problem in problems)
    for leaf in leaves(top_scope(project)):
        is_metered = isinstance(leaf.raw, dict) and list(leaf.raw) == ["series"]
        is_sole_share = leaf.raw == "1" and "share of" in leaf.field.label.lower()
        assert isinstance(leaf.field, f.Choice) or is_metered or is_sole_share, leaf.path


@pytest.mark.parametrize("key", all_starting_points())
def test_a_starting_points_forms_can_be_saved_as_they_come(cast, key):
    client = client_of(cast.owner)
    parameters = create(cast, starting_point=key).url
    project = Project.objects.get()
    series = project.series.count()
    entries = [*project.facility_set.all(), *project.recipient_set.all()]

    for url in (parameters, *(entry.get_absolute_url() for entry in entries)):
        assert client.post(url, fields_of(client.get(url))).status_code == 302

    assert project.series.count() >= series > 0


@pytest.mark.parametrize(
    ("key", "modes"),
    [
        ("boiler-fuel-switch", {"in-natural_gas-EF_CO2": "series", "in-natural_gas-NCV": "value"}),
        (
            "process-steam-saving",
            {
                "in-boiler-pressure": "series",
                "in-boiler-temperature": "series",
                "in-boiler-feedwater_temperature": "series",
                "in-boiler-efficiency_project-logged": "series",
                "in-fuels-0-H": "value",
            },
        ),
        ("gas-cogeneration", {"in-steam-pressure": "series", "in-steam-temperature": "series"}),
    ],
)
def test_what_must_be_logged_daily_or_monthly_starts_as_readings(cast, key, modes):
    client = client_of(cast.owner)
    urls = [create(cast, starting_point=key).url]
    urls += [entry.get_absolute_url() for entry in Project.objects.get().recipient_set.all()]

    fields = {name: text for url in urls for name, text in fields_of(client.get(url)).items()}

    assert {name: fields[name] for name in modes} == modes


def test_the_cement_plant_starts_with_its_choices_and_its_works(cast):
    create(cast, starting_point="cement-waste-heat", methodology_key="AM0018 v03.0.0")

    project = Project.objects.get()
    assert project.methodology_key == "ACM0012 v02"
    assert project.inputs["waste_energy"] == "heat"
    assert list(stored_inputs(project)["recipients"]["Cement works"]["sources"]) == ["Grid"]
    reason = LogEntry.objects.get(action="Changed parameters").reason
    assert reason == "Starting point: Cement waste-heat power"


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({}, "Choose a methodology, or a starting point."),
        ({"starting_point": "wind"}, "Choose one of these starting points."),
        ({"starting_point": "coke-oven-gas", "crediting_end": "2009-01-01"}, "ends before it"),
    ],
)
def test_a_refused_form_creates_nothing(cast, fields, message):
    assert message in create(cast, **fields).text
    assert not Project.objects.exists()
