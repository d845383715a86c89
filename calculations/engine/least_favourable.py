"""Make each open choice, a late meter's direction or a gap's fill, so that ER is lowest."""

from collections.abc import Iterable
from dataclasses import replace

from calculations.cases.case import Case
from calculations.engine.passes import Pass, PassOptions, run_pass
from calculations.engine.safe_side import Search
from calculations.treatments import ALL_YEARS, Facts, Fill, Question

# One choice can change another, where a cap lies between them, so they are made again.
_MOST_ROUNDS = 4


def least_favourable(case: Case) -> Pass:
    current = run_pass(case, PassOptions())
    for _ in range(_MOST_ROUNDS):
        before = current
        current = _turn_meters(case, _answer_all(case, current))
        if current.options == before.options or not _may_interact(current):
            break
    # A fill can bring rows into use that raise a new question. No stand-in may reach a result.
    while new := [q for q in current.context.questions if q not in current.options.choices.fills]:
        current = run_pass(case, answered(case, current, new))
    return current


def _may_interact(current: Pass) -> bool:
    years = [question.year for question in current.context.questions]
    if len(years) > 1 and (ALL_YEARS in years or len(set(years)) < len(years)):
        return True
    return bool(years and current.context.late_meters)


def _answer_all(case: Case, current: Pass) -> Pass:
    options = answered(case, current, current.context.questions)
    return current if options == current.options else run_pass(case, options)


def answered(case: Case, current: Pass, questions: Iterable[Question]) -> PassOptions:
    options = current.options
    for question in questions:
        fill = _answer(case, options, question, current.context.questions[question])
        options = _with_fill(options, question, fill)
    return options


def _answer(case: Case, options: PassOptions, question: Question, facts: Facts) -> Fill:
    def reductions(fill: Fill) -> float:
        return run_pass(case, _with_fill(options, question, fill), [question.year]).reductions()

    search = Search(facts, reductions)
    return search.gap() if question.kind == "gap" else search.exclusion()


def _with_fill(options: PassOptions, question: Question, fill: Fill) -> PassOptions:
    choices = replace(options.choices, fills={**options.choices.fills, question: fill})
    return replace(options, choices=choices)


def _turn_meters(case: Case, current: Pass) -> Pass:
    """Turn each late meter's correction the other way for as long as that lowers ER."""
    meters = list(current.context.late_meters)
    untried = list(meters)
    while untried:
        meter, directions = untried.pop(0), current.options.directions
        turned = {**directions, meter: -directions.get(meter, -1)}
        other = run_pass(case, replace(current.options, directions=turned))
        if other.reductions() < current.reductions():
            current, untried = other, [name for name in meters if name != meter]
    return current
