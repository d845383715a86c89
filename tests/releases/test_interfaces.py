"""The API, page addresses, commands, settings and Python names of each release are still there."""

import json
import re

import pytest
from django.urls import is_valid_path

from tests.cdmportal.operations.servers import cdmportal
from tests.releases.compatibility import api_breaks, command_breaks, python_breaks
from tests.releases.fixture_sets import RELEASES, Installation

EXAMPLE_VALUES = {"int": "1", "slug": "a-b", "uuid": "00000000-0000-4000-8000-000000000000"}


@pytest.fixture(scope="module", params=RELEASES, ids=str)
def release(request):
    return request.param


@pytest.fixture(scope="module")
def released(release):
    return release.json("interface.json")


@pytest.fixture(scope="module")
def today(released, tmp_path_factory):
    installation = Installation(tmp_path_factory.mktemp("interface") / "data")
    return installation.run_script("interface.py", "\n".join(released["python"]))


def example_of(address):
    without_groups = re.sub(r"\(\?P<\w+>[^)]*\)", "1", address).replace("^", "").replace("$", "")
    return "/" + re.sub(r"<(\w+):\w+>", lambda match: EXAMPLE_VALUES[match[1]], without_groups)


def test_the_api_has_every_released_operation_and_field(release, tmp_path):
    # An integer's format follows the database, and each release's document was made on SQLite.
    installation = Installation(tmp_path / "data")
    path = tmp_path / "openapi.json"

    cdmportal("spectacular", "--format=openapi-json", f"--file={path}", env=installation.env)

    document = json.loads(path.read_text())
    assert api_breaks(release.json("openapi.json"), document) == []


def test_every_released_address_leads_to_a_view(released):
    examples = [example_of(address) for address in released["addresses"]]

    assert [example for example in examples if not is_valid_path(example)] == []


def test_every_released_command_takes_its_released_arguments(released, today):
    assert command_breaks(released["commands"], today["commands"]) == []


@pytest.mark.parametrize("kind", ["settings", "compose_variables"])
def test_every_released_setting_is_still_read(released, today, kind):
    assert set(released[kind]) - set(today[kind]) == set()


def test_every_released_python_name_has_its_parameters_and_members(released, today):
    assert None not in released["python"].values()
    assert python_breaks(released["python"], today["python"]) == []
