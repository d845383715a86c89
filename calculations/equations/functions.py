"""Naming a quantity, and the functions that work row by row."""

from collections.abc import Iterable
from dataclasses import replace
from functools import reduce

import numpy as np

from calculations.equations.node import Label, Node, Operand, alike, as_node, combine, constant
from calculations.units import Unit, unit


def named(label: Label, expression: Node, in_unit: Unit | str | None = None) -> Node:
    """A step that the trace, the report and the workbook show by name."""
    goal = unit(in_unit) if isinstance(in_unit, str) else in_unit or expression.unit
    body = expression.to(goal)
    return Node("named", (body,), goal, body.values, body.axis, label)


def add_up(addends: Iterable[Node], over: str, in_unit: Unit | str) -> Node:
    """Σ over recipients, fuels and the like. `over` is the index's letter. No terms give zero."""
    parts = [addend.to(in_unit) for addend in addends]
    if not parts:
        return constant(0, in_unit)
    node = combine("add_up", lambda *values: reduce(np.add, values), alike(*parts))
    return replace(node, detail={"over": over})


def minimum(*operands: Operand) -> Node:
    return combine("minimum", lambda *values: reduce(np.minimum, values), alike(*operands))


def maximum(*operands: Operand) -> Node:
    return combine("maximum", lambda *values: reduce(np.maximum, values), alike(*operands))


def where(condition: Node, then: Operand, otherwise: Operand) -> Node:
    branches = alike(then, otherwise)
    return combine("where", np.where, (condition, *branches), branches[0].unit)


def divide_or(dividend: Node, divisor: Node, otherwise: Operand) -> Node:
    """The quotient, or `otherwise` where the divisor is zero."""
    quotient_unit = dividend.unit / divisor.unit
    _, fallback = alike(constant(0, quotient_unit), otherwise)
    return combine(
        "divide_or",
        lambda above, below, instead: np.where(below == 0, instead, above / below),
        (dividend, divisor, fallback),
        quotient_unit,
    )


def square_root(operand: Node) -> Node:
    return combine("square_root", np.sqrt, (operand,), operand.unit**0.5)


def absolute(operand: Node) -> Node:
    return combine("absolute", np.abs, (operand,))


def rounded(operand: Node, digits: int) -> Node:
    """For comparisons at an edge, which binary noise must not decide."""
    return combine("rounded", lambda x, _: np.round(x, digits), (operand, as_node(digits)))


def rounded_down(operand: Node) -> Node:
    return combine("rounded_down", np.floor, (operand,))
