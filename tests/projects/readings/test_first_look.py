"""What the worker fills in for a new file by itself."""

import pytest

from projects.inputs.monitored import monitored_in
from projects.plant.models import Recipient
from projects.plant.services import save_entry
from projects.readings import services
from projects.readings.suggest import column_title
from projects.teams.models import Membership
from tests.helpers.portal import examined, imported, work


@pytest.fixture
def project(cast):
    return imported(cast.owner)


def looked_at(actor, project, text):
    upload = services.receive(actor, project, "next.csv", text.encode())
    work()
    upload.refresh_from_db()
    return upload


def test_a_unit_is_remembered_only_while_the_file_states_the_same(cast, project):
    mapping = {"power": ("EC_PJ", "kWh")}
    first = examined(cast.owner, project, "start,power\n,kWh\n2013-01,5\n", mapping)
    services.confirm(cast.owner, first)

    same = looked_at(cast.owner, project, "start,power\n,KWH\n2013-02,5\n")
    other = looked_at(cast.owner, project, "start,power\n,MWh\n2013-02,5\n")

    assert [column["unit"] for column in same.checks["columns"]] == ["kWh"]
    assert "columns" not in other.checks
    assert "The column's unit is missing" in other.checks["problems"][0]["text"]


def test_a_template_keeps_its_unit_after_a_name_that_grows_in_lower_case(cast, project):
    mill = Recipient.objects.get(name="steel_mill")
    save_entry(cast.owner, project, "recipients", mill.pk, "Gießerei", mill.inputs)
    (found,) = (each for each in monitored_in(project).values() if "Gießerei" in each.name)

    upload = looked_at(cast.owner, project, f'start,"{column_title(found, "MWh")}"\n2013-01,5\n')

    assert [entry["unit"] for entry in upload.mapping] == ["MWh"]


def test_a_check_says_so_if_its_uploader_has_lost_the_role(cast, project):
    role = Membership.objects.create(project=project, user=cast.editor, role="editor")
    upload = services.receive(cast.editor, project, "next.csv", b"start,a\n2013-01,5\n")
    role.delete()

    work()

    upload.refresh_from_db()
    assert "may no longer load readings" in upload.checks["problems"][0]["text"]
