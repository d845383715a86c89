"""A form doesn't ask for what it already knows."""

import re

import pytest
from django.urls import reverse

from projects.plant.models import Recipient
from projects.project.models import Project
from tests.helpers.portal import client_of, fields_of, imported, running_project

pytestmark = pytest.mark.slow

SHARE = "in-sources-0-grid-share"


def is_asked(page, name):
    (tag,) = re.findall(rf'<div data-control="{name}"[^>]*>', page.text)
    return "hidden" not in tag


def test_a_sole_source_needs_no_share_until_another_is_added(cast):
    project, client = running_project(cast.owner, years_ago=1), client_of(cast.owner)
    client.post(reverse("parameters", args=[project.pk]), {"in-scenario": "1"})
    url = reverse("new_entry", args=[project.pk, "recipients"])
    page = client.get(url)
    typed = {"name": "Works", "in-EG": "series", "in-sources-0-grid-EF_Elec:value": "0.9"}

    assert not is_asked(page, SHARE)
    assert is_asked(client.post(url, fields_of(page) | {"add": "in-sources"}), SHARE)
    client.post(url, fields_of(page) | typed)

    sources = Recipient.objects.get().inputs["sources"]
    assert sources == {"Grid": {"EF_Elec": "0.9 tCO2/MWh", "share": "1"}}


def test_a_share_that_is_not_whole_is_shown_when_the_other_source_goes(cast):
    mill = Recipient.objects.get(project=imported(cast.owner), name="steel_mill")
    client, url = client_of(cast.owner), mill.get_absolute_url()

    page = client.post(url, fields_of(client.get(url)) | {"remove": "in-sources-1"})

    assert is_asked(page, SHARE)
    assert "The shares add up to 0.7." in client.post(url, fields_of(page)).text


def test_a_boilers_only_fuel_has_all_of_its_energy(cast):
    project, client = imported(cast.owner, "am0018-direct"), client_of(cast.owner)
    url = reverse("parameters", args=[project.pk], query={"group": "in-fuels"})
    fields = fields_of(client.get(url)) | {"in-fuels": "9", "in-fuels-9:name": "Coal"}

    assert not is_asked(client.post(url, fields | {"remove": "in-fuels-0"}), "in-fuels-9-H")
    client.post(url, fields)

    assert Project.objects.get().inputs["fuels"] == {"Coal": {"H": "1"}}


def test_the_source_of_a_manufacturers_efficiency_is_asked_once(cast):
    project = imported(cast.owner, "acm0009-coal")
    url = reverse("parameters", args=[project.pk], query={"group": "in-processes"})

    fields = fields_of(client_of(cast.owner).get(url))

    assert "in-processes-0-efficiency_baseline-source" in fields
    assert "in-processes-0-efficiency_baseline-value:source" not in fields


def test_a_calibrations_certificate_is_the_source_of_its_error(cast):
    project = running_project(cast.owner, years_ago=1)

    fields = fields_of(client_of(cast.owner).get(reverse("new_entry", args=[project.pk, "meters"])))

    assert "in-calibrations-0-certificate" in fields
    assert "in-calibrations-0-error_found:source" not in fields
