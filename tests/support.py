"""Small cases, written in the tests that use them."""

import json
import os
from pathlib import Path

import pytest

from calculations.cases.case import load_case, read_case
from calculations.cases.document import as_text, load_document
from calculations.cases.files import MemoryFiles
from calculations.engine import calculate
from calculations.problems import InputError

ROOT = Path(__file__).parents[1]
CASES = ROOT / "tests" / "cases"
CEMENT_PLANT = ROOT / "docs" / "cement-plant"
# Every folder with an expected.json, which a separate implementation worked out.
WORKED_CASES = sorted(path.parent for path in CASES.glob("*/expected.json"))
NO_PUBLIC_DATA = "CDMPORTAL_PUBLIC_DATA does not name the folder of public test data"


def public_file(name):
    """Data that isn't ours to ship, from the folder that CDMPORTAL_PUBLIC_DATA names."""
    folder = os.environ.get("CDMPORTAL_PUBLIC_DATA")
    if not folder:
        pytest.skip(NO_PUBLIC_DATA)
    return Path(folder) / name


def calculate_folder(folder):
    return calculate(load_case(folder / "case.yaml"))


def assert_matches_expected(summary, folder):
    expected = json.loads((folder / "expected.json").read_text())
    tolerance = 1e-6 * abs(expected["BE"])
    assert summary["claim"] == expected["claim"]
    assert summary["vintages"].keys() == expected["vintages"].keys()
    for figure in ("BE", "PE", "LE", "ER"):
        assert summary[figure] == pytest.approx(expected[figure], abs=tolerance)
        for year, vintage in expected["vintages"].items():
            assert summary["vintages"][year][figure] == pytest.approx(
                vintage[figure], abs=tolerance
            )


def yaml(text):
    """A mapping from YAML text, read as a case file is."""
    return load_document(text.encode())


def series(column, unit, table="t", **more):
    return {"table": table, "column": column, "unit": unit, **more}


def run(methodology, inputs, tables, start="2012-01-01", end="2012-12-31", files=None, **frame):
    """Calculate a case. `tables` maps a name to (every, CSV text with a "start" column)."""
    document = {
        "format": 1,
        "methodology": methodology,
        "crediting_period": {
            "start": f"{int(start[:4]) - 1}-01-01",
            "end": f"{int(start[:4]) + 8}-12-31",
        },
        "monitoring_period": {"start": start, "end": end},
        "tables": {
            name: {"file": f"{name}.csv", "time": "start"}
            | ({"every": layout} if isinstance(layout, str) else layout)
            for name, (layout, _) in tables.items()
        },
        "inputs": inputs,
        **frame,
    }
    contents = {f"{name}.csv": text for name, (_, text) in tables.items()} | (files or {})
    encoded = {name: text.encode() for name, text in contents.items()}
    return calculate(read_case(as_text(document), MemoryFiles(encoded)))


def refusal(*args, **kwargs):
    """What `run` says is wrong."""
    with pytest.raises(InputError) as caught:
        run(*args, **kwargs)
    return str(caught.value)


def step(result, symbol, scope=None):
    """The value of the last single number with this symbol."""
    found = [
        node.value
        for node in result.nodes
        if node.label and node.label.symbol == symbol and node.axis is None
        if scope is None or node.label.scope == scope
    ]
    assert found, f"no step {symbol}"
    return found[-1]


def remarks(result, level):
    """But for two quality checks, which rightly find these small cases too coarse and too even."""
    kept = (r for r in result.remarks if r.code not in ("frequency", "flat_line"))
    return " | ".join(remark.text for remark in kept if remark.level == level)
