import re
from pathlib import Path

import pytest

import cdmportal
from calculations.cases.case import load_case, read_case
from calculations.engine import calculate
from calculations.methodologies.am0018 import METHODOLOGY, equations, rulings
from tests.support import CASES, calculate_folder

# As printed in the text. Our copy lost (8) between (7) and (9). Annex I cites (1a-114), and its
# last formula, the standard error, lost its number.
NUMBERED = [*map(str, range(1, 17)), "1a-111", "1a-112", "1a-113", "1a-114"]
DEMO = Path(cdmportal.__path__[0]) / "examples" / "am0018" / "case.yaml"


def test_every_numbered_equation_is_in_a_trace():
    results = [calculate_folder(folder) for folder in CASES.glob("am0018-*")]
    traced = {node.label.equation for result in results for node in result.nodes if node.label}
    assert [number for number in NUMBERED if number not in traced] == []


def test_the_equations_stand_in_the_order_of_the_text():
    source = Path(equations.__file__).read_text()
    cited = re.findall(r'"""AM0018 v03\.0\.0, "[^"]+", equation \((\d+)\)\.', source)
    assert cited == [str(number) for number in range(1, 17)]


def test_every_ruling_is_listed():
    written = {item for item in vars(rulings).values() if isinstance(item, rulings.Ruling)}
    assert written <= set(METHODOLOGY.rulings)


@pytest.mark.parametrize("year", [2017, 2018, 2019])
def test_each_year_of_the_demo_earns_credit_with_no_warning(year):
    case = load_case(DEMO)
    period = {"monitoring_period": {"start": f"{year}-01-01", "end": f"{year}-12-31"}}
    summary = calculate(read_case(case.document | period, case.files)).summary()
    assert summary["warnings"] == []
    assert summary["claim"] > 0
