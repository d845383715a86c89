"""A period's case holds the readings from outside the period that its methodology needs."""

import shutil
from pathlib import Path

import pytest
import yaml

from tests import hard_cases
from tests.helpers.portal import calculated, imported

SEASON_OPENS_LOW = Path(hard_cases.__file__).parent / "rule-am0018-season-opens-low"


def test_january_borrows_a_steam_ratio_from_an_upload_of_the_year_before(cast, tmp_path):
    folder = shutil.copytree(SEASON_OPENS_LOW, tmp_path / "case")
    header, *rows = (folder / "s.csv").read_text().splitlines()
    case = yaml.safe_load((folder / "case.yaml").read_text())
    options = case["tables"].pop("s")
    uploads = {"november": "2012-11", "december": "2012-12", "january": "2013-01"}
    for name, month in uploads.items():
        lines = [header, *(row for row in rows if row.startswith(month))]
        (folder / f"{name}.csv").write_text("\n".join(lines))
        case["tables"][name] = options | {"file": f"{name}.csv"}
    for key in ("P", "S"):
        parts = [{"table": name, "column": key, "unit": "t"} for name in uploads]
        case["inputs"][key] = {"parts": parts}
    (folder / "case.yaml").write_text(yaml.safe_dump(case))

    project = imported(cast.owner, folder)
    summary = calculated(cast.owner, project.periods.get()).run.summary

    # 10 November lends its ratio of 1.8 to five days of 80 t.
    assert summary["ER"] == pytest.approx(5 * 80 * (2 - 1.8) * 0.294805, abs=0.01)
