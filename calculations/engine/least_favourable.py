"""Make each open choice, a late meter's direction or a gap's fill, so that ER is lowest."""

from collections.abc import Iterable
from dataclasses import replace

from calculations.cases.case import Case
from calculations.engine.passes import Pass, PassOptions, run_pass
from calculations.engine.safe_side import Search, is_below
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
    """Find each late register's direction. ER never ends above that of the readings as read."""
    registers = list(current.context.late_meters)
    if not registers:
        return current
    current = _turn_registers(case, current, registers)
    as_read = run_pass(case, replace(current.options, directions=dict.fromkeys(registers, 0)))
    if is_below(as_read.reductions(), current.reductions()):
        return _turn_registers(case, as_read, registers)
    return current


def _turn_registers(case: Case, current: Pass, registers: list[str]) -> Pass:
    """Turn one register's correction at a time, for as long as that lowers ER."""
    untried = list(registers)
    while untried:
        register = untried.pop(0)
        directions = current.options.directions
        for direction in sorted({-1, 1} - {directions.get(register, -1)}):
            turned = replace(current.options, directions={**directions, register: direction})
            other = run_pass(case, turned)
            if other.reductions() < current.reductions():
                current = other
                untried = [name for name in registers if name != register]
    return current
