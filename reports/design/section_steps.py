"""How far the steps of a long section have got."""

from dataclasses import dataclass

from calculations.design.results import SectionAssessment
from calculations.problems import Problem
from projects.input_forms.parts import FormPart


@dataclass(frozen=True)
class StepProgress:
    step: FormPart
    # As a section's: "passes", "unfinished" or "fails".
    status: str
    is_current: bool


def _status_of(step: FormPart, outcome: SectionAssessment) -> str:
    paths = {(outcome.section.key, key) for key in step.keys}

    def has_any(problems: list[Problem]) -> bool:
        return any(problem.path[:2] in paths for problem in problems)

    if has_any(outcome.failures):
        return "fails"
    return "unfinished" if has_any(outcome.missing) else "passes"


def progress_of(
    steps: list[FormPart], current: FormPart | None, outcome: SectionAssessment
) -> list[StepProgress]:
    return [
        StepProgress(step, _status_of(step, outcome), bool(current and step.key == current.key))
        for step in steps
    ]


def first_to_do(steps: list[FormPart], outcome: SectionAssessment) -> FormPart:
    return next((step for step in steps if _status_of(step, outcome) != "passes"), steps[0])


def step_after(steps: list[FormPart], current: FormPart | None) -> FormPart | None:
    keys = [step.key for step in steps]
    following = steps[keys.index(current.key) + 1 :] if current else []
    return following[0] if following else None
