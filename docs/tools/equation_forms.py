"""The forms that a methodology's equations take in the worked cases, and the function of each."""

import inspect
import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any
from unittest.mock import patch

from calculations.cases.case import load_case
from calculations.engine import calculate
from calculations.equations import Node
from calculations.equations.notation import PlainText
from calculations.methodologies import methodology_named
from calculations.vintages import Section
from docs.tools.equation_functions import EquationFunction, equation_functions

CASES = Path(__file__).parents[2] / "tests" / "cases"
_DATE_RANGE = re.compile(r"\d\d/\d\d/\d{4} to \d\d/\d\d/\d{4}")
_TRAILING_YEAR = re.compile(r",? \d{4}$")
# A term that a case leaves out shows as a bare zero.
_OMITTED_TERM = re.compile(r"[=·+−] 0($| )")


@dataclass(frozen=True)
class EquationForm:
    number: str
    quantity: str
    text: str
    unit: str
    # None for a step that no function of the methodology cites, such as a step of a CDM tool.
    function: EquationFunction | None

    @property
    def omits_a_term(self) -> bool:
        return bool(_OMITTED_TERM.search(self.text))


@cache
def equation_forms(methodology_key: str) -> list[EquationForm]:
    """Calculate the methodology's cases, and return each numbered step once."""
    methodology = methodology_named(methodology_key)
    functions = equation_functions(methodology)
    computed_by: dict[Node, EquationFunction | None] = {}
    original_step = Section.step

    def recording_step(*args: Any, **kwargs: Any) -> Node:
        node = original_step(*args, **kwargs)
        if node.label and node.label.equation:
            computed_by[node] = _citing_function(functions, node.label.equation)
        return node

    forms: dict[tuple[str, str, EquationFunction | None], EquationForm] = {}
    for case_file in sorted(CASES.glob(f"{methodology.code.lower()}-*/case.yaml")):
        with patch.object(Section, "step", recording_step):
            result = calculate(load_case(case_file))
        if result.methodology != methodology.key:
            continue
        for node in result.nodes:
            if node.op != "named" or node.label is None or not node.label.equation:
                continue
            form = EquationForm(
                number=node.label.equation,
                quantity=_TRAILING_YEAR.sub("", node.label.name),
                text=_DATE_RANGE.sub("…", PlainText().equation(node)),
                unit=node.unit.text,
                function=computed_by.get(node),
            )
            forms.setdefault((form.number, form.text, form.function), form)
    return list(forms.values())


def _citing_function(functions: list[EquationFunction], number: str) -> EquationFunction | None:
    """Return the function that cites this equation. Of several, take the one that is running."""
    candidates = {
        (str(function.file), function.name): function
        for function in functions
        if number in function.numbers
    }
    if len(candidates) == 1:
        return next(iter(candidates.values()))
    frame = inspect.currentframe()
    while frame is not None:
        if function := candidates.get((frame.f_code.co_filename, frame.f_code.co_name)):
            return function
        frame = frame.f_back
    return None
