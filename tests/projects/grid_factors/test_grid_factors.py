import pytest
from django.core.exceptions import PermissionDenied
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from projects.grid_factors.models import GridFactor
from projects.grid_factors.services import save_grid_factor
from projects.plant.models import Recipient
from projects.plant.services import save_entry
from projects.teams.services import set_role
from tests.helpers.portal import calculated, client_of, fields_of, imported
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


def test_a_factor_in_use_changes_only_by_an_editor_of_all_its_projects_or_an_administrator(cast):
    def save(user, value, factor_id=None):
        raw = {"published": {"value": f"{value} tCO2/MWh", "source": "Gazette"}}
        return save_grid_factor(user, factor_id, "Ours", raw, {})

    factor = save(cast.owner, 0.9)
    save(cast.colleague, 0.8, factor.pk)  # No project uses it yet.
    first, second = imported(cast.owner), imported(cast.owner)
    for project in (first, second):
        export = Recipient.objects.get(project=project, name="grid_export")
        export.inputs["sources"]["grid"]["EF_Elec"] = {"grid_factor": "Ours"}
        save_entry(cast.owner, project, "recipients", export.pk, export.name, export.inputs)
    set_role(cast.owner, first, cast.editor, "editor")
    set_role(cast.owner, second, cast.editor, "viewer")

    for user in (cast.colleague, cast.editor):
        with pytest.raises(PermissionDenied, match="A project that you can't edit uses"):
            save(user, 2, factor.pk)
    page = client_of(cast.colleague).get(reverse("edit_grid_factor", args=[factor.pk]))
    assert page.status_code == 403
    assert "Ask an administrator" in page.text
    assert GridFactor.objects.get().inputs["published"]["value"] == "0.8 tCO2/MWh"

    set_role(cast.owner, second, cast.editor, "editor")
    cast.colleague.standing = "administrator"
    assert save(cast.editor, 0.7, factor.pk).version == 3
    assert save(cast.colleague, 0.6, factor.pk).version == 4
