"""The portal refuses, on saving, a series or a column that would count twice."""

import pytest
from django.urls import reverse

from projects.plant.models import Recipient
from tests.cdmportal.api.support import api_of, refused, succeeded
from tests.helpers.portal import client_of, examined, fields_of, imported, series_named, work
from tests.support import CASES

MONTHLY = (CASES / "acm0012-power" / "monthly.csv").read_text()


@pytest.fixture
def project(cast):
    return imported(cast.owner)


def change(api, name, **inputs):
    path = f"recipients/{Recipient.objects.get(name=name).pk}/"
    shown = api.send("GET", path)
    body = {"name": name, "inputs": shown.json()["inputs"] | inputs}
    return api.send("PUT", path, body, If_Match=shown["ETag"])


def test_two_recipients_cannot_be_pointed_at_one_series(cast, project):
    mill = str(series_named(project, "steel_mill").pk)
    export = Recipient.objects.get(name="grid_export")
    own = export.inputs["EG"]["series"]
    client = client_of(cast.owner)
    fields = fields_of(client.get(export.get_absolute_url()))
    (name,) = (key for key, value in fields.items() if "EG" in key and value == own)

    page = client.post(export.get_absolute_url(), fields | {name: mill})
    problem = refused(change(api_of(cast.owner, project), "grid_export", EG={"series": mill}), 400)

    assert "would count twice on the same days" in page.text
    assert "steel_mill" in problem["message"]
    assert Recipient.objects.get(name="grid_export").inputs["EG"]["series"] == own


def test_shares_and_days_in_turn_can_be_saved(cast, project):
    api = api_of(cast.owner, project)
    mill = {"series": str(series_named(project, "steel_mill").pk)}
    succeeded(change(api, "steel_mill", EG=mill | {"times": "0.6"}))
    refused(change(api, "grid_export", EG=mill | {"times": "0.5"}), 400)
    succeeded(change(api, "grid_export", EG=mill | {"times": "0.4"}))

    succeeded(change(api, "steel_mill", credited_until="2012-06-30"))
    refused(change(api, "grid_export", EG=mill, credited_from="2012-06-30"), 400)
    succeeded(change(api, "grid_export", EG=mill, credited_from="2012-07-01"))


def test_one_file_uploaded_twice_cannot_feed_two_recipients(cast, project):
    upload = examined(cast.owner, project, MONTHLY, {"mill_power": ("grid_export", "GWh")})
    assert "would count twice" in upload.checks["problems"][0]["text"]


def test_a_stored_project_opens_and_its_calculation_names_the_fault(cast, project):
    export = Recipient.objects.get(name="grid_export")
    export.inputs["EG"] = {"series": str(series_named(project, "steel_mill").pk)}
    export.save()
    client = client_of(cast.owner)
    period = project.periods.get()

    assert client.get(project.get_absolute_url()).status_code == 200
    client.post(reverse("calculate", args=[project.pk, period.pk]))
    work()

    assert "would count twice" in client.get(period.get_absolute_url()).text
