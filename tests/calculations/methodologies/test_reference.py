import re
from collections import Counter

import pytest

from calculations.methodologies import all_methodologies
from docs.tools.equation_forms import equation_forms
from docs.tools.equation_functions import equation_functions
from docs.tools.methodology_pages import FOLDER, pages


def test_the_methodology_pages_say_what_the_code_does():
    written = {path.name: path.read_text("utf-8") for path in FOLDER.glob("*.md")}

    assert written == pages(), "run `make docs`"


def test_no_two_interpretations_on_a_page_share_a_title():
    """The title orders the shared page, and is the key of an item on the DOE's checklist."""
    for name, text in pages().items():
        titles = Counter(re.findall(r"^- \*\*(.+?)\.\*\*", text, re.MULTILINE))

        assert titles, name
        assert [title for title, count in titles.items() if count > 1] == [], name


def test_each_variant_is_shown_under_its_own_option():
    sections = pages()["acm0009.md"].split("### ")

    (option_d,) = (text for text in sections if text.startswith("Equation (4), for option D"))
    assert "From the section “Baseline emissions”." in option_d
    assert "`FF_baseline,i = FF_project,i · NCV_NG / NCV_FF,i`" in option_d
    assert "ε_project,i /" not in option_d


@pytest.mark.parametrize("key", all_methodologies())
def test_each_numbered_equation_has_a_function(key):
    functions = equation_functions(all_methodologies()[key])
    steps = [form for form in equation_forms(key) if not form.number.startswith("TOOL")]

    cited = {number for function in functions for number in function.numbers}
    assert {form.number for form in steps} <= cited
    assert [form.text for form in steps if form.function is None] == []
