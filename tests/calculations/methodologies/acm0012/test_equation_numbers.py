"""The reference is generated from the cases' traces, so these must cover the whole methodology."""

import re
from functools import cache

import pytest

from calculations.cases.case import load_case
from calculations.engine import calculate
from calculations.inputs import fields as f
from calculations.methodologies.acm0012 import METHODOLOGY
from docs.tools.equation_functions import equation_functions
from tests.support import CASES, public_file

# As the text prints them. Annex I refers to (1a-114), its standard error, which is cut off.
BASELINE = ["1", "1a", "1a-1", "1a-11", "1a-2", "1a-21", "1b", "1c", "1c-1", "1c-11"]
FRACTIONS = ["1d", "1d-1", "1e", "1f", "1f-1"]
MAIN_TEXT = [*BASELINE, *FRACTIONS, "2", "2a", "2b", "2b-1", "3"]
EQUATIONS = {*MAIN_TEXT, "1a-111", "1a-112", "1a-113", "1a-114"}


@cache
def cases():
    return [load_case(path) for path in sorted(CASES.glob("acm0012-*/case.yaml"))]


@cache
def labels():
    return [node.label for case in cases() for node in calculate(case).nodes if node.label]


def test_the_list_is_the_texts():
    text = public_file("methodologies/ACM0012-v02.txt").read_text("utf-8")
    assert set(re.findall(r"\((\d(?:[a-f](?:-\d+)?)?)\)", text)) == EQUATIONS


@pytest.mark.parametrize("number", sorted(EQUATIONS))
def test_each_numbered_equation_is_in_a_trace(number):
    assert number in {label.equation for label in labels()}


def test_each_ruling_is_in_a_trace():
    assert set(METHODOLOGY.rulings) <= {label.ruling for label in labels()}


def options_of(field):
    """Every input's key and choice. Units and TOOL10's defaults aren't routes."""
    if isinstance(field, f.Choice) and field.key not in ("load_unit", "equipment"):
        yield from ((field.key, option) for option in field.options)
    elif isinstance(field, f.Either):
        for variant in field.variants:
            yield from options_of(variant)
    elif isinstance(field, f.Collection | f.Rows):
        yield from options_of(field.entry)
    elif isinstance(field, f.Group):
        for child in field.fields:
            yield child.key
            yield from options_of(child)


def test_each_option_is_in_a_case():
    groups = [group for case in cases() for group in case.inputs.walk()]
    used = {key for group in groups for key in group.items}
    used |= {(key, group.text(key)) for group in groups for key in group.items}
    assert set(options_of(METHODOLOGY.inputs)) - used == set()


def test_equations_py_has_one_function_for_each_equation_in_the_order_of_the_text():
    functions = equation_functions(METHODOLOGY)

    in_order = [function.numbers for function in functions if function.file.name == "equations.py"]
    assert in_order == [(number,) for number in MAIN_TEXT]
    assert sorted(n for function in functions for n in function.numbers) == sorted(EQUATIONS)
