"""Files that stop in the middle of a period give what a period that ends there would claim."""

from datetime import date

import pytest

from calculations.cases.case import read_case
from calculations.cases.document import load_document
from calculations.cases.files import MemoryFiles
from calculations.engine import calculate
from reports.outlook.days_so_far import calculate_so_far
from reports.outlook.figures import figures_of
from tests.support import CASES


def until_july(content):
    heading, *rows = content.splitlines()
    return b"\n".join([heading, *(row for row in rows if row < b"2012-07")])


@pytest.mark.parametrize("name", ["acm0009-coal", "am0018-direct", "am0048-steam"])
def test_the_days_so_far_end_with_the_readings(name):
    document = {"timezone": "UTC"} | load_document((CASES / name / "case.yaml").read_bytes())
    files = {path.name: path.read_bytes() for path in (CASES / name).glob("*.csv")}
    shortened = document | {
        "monitoring_period": document["monitoring_period"] | {"end": "2012-06-30"}
    }
    expected = calculate(read_case(shortened, MemoryFiles(files))).totals["ER"].value
    so_far = MemoryFiles({file: until_july(content) for file, content in files.items()})

    result, problems = calculate_so_far(document, so_far, date(2012, 10, 15))

    figures = figures_of(result)
    assert result.span.last_day == date(2012, 6, 30)
    assert all("no reading for 01/07/2012" in problem.message for problem in problems)
    assert figures["reductions"] == pytest.approx(expected)
    assert sum(month["tonnes"] for month in figures["months"]) == int(expected)
    # The last 30 days are June.
    assert figures["recent_reductions"] == pytest.approx(figures["months"][-1]["tonnes"], abs=1)
