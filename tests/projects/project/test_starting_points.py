"""A starting point makes a project's usual choices, and leaves every number to the user."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from calculations.inputs import fields as f
from calculations.inputs.conditions import leaves
from calculations.methodologies import all_starting_points
from projects.audit.models import LogEntry
from projects.inputs.stored import problems_in, stored_inputs, top_scope
from projects.project.models import Project
from tests.helpers.portal import calculated, client_of, fields_of, work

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


def fill_in(client, url, values):
    """Submit a form with these values. Its other fields, and so its units, stay as they come."""
    typed = {f"in-{name}": text for name, text in values.items()}
    typed |= {
        name.replace(":value", ":source"): "Test report" for name in typed if ":value" in name
    }
    assert client.post(url, fields_of(client.get(url)) | typed).status_code == 302


def first_year(cast, *monthly_rows):
    """The calculation of 2010, from the monthly template. The months take the rows in turn."""
    client, project = client_of(cast.owner), Project.objects.get()
    fill_in(client, reverse("new_period", args=[project.pk]), {})
    template = client.get(reverse("template", args=[project.pk]), {"year": 2010})
    headings = template.getvalue().decode("utf-8-sig").splitlines()[0]
    rows = [f"2010-{n + 1:02},{monthly_rows[n % len(monthly_rows)]}" for n in range(12)]
    file = SimpleUploadedFile("2010.csv", "\n".join([headings, *rows]).encode())
    upload = client.post(reverse("new_upload", args=[project.pk]), {"file": file}).url
    work()
    client.post(f"{upload}confirm/")
    return calculated(cast.owner, project.periods.get())


def result_page(cast, calculation):
    return client_of(cast.owner).get(calculation.period.get_absolute_url()).text


def test_the_coke_oven_plant_reaches_its_claim_with_no_warning(cast):
    client = client_of(cast.owner)
    parameters = create(cast, starting_point="coke-oven-gas").url
    history = {"cap-Q_WG_history": "90000000\n100000000\n95000000", "cap-list_source": "Flare log"}
    fill_in(client, parameters, history)
    works = {
        "sources-0-grid-EF_Elec:value": "0.9",
        "HG-as_steam-pressure:value": "1",
        "HG-as_steam-temperature:value": "200",
        "boilers-0-EF_CO2:value": "95",
        "boilers-0-efficiency-constant:value": "0.85",
    }
    fill_in(client, Project.objects.get().recipient_set.get().get_absolute_url(), works)

    page = result_page(cast, first_year(cast, "8900000,4900,9900", "9100000,5100,10100"))

    # Steam tables give 2,828.27 kJ/kg at 1 MPa and 200 °C, so 120,000 t hold 339.392 TJ.
    # (60,000 MWh × 0.9 + 339.392 × 95 / 0.85) × 100 / 108 for the cap = 85,122.3
    assert "85,122.3" in page
    assert "Warning" not in page


def test_the_fuel_switch_reaches_its_claim_with_no_warning(cast):
    coal = "processes-0-baseline_fuels-0"
    values = {
        "natural_gas-NCV:value": "0.036",
        "natural_gas-upstream": "gas_rest_of_world",
        "natural_gas-upstream_reason": "There are no national data.",
        "processes-0-efficiency_baseline-option": "E",
        "processes-0-efficiency_baseline-boiler": "old_coal",
        f"{coal}-NCV:value": "25",
        f"{coal}-EF_CO2:value": "95",
        f"{coal}-upstream": "coal_surface",
        f"{coal}-upstream_reason": "There are no national data.",
    }
    fill_in(client_of(cast.owner), create(cast, starting_point="boiler-fuel-switch").url, values)

    rows = ("55.9,990000,0.89", "56.1,990000,0.91", "55.9,1010000,0.89", "56.1,1010000,0.91")
    page = result_page(cast, first_year(cast, *rows))

    # 432 TJ of gas replace 432 × 0.9 / 0.8 = 486 TJ, or 19.44 kt, of coal.
    # 486 × 95 − 432 × 56 − (0.432 PJ × 296 − 19.44 × 0.8) tCH4 × 21 = 19,619.3
    assert "19,619.3" in page
    assert "Warning" not in page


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
