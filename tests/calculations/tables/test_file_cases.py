"""Small cases whose meter files have the shapes, and the faults, that real plants' files have."""

import json

import pytest

from calculations.cases.case import load_case, open_case
from calculations.cases.files import MemoryFiles
from calculations.engine import calculate
from calculations.problems import InputError
from tests.support import ROOT

CASES = ROOT / "tests" / "file_cases"
# Small invented tables are often constant and coarse, so these warnings prove nothing.
ROUTINE_CODES = {"flat_line", "frequency"}
# The warning that names the cause, for each case that must be flagged.
CAUSES = {
    "counter-failed-read": "doubtful_rollover",
    "counter-new-meter": "spike",
    "tariffs-as-parts": "hidden_part",
    "day-rows-undeclared": "interval_column_as_day",
    "quality-undeclared": "flagged_rows",
    "unit-column-undeclared": "unit_column_changes",
    "unit-header-contradicted": "unit_in_file",
    "utc-header": "header_time_zone",
}
NAMES = sorted(folder.name for folder in CASES.iterdir())


@pytest.mark.parametrize("name", NAMES)
def test_a_file_case_meets_its_expectation(name):
    expected = json.loads((CASES / name / "expected.json").read_text())
    may_be_flagged = expected.get("flagged") or expected.get("or_flagged")
    try:
        result = calculate(load_case(CASES / name / "case.yaml"))
    except InputError:
        if name not in CAUSES and (may_be_flagged or expected.get("refused")):
            return
        raise
    codes = {remark.code for remark in result.remarks if remark.level != "note"} - ROUTINE_CODES
    assert not expected.get("refused")
    if name in CAUSES:
        assert CAUSES[name] in codes
    else:
        assert not codes & set(CAUSES.values())
    if expected.get("flagged"):
        assert codes
    elif not (expected.get("or_flagged") and codes):
        reductions = result.totals["ER"].value
        assert reductions == pytest.approx(expected["ER"], abs=expected.get("within", 0.1))
    if expected.get("unflagged"):
        assert not codes


def with_changed_file(name, old, new):
    contents = {path.name: path.read_bytes() for path in (CASES / name).iterdir()}
    contents["data.csv"] = contents["data.csv"].replace(old, new)
    return open_case(MemoryFiles(contents), "case.yaml")


def test_a_unit_column_is_converted_to_the_declared_unit():
    result = calculate(with_changed_file("format-nem12", b"MWh", b"kWh"))
    assert result.totals["ER"].value == pytest.approx(0.096)


@pytest.mark.parametrize("stated", [b"kVArh", b"MW", b"t"])
def test_a_unit_column_of_another_kind_is_refused(stated):
    with pytest.raises(InputError, match="doesn't convert to MWh"):
        with_changed_file("format-nem12", b"MWh", stated)


@pytest.mark.parametrize(
    ("stated", "remedy"),
    [
        (b"kWh", "If the file is right, set the unit to kWh."),
        (b"t", "Check that this is the right column."),
    ],
)
def test_a_remedy_names_no_unit_of_another_kind(stated, remedy):
    case = with_changed_file("identical-repeated-rows", b"Date,MWh\n", b"Date,MWh\n,%s\n" % stated)
    (remark,) = [each for each in calculate(case).remarks if each.code == "unit_in_file"]
    assert remark.text.endswith(remedy)
