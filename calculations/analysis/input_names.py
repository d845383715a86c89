"""A frozen case's inputs in the words of their form, as the project itself would say them."""

from calculations.analysis.stated import declarations, words_within_series
from calculations.cases.case import read_declared
from calculations.cases.document import Document
from calculations.inputs.places import place_words
from calculations.inputs.wording import reworded
from calculations.problems import KeyPath, Problems


class InputNames:
    def __init__(self, case: Document) -> None:
        self._case = case
        self._declarations = declarations(case)
        methodology, _frame, inputs = read_declared(case, Problems())
        self._terms = methodology.wording.terms(inputs)

    def reworded(self, text: str) -> str:
        """For the methodology's own text. A waste-heat project has no "waste gas"."""
        return reworded(text, self._terms)

    def of(self, path: KeyPath) -> str:
        # A word that is in the path is a name that a user gave.
        words = [
            word if word in path else self.reworded(word)
            for word in place_words(self._declarations, path, in_full=True)
        ]
        # What lies within a series, such as its check meter, has no declaration of its own.
        words += words_within_series(self._case, path)
        return " › ".join(dict.fromkeys(filter(None, words)))
