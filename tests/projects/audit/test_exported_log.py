"""`cdmportal verify-log`, and the manual's recipe, on a log as the browser exports it."""

import csv
import io
import re
import subprocess
import sys
from pathlib import Path

import pytest
from django.urls import reverse

from cdmportal.cli import main
from projects.audit.services import log_action
from tests.helpers.portal import client_of

MANUAL = Path(__file__).parents[3] / "docs" / "seals.md"
REASONS = ["=1+1", "Two\r\nlines, “quoted”", "-5 °C; 水泥", "x" * 200_000]


@pytest.fixture
def exported(cast):
    organisation = cast.owner.organisation
    for number, reason in enumerate(REASONS):
        after = {"Höhe": f"{number} m"}
        log_action(cast.owner, organisation, "Changed", "@a meter", after=after, reason=reason)
    type(cast.owner).objects.filter(pk=cast.owner.pk).update(standing="administrator")
    client, url = client_of(cast.owner), reverse("organisation_log")
    (last_hash,) = re.findall(r"--hash (\w+)", client.get(url).text)
    return b"".join(client.get(url, {"format": "csv"}).streaming_content), last_hash


@pytest.fixture
def verify_log(tmp_path, capsys):
    def verify_log(data, *options):
        (tmp_path / "log.csv").write_bytes(data)
        status = main(["verify-log", str(tmp_path / "log.csv"), *options])
        return status, "".join(capsys.readouterr())

    return verify_log


def resaved(data, change=lambda rows: rows, encoding="utf-8", **dialect):
    csv.field_size_limit(2**30)
    rows = list(csv.reader(io.StringIO(data.decode("utf-8-sig"), newline="")))
    text = io.StringIO()
    csv.writer(text, **dialect).writerows(change(rows))
    return text.getvalue().encode(encoding)


def test_an_export_passes_however_it_was_saved_again(exported, verify_log):
    data, last_hash = exported
    copies = [
        data,
        data.replace(b"\r\n", b"\n"),
        resaved(data, delimiter=";", quoting=csv.QUOTE_ALL),
        resaved(data, encoding="utf-16", delimiter="\t"),
    ]

    for copy in copies:
        status, said = verify_log(copy, "--hash", last_hash)
        assert (status, "OK: all" in said) == (0, True), said


def test_a_changed_removed_or_cut_entry_fails(exported, verify_log):
    data, last_hash = exported
    count = len(re.findall(rb"^organisation:", data, re.MULTILINE))

    status, said = verify_log(data.replace(b"3 m", b"4 m"))
    assert (status, f"entry {count} doesn't match its hash" in said) == (1, True)
    status, said = verify_log(resaved(data, lambda rows: rows[:2] + rows[3:]))
    assert (status, "entry 2 is missing" in said) == (1, True)
    status, said = verify_log(resaved(data, lambda rows: rows[:-1]), "--hash", last_hash)
    assert (status, "cut short or rewritten" in said) == (1, True)


@pytest.mark.parametrize("data", [b"", b"a,b\n1,2\n", b"PK\x03\x04\x00\x00\x01"])
def test_another_kind_of_file_is_refused_with_a_remedy(verify_log, data):
    status, said = verify_log(data)

    assert status == 2
    assert "log.csv" in said


def test_the_manuals_recipe_finds_the_same_last_hash(exported, tmp_path):
    data, last_hash = exported
    (recipe,) = re.findall(r"```python\n(.*?)```", MANUAL.read_text(), re.DOTALL)
    (tmp_path / "log.csv").write_bytes(data)

    said = subprocess.check_output([sys.executable, "-c", recipe, tmp_path / "log.csv"], text=True)

    assert said == f"The last hash is {last_hash}\n"
