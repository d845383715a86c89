import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from projects.grids.models import GridFactor
from projects.plant.models import Recipient
from projects.plant.services import save_entry
from tests.portal.support import calculated, client_of, fields_of, imported
from tests.support import public_file

INDIA = {
    "name": "India 2018-19",
    "in-method": "units",
    "in-timing": "ex_post",
    "in-data_year": "2019",
    "in-om_method": "simple",
    "in-cdm_in_total": "true",
    "in-weights": "first_period",
}


def test_an_uploaded_list_gives_a_traced_factor_that_a_project_can_use(cast):
    client, url = client_of(cast.owner), reverse("new_grid_factor")
    units = public_file("data/india-2018-19-power-units.csv").read_bytes()
    fields = fields_of(client.get(url)) | INDIA

    page = client.post(
        url, fields | {"in-file:file": SimpleUploadedFile("india.csv", units)}, follow=True
    )

    for published in ("0.964800", "0.881054", "0.922927"):
        assert published in page.text
    assert client.get(page.context["margins"][0].url).status_code == 200
    assert (
        client_of(cast.stranger).get(GridFactor.objects.get().get_absolute_url()).status_code == 404
    )


def test_a_published_factor_is_shared_and_a_change_reaches_the_project(cast):
    project, client = imported(cast.owner), client_of(cast.owner)
    url = reverse("new_grid_factor")
    published = {"name": "Ours", "in-method": "published", "in-published:value": "0.93132"}
    client.post(url, fields_of(client.get(url)) | published | {"in-published:source": "Gazette"})
    export = Recipient.objects.get(name="grid_export")
    export.inputs["sources"]["grid"]["EF_Elec"] = {"grid_factor": "Ours"}

    save_entry(cast.owner, project, "recipients", export.pk, export.name, export.inputs)

    period = project.periods.get()
    assert calculated(cast.owner, period).run.summary["ER"] == pytest.approx(134_955.44624461)
    url = reverse("edit_grid_factor", args=[GridFactor.objects.get().pk])
    client.post(url, fields_of(client.get(url)) | {"in-published:value": "0.5"})
    assert "out of date" in client.get(period.get_absolute_url()).text


def test_a_bad_list_is_refused_and_the_form_keeps_the_file(cast):
    client, url = client_of(cast.owner), reverse("new_grid_factor")
    file = SimpleUploadedFile("units.csv", b"unit,generation_gwh\nA,much\n")

    response = client.post(url, fields_of(client.get(url)) | INDIA | {"in-file:file": file})

    assert "units.csv" in response.text
    assert fields_of(response)["in-file"] == "units.csv"
    assert not GridFactor.objects.exists()
