"""The expression graph's one type. Arithmetic on nodes checks units and calculates at once."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from calculations.equations.axis import Axis, Floats, Ints
from calculations.problems import InputError, KeyPath, Problem
from calculations.units import FLAG, ONE, Unit, unit


@dataclass(frozen=True)
class Ruling:
    """Our interpretation of a passage that the text leaves garbled, silent or ambiguous."""

    title: str
    text: str


@dataclass(frozen=True)
class Label:
    # Everything after the first underscore is the subscript: "EF_CO2,is".
    symbol: str
    name: str
    # The number in the methodology or tool: "1a-11", "TOOL03".
    equation: str = ""
    # Whose quantity it is, in the user's own names: "steel mill › grid".
    scope: str = ""
    ruling: Ruling | None = None

    def __str__(self) -> str:
        return f"{self.symbol} ({self.scope})" if self.scope else self.symbol


@dataclass(frozen=True, eq=False)
class Node:
    """One number, or one whole column if it has an axis. docs/architecture.md lists the ops."""

    op: str
    # Left out of the repr, which would repeat each shared node for every way to it.
    args: tuple["Node", ...] = field(repr=False)
    unit: Unit
    values: Floats
    axis: Axis | None = None
    label: Label | None = None
    # What the op needs beyond its arguments: JSON values, and one integer for each row.
    detail: dict[str, Any] = field(default_factory=dict)
    indices: dict[str, Ints] = field(default_factory=dict)

    # Makes NumPy scalars hand arithmetic over to us.
    __array_ufunc__ = None

    @property
    def value(self) -> float:
        if self.axis is not None:
            raise TypeError("A column has no single value.")
        return float(self.values)

    @property
    def rows(self) -> Axis:
        if self.axis is None:
            raise TypeError("A single number has no rows.")
        return self.axis

    def __bool__(self) -> bool:
        raise TypeError("Test a node's .value or .values, not the node.")

    def __add__(self, other: "Operand") -> "Node":
        return combine("add", np.add, alike(self, other))

    def __radd__(self, other: float) -> "Node":
        return combine("add", np.add, alike(other, self))

    def __sub__(self, other: "Operand") -> "Node":
        return combine("subtract", np.subtract, alike(self, other))

    def __rsub__(self, other: float) -> "Node":
        return combine("subtract", np.subtract, alike(other, self))

    def __mul__(self, other: "Operand") -> "Node":
        factor = as_node(other)
        return combine("multiply", np.multiply, (self, factor), self.unit * factor.unit)

    def __rmul__(self, other: float) -> "Node":
        return as_node(other) * self

    def __truediv__(self, other: "Operand") -> "Node":
        divisor = as_node(other)
        _refuse_zero(divisor)
        return combine("divide", np.divide, (self, divisor), self.unit / divisor.unit)

    def __rtruediv__(self, other: float) -> "Node":
        return as_node(other) / self

    def __pow__(self, exponent: int) -> "Node":
        return combine("power", np.power, (self, constant(exponent)), self.unit**exponent)

    def __lt__(self, other: "Operand") -> "Node":
        return combine("less", np.less, alike(self, other), FLAG)

    def __le__(self, other: "Operand") -> "Node":
        return combine("at_most", np.less_equal, alike(self, other), FLAG)

    def __gt__(self, other: "Operand") -> "Node":
        return combine("greater", np.greater, alike(self, other), FLAG)

    def __ge__(self, other: "Operand") -> "Node":
        return combine("at_least", np.greater_equal, alike(self, other), FLAG)

    def __and__(self, other: "Node") -> "Node":
        return combine("and", np.logical_and, (self, other), FLAG)

    def __or__(self, other: "Node") -> "Node":
        return combine("or", np.logical_or, (self, other), FLAG)

    def __invert__(self) -> "Node":
        return combine("not", np.logical_not, (self,), FLAG)

    def to(self, target: Unit | str) -> "Node":
        """The same quantity in another unit. The factor becomes a visible part of the equation."""
        goal = unit(target) if isinstance(target, str) else target
        if not self.unit.is_like(goal):
            raise _mismatch([self], f"gives {self.unit.text or 'a plain number'}, not {goal}")
        factor, addend = self.unit.conversion_to(goal)
        node = self
        if factor != 1:
            scale = constant(factor, goal / self.unit)
            node = combine("multiply", np.multiply, (node, scale), goal)
        if addend > 0:
            node = combine("add", np.add, (node, constant(addend, goal)), goal)
        elif addend < 0:
            node = combine("subtract", np.subtract, (node, constant(-addend, goal)), goal)
        return node

    def inputs(self) -> Iterator["Node"]:
        """The parameters and readings that this node rests on."""
        return (node for node in walk([self]) if "path" in node.detail)

    def path(self) -> KeyPath:
        """The input to point at when this node's value is at fault."""
        return next((tuple(node.detail["path"]) for node in self.inputs()), ("inputs",))


Operand = Node | float


def constant(value: float, in_unit: Unit | str = ONE) -> Node:
    """A number that is part of an equation, such as 1.96."""
    value_unit = unit(in_unit) if isinstance(in_unit, str) else in_unit
    return Node("constant", (), value_unit, np.array(float(value)))


def as_node(operand: Operand) -> Node:
    return operand if isinstance(operand, Node) else constant(operand)


def alike(*operands: Operand) -> tuple[Node, ...]:
    """The operands in one unit. A bare zero fits any unit; any other bare number has none."""
    nodes = [as_node(o) for o in operands if isinstance(o, Node) or o != 0]
    common = nodes[0].unit if nodes else ONE
    if not all(node.unit.is_like(common) for node in nodes):
        raise _mismatch(nodes, "mixes " + " and ".join(n.unit.text or "no unit" for n in nodes))
    return tuple(
        as_node(o).to(common) if isinstance(o, Node) or o != 0 else constant(0, common)
        for o in operands
    )


def combine(
    op: str, function: Callable[..., Any], args: Sequence[Node], in_unit: Unit | None = None
) -> Node:
    """Apply `function` row by row. Single numbers serve every row."""
    axes = [arg.axis for arg in args if arg.axis is not None]
    if not all(axis.has_rows_of(axes[0]) for axis in axes):
        raise TypeError(f"“{op}” got columns with different rows. Bring them to one axis first.")
    with np.errstate(all="ignore"):
        values = np.asarray(function(*(arg.values for arg in args)), np.float64)
    node = Node(op, tuple(args), in_unit or args[0].unit, values, axes[0] if axes else None)
    if not np.isfinite(values).all():
        message = "The calculation gives a number that is too large or undefined."
        raise InputError(Problem.at(node.path(), message, "Check the size and unit of the inputs."))
    return node


def walk(roots: Sequence[Node]) -> list[Node]:
    """Every node under the roots once, each after its arguments."""
    done: dict[Node, None] = {}
    stack = [(root, False) for root in reversed(roots)]
    while stack:
        node, is_expanded = stack.pop()
        if is_expanded:
            done[node] = None
        elif node not in done:
            stack.append((node, True))
            stack.extend((arg, False) for arg in reversed(node.args))
    return list(done)


def terms(node: Node) -> list[Node]:
    """The named quantities that appear in this node's own equation."""
    named_terms: dict[Node, None] = {}
    for arg in node.args:
        named_terms.update(dict.fromkeys([arg] if arg.label else terms(arg)))
    return list(named_terms)


def _name(node: Node) -> str:
    return ", ".join(str(term.label) for term in ([node] if node.label else terms(node)))


def _refuse_zero(divisor: Node) -> None:
    zeros = np.flatnonzero(divisor.values == 0)
    if zeros.size:
        when = f" for {divisor.axis.describe(int(zeros[0]))}" if divisor.axis is not None else ""
        message = f"The calculation divides by {_name(divisor)}, which comes to zero{when}."
        remedy = "Check the input's value or readings, which must be above zero."
        raise InputError(Problem.at(divisor.path(), message, remedy))


def _mismatch(nodes: Sequence[Node], fault: str) -> InputError:
    named = [term for node in nodes for term in ([node] if node.label else terms(node))]
    term_units = "; ".join(f"{term.label} in {term.unit}" for term in named if term.unit.text)
    message = f"The units don't fit together: the equation {fault} ({term_units})."
    remedy = (
        "Enter these inputs in units of one kind. Mass, m3, Nm3 and Sm3 don't convert into each "
        "other."
    )
    return InputError(Problem.at(nodes[-1].path(), message, remedy))
