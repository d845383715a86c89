"""A few questions that point to a methodology. Each methodology declares its own."""

from dataclasses import dataclass
from typing import Any

from calculations.design.given import Given, joined, mapping
from calculations.design.questions import YES_OR_NO
from calculations.design.rules import Fit
from calculations.inputs import fields as f
from calculations.methodologies import all_methodologies
from calculations.methodologies.base import Methodology


@dataclass(frozen=True)
class Suggestion:
    methodology: Methodology
    # What speaks against it, and the questions that are still open.
    objections: list[str]
    unanswered: list[str]

    @property
    def fits(self) -> bool:
        return not self.objections and not self.unanswered


def _fits() -> dict[str, tuple[Methodology, Fit]]:
    known = all_methodologies().values()
    return {m.code.lower(): (m, m.design.fit) for m in known if m.design}


def chooser() -> f.Group:
    fits = {code: fit for code, (_, fit) in _fits().items()}
    activities = {code: fit.activity for code, fit in fits.items()} | {"other": "Something else"}
    questions = (
        f.Choice(joined(code, key), question, YES_OR_NO, when=f.when("activity", code))
        for code, fit in fits.items()
        for key, (question, _) in fit.questions.items()
    )
    activity = f.Choice("activity", "What does the project do?", activities)
    return f.Group("chooser", "Choose a methodology", (activity, *questions))


def suggest(answers: Any) -> list[Suggestion]:
    """The methodologies for the activity, whether or not they fit. Empty if there is none."""
    given, found = Given(mapping(answers)), []
    for code, (methodology, fit) in _fits().items():
        if given.text("activity") == code:
            said = [(given.text(joined(code, k)), *texts) for k, texts in fit.questions.items()]
            objections = [objection for answer, _, objection in said if answer == "no"]
            unanswered = [question for answer, question, _ in said if answer not in YES_OR_NO]
            found.append(Suggestion(methodology, objections, unanswered))
    return found
