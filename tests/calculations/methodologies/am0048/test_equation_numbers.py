import re
from pathlib import Path

import pytest

from calculations.methodologies.am0048 import METHODOLOGY, equations
from tests.support import CASES, calculate_folder

# As they stand in AM0048 v03.0.1.
NUMBERS_IN_THE_TEXT = {
    "baseline_emissions": ["1"],
    "electricity": ["2", "3", "4", "5", "6", "7", "8", "9", "10"],
    "steam": ["11", "12", "13", "14", "15", "16", "17", "18"],
    "hot_water": ["19", "20", "21", "22", "23", "24", "25"],
    "grid_export": ["26"],
    "leakage": ["27", "28", "29"],
    "emission_reductions": ["30"],
}


@pytest.mark.parametrize(("section", "numbers"), NUMBERS_IN_THE_TEXT.items())
def test_each_section_has_its_equations_in_the_order_of_the_text(section, numbers):
    source = Path(equations.__file__).with_name(f"{section}.py").read_text()
    cited = re.findall(r'"""AM0048 v03\.0\.1, "[^"]+", equation \((\d+)\)\.', source)
    assert cited == numbers


def test_the_traces_hold_every_numbered_equation_and_only_listed_rulings():
    results = [calculate_folder(folder) for folder in CASES.glob("am0048-*")]

    labels = [node.label for result in results for node in result.nodes if node.label]
    numbers = {number for part in NUMBERS_IN_THE_TEXT.values() for number in part}
    assert {label.equation for label in labels} - {"", "TOOL03 A", "TOOL03 B"} == numbers
    own = {ruling for result in results for ruling in result.rulings} - set(METHODOLOGY.rulings)
    shared = {"Rows on an edge", "Part of a year", "Steam tables", "Rounding"}
    assert {ruling.title for ruling in own} == shared
