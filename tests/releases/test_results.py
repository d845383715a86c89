"""Today's engine on each release's cases: `cases.zip`, and `results.json` as it gave them."""

import json
from functools import cache
from pathlib import Path

import pytest
import yaml

from calculations import EARLIER_RELEASES, ENGINE_VERSION
from calculations.cases.case import open_case
from calculations.cases.files import MemoryFiles
from calculations.engine import calculate
from calculations.problems import InputError
from calculations.results.rewording import RunRemarks, reworded_keys
from calculations.results.trace import read_trace, write_trace
from calculations.results.trace_records import read_remark
from reports.documents.package.earlier_run import figure_pairs, trace_faults
from tests.helpers.pdf_text import unzipped
from tests.support import CASES, ROOT, calculate_folder

FOLDER = Path(__file__).parent
RESULTS = {
    path.parent.name: json.loads(path.read_text()) for path in sorted(FOLDER.glob("*/results.json"))
}
RELEASED_CASES = [(release, name) for release in RESULTS for name in RESULTS[release]]
CORRECTIONS = {
    (entry["release"], entry["case"]): entry
    for entry in yaml.safe_load((FOLDER / "corrections.yaml").read_text())
}
# The start of each released warning that was wrong, although the case's figures were right.
WITHDRAWN_WARNINGS = {
    # The log starts in February. Over its first twelve months, 35 of 364 days are under 10%.
    ("0.1.0", "am0018-turbine"): ["35 of the 334 working days"],
    # The boiler has one fuel, whose share can only be 100%.
    ("0.1.0", "am0018-options-batches"): ["Share of the boiler's fuel energy"],
}
TODAYS_CASES = sorted([*CASES.glob("*/case.yaml"), *ROOT.glob("cdmportal/examples/*/case.yaml")])


def as_numbers(version):
    return tuple(map(int, version.split(".")))


@cache
def calculated_today(release, name):
    """The case and its result, or None if today's engine refuses the case."""
    files = {
        path.removeprefix(f"{name}/"): data
        for path, data in unzipped((FOLDER / release / "cases.zip").read_bytes()).items()
        if path.startswith(f"{name}/")
    }
    try:
        case = open_case(MemoryFiles(files), "case.yaml")
        return case, calculate(case)
    except InputError:
        return None


def test_the_engine_knows_every_earlier_release():
    assert set(RESULTS) - {ENGINE_VERSION} == set(EARLIER_RELEASES)
    assert all(as_numbers(release) < as_numbers(ENGINE_VERSION) for release in EARLIER_RELEASES)
    assert f"## {ENGINE_VERSION}" in (ROOT / "docs" / "changelog.md").read_text()
    assert CORRECTIONS.keys() <= set(RELEASED_CASES)


@pytest.mark.parametrize(("release", "name"), RELEASED_CASES)
def test_a_result_changes_only_with_a_higher_version_and_a_reason(release, name):
    released = RESULTS[release][name]
    changes, reductions = ["The case is refused."], "refused"
    if today := calculated_today(release, name):
        _, result = today
        assert result.input_hash == released["input_hash"]
        changes = [pair for pair in figure_pairs(released, result.summary()) if not pair.agrees]
        reductions = pytest.approx(result.totals["ER"].value, abs=0.1)

    correction = CORRECTIONS.get((release, name))
    if correction is None:
        assert changes == [], "Raise ENGINE_VERSION, and give the reason in corrections.yaml."
    else:
        assert changes, "The correction changes nothing. Remove it from corrections.yaml."
        assert correction["reason"].strip()
        assert correction["ER"] == reductions
        corrected_in = as_numbers(correction["corrected_in"])
        assert as_numbers(release) < corrected_in <= as_numbers(ENGINE_VERSION)


@pytest.mark.parametrize(("release", "name"), sorted(set(RELEASED_CASES) - CORRECTIONS.keys()))
def test_every_released_warning_keeps_its_key_and_is_recognised_today(release, name):
    case, result = calculated_today(release, name)
    records = RESULTS[release][name]["warnings"]
    warnings = [read_remark(record) for record in records]
    assert [warning.key for warning in warnings] == [record["key"] for record in records]

    new_keys = reworded_keys(
        RunRemarks(warnings, case.document), RunRemarks(result.remarks, case.document)
    )
    known_keys = {*new_keys, *(remark.key for remark in result.remarks)}
    orphans = [warning.text for warning in warnings if warning.key not in known_keys]
    withdrawn = WITHDRAWN_WARNINGS.get((release, name), [])
    advice = "Keep a reworded warning's path, span, figures and quoted names."
    assert len(orphans) == len(withdrawn), (advice, orphans)
    assert all(map(str.startswith, orphans, withdrawn)), (advice, orphans)


@pytest.mark.parametrize(("release", "name"), sorted(set(RELEASED_CASES) - CORRECTIONS.keys()))
def test_a_later_release_will_be_able_to_check_todays_trace(release, name):
    case, result = calculated_today(release, name)
    stored = read_trace(write_trace(result))

    assert list(trace_faults(stored, case.document, case.files, has_same_figures=True)) == []


@pytest.mark.parametrize("path", TODAYS_CASES, ids=lambda path: path.parent.name)
def test_every_remark_has_a_code(path):
    remarks = calculate_folder(path.parent).remarks

    assert [remark.text for remark in remarks if not remark.code] == []
