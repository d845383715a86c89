"""An input of a frozen case, in the words of its form."""

from collections.abc import Callable, Sequence

from calculations.analysis.stated import declarations, words_within_series
from calculations.cases.document import Document
from calculations.inputs.places import place_words

Namer = Callable[[Sequence[str]], str]


def namer(case: Document) -> Namer:
    group = declarations(case)

    def name(path: Sequence[str]) -> str:
        words = list(filter(None, place_words(group, tuple(path))))
        kind = {"meters": "Meter ", "grid_factors": "Grid factor "}.get(path[0], "")
        # What lies within a series, such as its check meter, has no declaration of its own.
        within_series = words_within_series(case, tuple(path))
        return (kind if len(path) > 1 else "") + " › ".join(dict.fromkeys([*words, *within_series]))

    return name
