"""A choice is printed as cases, and a sum of some rows with its condition."""

import numpy as np
import pytest
from lxml import etree

from calculations.equations import (
    Axis,
    Label,
    Node,
    Span,
    highest,
    lowest,
    named,
    share_within,
    total,
    where,
)
from calculations.units import FLAG, unit
from reports.documents.drawings.equations import typeset
from reports.documents.word.equations import equation
from tests.helpers.pdf_text import material_of
from tests.helpers.report_reader import stored_report, text_in
from tests.support import ROOT

ROWS = Axis(np.array([0, 3600]), np.array([3600, 7200]), "UTC")


def column(symbol, values, in_unit):
    return Node("readings", (), in_unit, np.array(values), ROWS, Label(symbol, symbol))


A, B = column("a", [1.0, 2.0], unit("t")), column("b", [3.0, 4.0], unit("t"))
C, D = column("c", [1.0, 0.0], FLAG), column("d", [0.0, 1.0], FLAG)


def typeset_as_y(expression):
    return typeset(named(Label("y", "Result"), expression))


@pytest.mark.parametrize(
    ("expression", "text"),
    [
        (where(C, A, B), "a if c; b otherwise"),
        (where(C, A, where(D, B, 0)), "a if c; b if d; 0 otherwise"),
        (where(C, where(D, A, B), 0), "(a if d; b otherwise) if c; 0 otherwise"),
        (A + where(~C, B, 0), "a + (b if not c; 0 otherwise)"),
        (where((C | D) & ~C, A, B), "a if (c or d) and not c; b otherwise"),
        (total(where(C, A + B, 0)), "Σt ((a + b) where c)"),
        (total(where(C | D, 0, A)), "Σt (a where not (c or d))"),
        (total(where(C, A, B)), "Σt (a if c; b otherwise)"),
        (lowest(where(C, A, highest(A))), "min(a where c)"),
        (lowest(where(C, A, highest(B))), "min(a if c; max(b) otherwise)"),
    ],
)
def test_a_condition_is_put_in_words(expression, text):
    assert typeset_as_y(expression).text == f"y = {text}"


@pytest.mark.slow
def test_the_batch_that_outlasts_the_credit_is_chosen_by_a_rule():
    case = ROOT / "tests" / "hard_cases" / "rule-am0018-batch-past-crediting"
    html = stored_report(material_of(case))
    assert "outlasts the last day credited. This applies to the only one of the" in text_in(html)
    assert "if split; 1 otherwise" in html


@pytest.mark.parametrize("width", [500, 50])
def test_word_keeps_the_cases_behind_one_brace_however_narrow_the_page(width):
    math = equation(typeset_as_y(where(C, A, B)).mathml, 10, width, is_displayed=True)

    def find(path, within=math):
        return etree.XPath(path, namespaces={"m": etree.QName(math).namespace})(within)

    assert find(".//m:d/m:dPr/*/@m:val") == ["{", ""]
    rows = ["".join(find(".//m:t/text()", row)).split() for row in find(".//m:d//m:mr")]
    assert rows == [["a", "if", "c"], ["b", "otherwise"]]


def test_the_part_of_a_row_within_some_days_is_said_in_words():
    day = Span(0, 86_400, "UTC")
    text = typeset_as_y(A * share_within(ROWS, day)).text
    assert text == f"y = a · (part of the row within {day})"
