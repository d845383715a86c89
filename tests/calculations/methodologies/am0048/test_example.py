from calculations.cases.case import read_case
from calculations.cases.document import load_document
from calculations.cases.files import FolderFiles
from calculations.engine import calculate
from tests.support import ROOT


def test_all_three_years_of_the_demo_project_earn_credit_without_a_warning():
    folder = ROOT / "cdmportal" / "examples" / "am0048"
    document = load_document((folder / "case.yaml").read_bytes())
    document["monitoring_period"] = {"start": "2017-01-01", "end": "2019-12-31"}

    summary = calculate(read_case(document, FolderFiles(folder))).summary()

    assert summary["warnings"] == []
    assert [vintage["ER"] > 0 for vintage in summary["vintages"].values()] == [True] * 3
