import hashlib

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from calculations.problems import InputError
from projects.evidence.models import Evidence
from projects.evidence.services import attach, remove
from projects.plant.models import Meter
from tests.helpers.portal import client_of, imported, series_named

PAGE = b"<html><script>alert(1)</script></html>"


@pytest.fixture
def project(cast):
    return imported(cast.owner, "acm0012-late-calibration")


def test_evidence_attaches_to_a_parameter_a_meter_and_a_reading(cast, project):
    client, url = client_of(cast.owner), reverse("evidence", args=[project.pk])
    subjects = [
        "input:auxiliary_fuels.diesel.NCV",
        f"meter:{Meter.objects.get(name='gas_meter').pk}",
        f"reading:{series_named(project, 'Q_WG').pk}:1325376000",
    ]

    for subject in subjects:
        file = SimpleUploadedFile("proof.html", PAGE)
        client.post(f"{url}?subject={subject}", {"subject": subject, "file": file})

    assert [evidence.subject_name for evidence in project.evidence.all()] == [
        "diesel › Net calorific value",
        "Meter: gas_meter",
        "Waste gas used, Q_WG, reading of 01/01/2012 00:00",
    ]
    assert {evidence.digest for evidence in project.evidence.all()} == {
        hashlib.sha256(PAGE).hexdigest()
    }


def test_evidence_is_served_only_as_a_download_and_only_with_access(cast, project):
    evidence = attach(cast.owner, project, "project", '../pro"of\r\n.html', PAGE)
    url = reverse("evidence_file", args=[project.pk, evidence.pk])

    response = client_of(cast.owner).get(url)

    assert response.getvalue() == PAGE
    assert response["Content-Type"] == "application/octet-stream"
    assert response["Content-Disposition"] == 'attachment; filename="pro_of.html"'
    assert client_of(cast.stranger).get(url).status_code == 404


def test_evidence_can_be_removed_until_a_submission_uses_it(cast, project):
    unused, used = (
        attach(cast.owner, project, "project", name, PAGE) for name in ("a.pdf", "b.pdf")
    )
    Evidence.objects.filter(pk=used.pk).update(is_submitted=True)

    remove(cast.owner, unused)
    with pytest.raises(InputError, match="can't be removed, because a submission uses it"):
        remove(cast.owner, used)

    assert list(project.evidence.all()) == [used]
