"""Which way a figure moves with a gap's true readings, shown from the equations themselves.

Each node gets bounds on its value and on its slope, which hold whatever the readings of all gaps
are. This serves inputs that declare no effect.
"""

import math
from collections.abc import Collection
from dataclasses import dataclass

from calculations.equations import Node, walk


@dataclass(frozen=True)
class Bounds:
    low: float
    high: float

    def __add__(self, other: "Bounds") -> "Bounds":
        return Bounds(self.low + other.low, self.high + other.high)

    def __neg__(self) -> "Bounds":
        return Bounds(-self.high, -self.low)

    def __mul__(self, other: "Bounds") -> "Bounds":
        products = [
            mine * theirs if mine and theirs else 0.0
            for mine in (self.low, self.high)
            for theirs in (other.low, other.high)
        ]
        return Bounds(min(products), max(products))

    def inverse(self) -> "Bounds":
        if self.low < 0 or self.high == 0:
            return _ANY
        return Bounds(1 / self.high, 1 / self.low if self.low else math.inf)


_ANY = Bounds(-math.inf, math.inf)
_ZERO = Bounds(0, 0)
_NOT_NEGATIVE = Bounds(0, math.inf)
_CHOICES = ("named", "pick", "minimum", "maximum")
_REDUCTIONS = ("mean", "highest", "lowest")


def slope_of(figure: Node, fills: Collection[Node], all_fills: Collection[Node]) -> Bounds:
    """Bounds on the figure's rise for each unit that a row of `fills` rises."""
    values: dict[Node, Bounds] = {}
    slopes: dict[Node, Bounds] = {}
    unknown: set[Node] = set()
    for node in walk([figure]):
        if node in all_fills:
            unknown.add(node)
            values[node] = _NOT_NEGATIVE
            slopes[node] = Bounds(1, 1) if node in fills else _ZERO
        elif unknown.intersection(node.args):
            unknown.add(node)
            arg_values = [values[arg] for arg in node.args]
            values[node] = _value(node.op, arg_values)
            slopes[node] = _slope(node, arg_values, [slopes[arg] for arg in node.args])
        else:
            known = node.values if node.values.size else node.values.sum()
            values[node] = Bounds(float(known.min()), float(known.max()))
            slopes[node] = _ZERO
    return slopes[figure]


def _value(op: str, values: list[Bounds]) -> Bounds:
    keeps_sign = ("add", "add_up", "sum", "multiply", "divide", "divide_or")
    if op in (*_CHOICES, *_REDUCTIONS, *keeps_sign) and all(value.low >= 0 for value in values):
        return _NOT_NEGATIVE
    return _NOT_NEGATIVE if op == "maximum" and any(value.low >= 0 for value in values) else _ANY


def _slope(node: Node, values: list[Bounds], slopes: list[Bounds]) -> Bounds:
    if all(slope == _ZERO for slope in slopes):
        return _ZERO
    match node.op:
        case "named":
            return slopes[0]
        case "sum":
            return slopes[0]
        case "add" | "add_up":
            return sum(slopes, _ZERO)
        case "subtract":
            return slopes[0] + -slopes[1]
        case "multiply":
            return slopes[0] * values[1] + slopes[1] * values[0]
        case "divide" | "divide_or":
            inverse = values[1].inverse()
            return slopes[0] * inverse + -(slopes[1] * values[0] * inverse * inverse)
        case "pick" if _keeps_each_row_once(node, slopes):
            return _hull([slope for slope in slopes if slope != _ZERO])
        case "minimum" | "maximum":
            return _hull(slopes)
        case "pick" | "mean" | "highest" | "lowest":
            return _hull(slopes) * _NOT_NEGATIVE
    return _ANY


def _keeps_each_row_once(node: Node, slopes: list[Bounds]) -> bool:
    """Whether the pick only lays filled rows among the readings."""
    for position, (arg, slope) in enumerate(zip(node.args, slopes, strict=True)):
        picked = node.indices["index"][node.indices["source"] == position].tolist()
        if slope != _ZERO and (arg.axis is None or picked != list(range(len(arg.axis)))):
            return False
    return True


def _hull(bounds: list[Bounds]) -> Bounds:
    return Bounds(min(each.low for each in bounds), max(each.high for each in bounds))
