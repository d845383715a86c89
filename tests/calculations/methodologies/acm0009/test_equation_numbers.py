from calculations.methodologies.acm0009 import METHODOLOGY
from docs.tools.equation_functions import equation_functions
from tests.support import CASES, calculate_folder

# As they stand in ACM0009 v03.2.
NUMBERS_IN_THE_TEXT = {"1", "2", "3", "4", "5", "6", "7", "8", "9", "10"}


def test_the_traces_hold_every_numbered_equation_and_only_listed_rulings():
    results = [calculate_folder(folder) for folder in CASES.glob("acm0009-*")]

    labels = [node.label for result in results for node in result.nodes if node.label]
    assert {label.equation for label in labels} - {""} == NUMBERS_IN_THE_TEXT
    own = {ruling for result in results for ruling in result.rulings} - set(METHODOLOGY.rulings)
    assert {ruling.title for ruling in own} == {"Rows on an edge", "Rounding"}


def test_the_functions_follow_the_order_of_the_text():
    numbers = [
        number for function in equation_functions(METHODOLOGY) for number in function.numbers
    ]

    # Equation (4) has a variant for option D.
    assert numbers == ["1", "2", "3", "4", "4", "5", "6", "7", "8", "9", "10"]
