"""Small cases that are aimed at weak spots. A model worked out each one apart from the engine.

The keys of a case's expected.json:

- `ER`: the result, to `within` tonnes (0.1 if not stated).
- `ER_at_most`: what the true readings earn.
- `refused`: the case is refused.
- `flagged`: the case is refused, or gets a warning or blocker.
- `or_flagged`: the case gives the value, or is flagged.
- `unflagged`: the case gets no warning.
- `why`: the arithmetic. Its `K` is 0.294805 tCO2 for each tonne of steam saved, which is
  (2,777.12 − 418.68) kJ/kg ÷ 0.8 × 100 tCO2/TJ.
"""

import json
from pathlib import Path

import pytest

from calculations.problems import InputError
from tests.support import calculate_folder, remarks

FOLDER = Path(__file__).parent
# Each methodology lists the cases that its rules don't meet yet.
NOT_YET = {name for path in FOLDER.glob("not-yet-*.txt") for name in path.read_text().split()}


def parameter(folder):
    marks = [pytest.mark.xfail(strict=True)] if folder.name in NOT_YET else []
    return pytest.param(folder, id=folder.name, marks=marks)


@pytest.mark.parametrize(
    "folder", [parameter(path.parent) for path in sorted(FOLDER.glob("*/case.yaml"))]
)
def test_a_hard_case_holds(folder):
    expected = json.loads((folder / "expected.json").read_text())
    try:
        result = calculate_folder(folder)
    except InputError:
        if expected.keys() & {"refused", "flagged", "or_flagged"}:
            return
        raise
    flags = remarks(result, "warning") + remarks(result, "blocker")
    reductions = result.totals["ER"].value

    assert "refused" not in expected
    assert flags or "flagged" not in expected
    if flags and "or_flagged" in expected:
        return
    assert not (flags and "unflagged" in expected)
    if "ER" in expected:
        assert reductions == pytest.approx(expected["ER"], abs=expected.get("within", 0.1))
    assert reductions <= expected.get("ER_at_most", reductions) + 0.1
