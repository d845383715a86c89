"""A few questions that point to a methodology. Each methodology declares its own."""

from dataclasses import dataclass
from typing import Any

from calculations.design.given import Given, joined, mapping
from calculations.design.questions import YES_OR_NO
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


def chooser() -> f.Group:
    """The versions of a methodology share its activity, and the questions with the same key."""
    activities, questions = {}, {}
    for methodology in all_methodologies().values():
        code, fit = methodology.code.lower(), methodology.design.fit
        activities[code] = fit.activity
        for key, (question, _) in fit.questions.items():
            questions[code, key] = f.Choice(
                joined(code, key),
                question,
                YES_OR_NO,
                help=f"{methodology.code} needs a yes.",
                when=f.when("activity", code),
            )
    activity = f.Choice(
        "activity",
        "What does the project do?",
        activities | {"other": "Something else"},
        help="Choose what earns the credits. More questions follow from it.",
    )
    return f.Group("chooser", "Choose a methodology", (activity, *questions.values()))


def suggest(answers: Any) -> list[Suggestion]:
    """Every version for the activity, whether or not it fits. Empty if there is none."""
    given, found = Given(mapping(answers)), []
    for methodology in all_methodologies().values():
        code, fit = methodology.code.lower(), methodology.design.fit
        if given.text("activity") == code:
            said = [(given.text(joined(code, k)), *texts) for k, texts in fit.questions.items()]
            objections = [objection for answer, _, objection in said if answer == "no"]
            unanswered = [question for answer, question, _ in said if answer not in YES_OR_NO]
            found.append(Suggestion(methodology, objections, unanswered))
    return found
