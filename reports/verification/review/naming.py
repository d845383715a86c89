"""An input of a frozen case, in the words of its form."""

from collections.abc import Callable, Sequence

from calculations.analysis.stated import declarations
from calculations.cases.document import Document
from calculations.inputs.places import place_words
from calculations.inputs.series_options import COMPANIONS

Namer = Callable[[Sequence[str]], str]


def namer(case: Document) -> Namer:
    group = declarations(case)

    def name(path: Sequence[str]) -> str:
        words = list(filter(None, place_words(group, tuple(path))))
        kind = {"meters": "Meter ", "grid_factors": "Grid factor "}.get(path[0], "")
        # What lies within a series, such as its check meter, has no declaration of its own.
        companion = [COMPANIONS[path[-1]]] if path[-1] in COMPANIONS else []
        return (kind if len(path) > 1 else "") + " › ".join(dict.fromkeys([*words, *companion]))

    return name
