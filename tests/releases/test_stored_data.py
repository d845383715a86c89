"""What each release stored shows the same figures and hashes today."""

import hashlib
import json
import re

import pytest

from tests.cdmportal.operations.servers import cdmportal
from tests.releases.fixture_sets import FIRST_RELEASE, RELEASES, ROOT, Installation

every_release = pytest.mark.parametrize("release", RELEASES, ids=str)
RESULTS = re.compile(r"^/api/.*/(calculations|figures|ledger|log|answers|checklist)/(\?|$)")


def shows(numbers, value):
    """Whether one of a page's numbers is this value, rounded to three digits or more."""
    shown_values = (value, 100 * value)  # A fraction may be shown as a percentage.
    return any(
        float(number) == pytest.approx(shown, rel=0.005, abs=1e-9)
        and float(number) == pytest.approx(shown, abs=0.5001 * last_place(number))
        for number in numbers
        for shown in shown_values
    )


def last_place(number):
    digits, _, exponent = number.partition("e")
    return 10.0 ** (int(exponent or 0) - len(digits.partition(".")[2]))


def differences(installation, record):
    """Send the recorded requests again, and list each recorded value that has changed."""
    requests = [(entry["account"], entry["url"]) for entry in record]
    observations = installation.run_script("observe.py", json.dumps(requests))
    node_values = {entry["url"]: entry["noted"].get("/value") for entry in record}
    for entry, observation in zip(record, observations, strict=True):
        url = entry["url"]
        today = observation["noted"]
        if today["status"] != entry["noted"]["status"]:
            yield f"{url}: status {today['status']}"
            continue
        for name, released in entry["noted"].items():
            if name == "numbers":
                value = node_values.get(f"/api/v1{url}")
                if value is not None and shows(released, value) and not shows(today[name], value):
                    yield f"{url}: the page no longer shows {value}"
            elif today.get(name, "absent") != released:
                yield f"{url} {name}: was {released!r}, is {today.get(name, 'absent')!r}"


def sample_of(record):
    """All requests for results, and one request of each other kind.

    Each run's list of figures has every node's value, so few nodes need to be opened.
    """
    by_kind = {re.sub(r"\d+", "0", entry["url"]): entry for entry in record}
    results = [entry for entry in record if RESULTS.search(entry["url"])]
    return list({entry["url"]: entry for entry in [*by_kind.values(), *results]}.values())


def test_the_sweep_finds_the_first_release():
    assert FIRST_RELEASE in RELEASES


@every_release
def test_released_migrations_are_unedited(release):
    pins = [line.split() for line in release.text("migrations.sha256").splitlines()]

    assert len(pins) >= 3
    for digest, path in pins:
        assert hashlib.sha256((ROOT / path).read_bytes()).hexdigest() == digest, (
            f"{path} was released in {release}. Undo the edit, and add a migration."
        )


@every_release
def test_a_restored_backup_shows_what_it_showed(release, tmp_path):
    installation = Installation(tmp_path / "data")

    cdmportal("restore", release.backup, env=installation.env)

    record = sample_of(release.json("record.json.gz"))
    assert list(differences(installation, record)) == []


@pytest.mark.slow
@every_release
def test_a_database_migrated_in_place_shows_all_that_it_showed(release, new_installation):
    installation = new_installation().load(release)

    cdmportal("migrate", env=installation.env)

    assert "Sound." in cdmportal("check_log", env=installation.env)
    assert list(differences(installation, release.json("record.json.gz"))) == []
