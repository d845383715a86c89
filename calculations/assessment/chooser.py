"""A few questions that point to a methodology. Each methodology declares its own."""

from dataclasses import dataclass
from typing import Any

from calculations.design.draft_inputs import DraftInputs, as_mapping, join_keys
from calculations.design.questions import YES_OR_NO
from calculations.inputs import fields as f
from calculations.methodologies import all_methodologies
from calculations.methodologies.base import Methodology


@dataclass(frozen=True)
class Suggestion:
    methodology: Methodology
    # The reasons why the methodology doesn't fit, and the questions that are still open.
    objections: list[str]
    unanswered: list[str]

    @property
    def fits(self) -> bool:
        return not self.objections and not self.unanswered


def chooser() -> f.Group:
    """The versions of a methodology share its activity, and the questions with the same key."""
    activities = {}
    questions = {}
    for methodology in all_methodologies().values():
        code = methodology.code.lower()
        fit = methodology.design.fit
        activities[code] = fit.activity
        for key, (question, _) in fit.questions.items():
            questions[code, key] = f.Choice(
                join_keys(code, key),
                question,
                YES_OR_NO,
                help=f"{methodology.code} applies only if the answer is yes.",
                when=f.when("activity", code),
            )
    activity = f.Choice(
        "activity",
        "What does the project do?",
        activities | {"other": "Something else"},
        help="Choose the activity that earns the credits. More questions then follow.",
    )
    return f.Group("chooser", "Choose a methodology", (activity, *questions.values()))


def suggest_methodologies(answers: Any) -> list[Suggestion]:
    """Every version for the activity, whether or not it fits. Empty if there is none."""
    replies = DraftInputs(as_mapping(answers))
    suggestions = []
    for methodology in all_methodologies().values():
        code = methodology.code.lower()
        fit = methodology.design.fit
        if replies.text("activity") != code:
            continue
        objections = []
        unanswered = []
        for key, (question, objection) in fit.questions.items():
            answer = replies.text(join_keys(code, key))
            if answer == "no":
                objections.append(objection)
            elif answer not in YES_OR_NO:
                unanswered.append(question)
        suggestions.append(Suggestion(methodology, objections, unanswered))
    return suggestions
