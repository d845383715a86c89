"""Make each open choice, a late meter's direction or a gap's fill, so that ER is lowest."""

from collections.abc import Iterable
from dataclasses import replace

from calculations.cases.case import Case
from calculations.engine.passes import Orders, Pass, run_pass
from calculations.engine.safe_side import Search
from calculations.vintages.choices import ALL_YEARS, Facts, Fill, Question

# One choice can change another, where a cap lies between them, so they are made again.
_MOST_ROUNDS = 4


def least_favourable(case: Case) -> Pass:
    current = run_pass(case, Orders())
    for _ in range(_MOST_ROUNDS):
        before = current
        current = _turn_meters(case, _answer_all(case, current))
        if current.orders == before.orders or not _may_interact(current):
            break
    # A fill can bring rows into use that raise a new question. No stand-in may reach a result.
    while new := [q for q in current.workings.questions if q not in current.orders.choices.fills]:
        current = run_pass(case, answered(case, current, new))
    return current


def _may_interact(current: Pass) -> bool:
    years = [question.year for question in current.workings.questions]
    if len(years) > 1 and (ALL_YEARS in years or len(set(years)) < len(years)):
        return True
    return bool(years and current.workings.late_meters)


def _answer_all(case: Case, current: Pass) -> Pass:
    orders = answered(case, current, current.workings.questions)
    return current if orders == current.orders else run_pass(case, orders)


def answered(case: Case, current: Pass, questions: Iterable[Question]) -> Orders:
    orders = current.orders
    for question in questions:
        fill = _answer(case, orders, question, current.workings.questions[question])
        orders = _with_fill(orders, question, fill)
    return orders


def _answer(case: Case, orders: Orders, question: Question, facts: Facts) -> Fill:
    def reductions(fill: Fill) -> float:
        return run_pass(case, _with_fill(orders, question, fill), [question.year]).reductions()

    search = Search(facts, reductions)
    return search.gap() if question.kind == "gap" else search.exclusion()


def _with_fill(orders: Orders, question: Question, fill: Fill) -> Orders:
    choices = replace(orders.choices, fills={**orders.choices.fills, question: fill})
    return replace(orders, choices=choices)


def _turn_meters(case: Case, current: Pass) -> Pass:
    """Turn each late meter's correction the other way for as long as that lowers ER."""
    meters = list(current.workings.late_meters)
    untried = list(meters)
    while untried:
        meter, directions = untried.pop(0), current.orders.directions
        turned = {**directions, meter: -directions.get(meter, -1)}
        other = run_pass(case, replace(current.orders, directions=turned))
        if other.reductions() < current.reductions():
            current, untried = other, [name for name in meters if name != meter]
    return current
