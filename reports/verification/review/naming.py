"""An input of a frozen case, in the words of its form."""

from collections.abc import Callable, Sequence

from calculations.analysis.input_names import InputNames
from calculations.cases.document import Document

Namer = Callable[[Sequence[str]], str]


def namer(case: Document) -> Namer:
    names = InputNames(case)

    def name(path: Sequence[str]) -> str:
        kind = {"meters": "Meter ", "grid_factors": "Grid factor "}.get(path[0], "")
        return (kind if len(path) > 1 else "") + names.of(tuple(path))

    return name
