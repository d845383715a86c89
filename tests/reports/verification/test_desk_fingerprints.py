"""A stored conclusion counts only while its checklist item keeps its key and fingerprint."""

import json
from pathlib import Path
from types import SimpleNamespace

import pytest

from reports.verification.review.items import items_of
from tests.releases.test_results import calculated_today

# By case, the fingerprint that release 0.1.0 gave each key. It has the options, series, meters,
# adjustments and grid factors.
RELEASED = json.loads(Path(__file__).with_name("released_checklist_items.json").read_text())


@pytest.mark.parametrize("name", RELEASED)
def test_items_keep_the_keys_and_fingerprints_of_the_first_release(name):
    case, result = calculated_today("0.1.0", name)
    run = SimpleNamespace(case=case.document, result=result, input_hash="", engine_version="")
    submission = SimpleNamespace(
        calculation=SimpleNamespace(run=run),
        calculation_id=1,
        period=SimpleNamespace(is_design=False, project_id=1),
        edition=SimpleNamespace(content={}),
    )

    fingerprints = {item.key: item.fingerprint for item in items_of(submission)}

    assert {key: fingerprints.get(key) for key in RELEASED[name]} == RELEASED[name]
