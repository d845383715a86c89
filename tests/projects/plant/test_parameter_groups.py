"""Parameters are read as a summary, and saving one group leaves every other as it is."""

from datetime import date

import pytest
from django.urls import reverse

from projects.inputs.stored import needed_inputs
from projects.plant.services import save_parameters
from projects.plant.summary import summary_of
from projects.project.models import Project
from reports.design.registration import register
from tests.helpers.design import fresh, resave
from tests.helpers.portal import client_of, fields_of, imported
from tests.support import ROOT

pytestmark = pytest.mark.slow

CEMENT = ROOT / "docs" / "cement-plant"
DATED = {"changed_on": "2019-01-01", "reason": "The plant changed."}


@pytest.fixture
def cement(cast):
    return imported(cast.owner, CEMENT)


def url_of(project, group=None):
    return reverse("parameters", args=[project.pk], query={"group": group} if group else None)


def rows_of(project):
    return {row.path[1:]: row for group in summary_of(fresh(project)) for row in group.rows}


def test_the_summary_has_values_with_their_units_and_sources(cast, cement):
    page = client_of(cast.owner).get(url_of(cement))

    rows = rows_of(cement)
    assert rows["cap", "Q_BL_product"].values == ["1,720,000 t", "1,765,000 t", "1,810,000 t"]
    assert rows["Q_WG",].values[0].endswith(" × 0.62 GJ/t")
    assert rows["Q_WG",].sources == ["Clinker produced, times the kiln supplier's heat balance"]
    assert ("cap", "Q_WG_history") not in rows
    assert "Method 2: production" in page.text
    assert "in-scenario" not in fields_of(page)
    assert "Still to fill in" not in page.text
    assert client_of(cast.owner).get(rows["Q_WG",].url).status_code == 200


def test_the_summary_marks_what_is_missing_and_what_is_wrong(cast, cement):
    resave(cast.owner, url_of(cement, "in-cap"), {"in-cap-q_wg_product:value": ""})

    assert [path for path, row in rows_of(cement).items() if row.is_missing] == [
        ("cap", "q_wg_product")
    ]
    assert "1 input missing" in client_of(cast.owner).get(url_of(cement)).text

    history = {"in-cap-method": "history", "in-cap-Q_WG_history": "1 TJ\n1 TJ\n1 TJ"}
    resave(cast.owner, url_of(cement, "in-cap"), history)
    resave(cast.owner, url_of(cement, "general"), {"in-waste_energy": "pressure"})

    assert "requires method 2" in rows_of(cement)["cap", "method"].errors[0]


@pytest.mark.parametrize(
    "name", ["acm0012-late-calibration", "acm0009-coal", "am0018-direct", "am0048-steam"]
)
def test_saving_a_group_leaves_every_other_as_it_is(cast, name):
    project, client = imported(cast.owner, name), client_of(cast.owner)
    rows = rows_of(project)

    for group in summary_of(project):
        before, url = fresh(project).inputs, url_of(project, group.part.key)
        fields = fields_of(client.get(url))
        fields |= {key: "None is better." for key in fields if key.endswith(":reason")}
        assert client.post(url, fields).status_code == 302

        after = fresh(project).inputs
        for key in {*before, *after} - set(group.part.keys):
            assert after[key] == before[key]

    assert rows_of(project).keys() >= rows.keys()
    assert not any(row.is_missing or row.errors for row in rows_of(project).values())


def test_a_groups_form_cannot_set_another_groups_value(cast, cement):
    changes = {"in-cap-q_wg_product:value": "0.6", "in-scenario": "2"}

    resave(cast.owner, url_of(cement, "in-cap"), changes)

    cap = cement.inputs["cap"] | {"q_wg_product": "0.6 GJ/t"}
    assert fresh(cement).inputs == cement.inputs | {"cap": cap}


def test_a_value_that_stops_applying_is_kept_and_counts_again_later(cast, cement):
    resave(cast.owner, url_of(cement, "general"), {"in-waste_energy": "pressure"})
    assert "f_wg" not in needed_inputs(fresh(cement))

    resave(cast.owner, url_of(cement, "general"), {"in-waste_energy": "heat"})

    assert needed_inputs(fresh(cement))["f_wg"] == {"method": "waste_only"}


def test_saving_again_after_a_conflict_keeps_the_colleagues_other_group(cast, cement):
    client, url = client_of(cast.owner), url_of(cement, "in-cap")
    opened = fields_of(client.get(url)) | {"in-cap-q_wg_product:value": "0.6"}
    save_parameters(cast.owner, cement, cement.inputs | {"waste_energy": "gas"})

    conflict = client.post(url, opened)

    assert "Someone else changed this" in conflict.text
    assert client.post(url, fields_of(conflict)).status_code == 302
    saved = fresh(cement).inputs
    assert (saved["waste_energy"], saved["cap"]["q_wg_product"]) == ("gas", "0.6 GJ/t")


def test_a_locked_value_needs_a_date_and_a_choice_across_groups_needs_the_whole_form(cast, cement):
    register(cast.owner, cement, "1234", date(2018, 3, 13), "3")
    lower, pressure = {"in-cap-q_wg_product:value": "0.6"}, {"in-waste_energy": "pressure"}

    assert "changes what was fixed" in resave(cast.owner, url_of(cement, "in-cap"), lower).text
    assert (
        "choose “Edit all”" in resave(cast.owner, url_of(cement, "general"), pressure | DATED).text
    )
    assert fresh(cement).inputs == cement.inputs

    assert resave(cast.owner, url_of(cement, "in-cap"), lower | DATED).status_code == 302
    (row,) = cement.changes.get().rows
    assert (row["old"], row["new"]) == ("0.62 GJ/t", "0.6 GJ/t")


def test_the_released_address_takes_the_whole_form(cast, cement):
    client = client_of(cast.owner)
    fields = fields_of(client.get(url_of(cement, "all")))

    client.post(url_of(cement), fields | {"in-waste_energy": "gas", "in-cap-reason": "Lost."})

    saved = Project.objects.get().inputs
    assert (saved["waste_energy"], saved["cap"]["reason"]) == ("gas", "Lost.")
    assert client.get(url_of(cement, "in-unknown")).status_code == 404
