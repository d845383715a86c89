"""The words in which a methodology's results are put before an auditor."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from calculations.inputs.values import Values


@dataclass(frozen=True)
class Wording:
    # By the symbol of a yes/no step, its rule as a sentence. Any other is put in words by its form.
    rules: Mapping[str, str] = field(default_factory=dict)
    # The symbols of steps that only count something, so that their name says all of their working.
    counts: tuple[str, ...] = ()
    # What the rows that the rules count are, if they aren't days.
    rows: str = "readings"
    # The text's words that don't fit a project, each with the words that do.
    terms: Callable[[Values], Mapping[str, str]] = lambda _inputs: {}


def reworded(text: str, terms: Mapping[str, str]) -> str:
    for general, own in terms.items():
        text = text.replace(general, own).replace(general.capitalize(), own.capitalize())
    return text
