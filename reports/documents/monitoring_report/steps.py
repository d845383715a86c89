"""Section E: each equation once, with a line of values for every vintage and owner."""

from dataclasses import dataclass

from django.utils.safestring import SafeString, mark_safe

from calculations.equations import Label, Node, Ruling, terms, walk
from calculations.equations.notation import PlainText, number
from calculations.results.result import FIGURES, Result
from calculations.results.whole_year import walk_own
from calculations.units import FLAG
from reports.documents.drawings.equations import Html, Typeset, typeset
from reports.documents.filters import unit
from reports.documents.monitoring_report.parameters import describe_column

_TYPE_SIZE = 14
# In pixels. A wider image would be scaled down too far to read, so it is set as text.
_WIDEST = 540
_ONLY_RESTATES = ("constant", "multiply", "add", "subtract", "pick")


@dataclass(frozen=True)
class Line:
    whose: str
    substituted: SafeString | None
    value: str
    # For a column: "in 365 rows".
    rows: str


@dataclass(frozen=True)
class Step:
    label: Label
    equation: Typeset
    # In place of the image.
    wrapped: SafeString | None
    lines: list[Line]
    # Numbers in the appendix.
    rulings: list[int]


def _label(node: Node) -> Label:
    assert node.label is not None
    return node.label


def _ops(node: Node) -> set[str]:
    return set().union(*({arg.op} | _ops(arg) for arg in node.args if not arg.label))


def _matters(node: Node) -> bool:
    """Not if it is the same quantity again: in another unit, or in fewer rows."""
    if node.op != "named":
        return False
    label, inputs = _label(node), terms(node)
    if label.equation or {_label(term).symbol for term in inputs} != {label.symbol}:
        return True
    ops = _ops(node)
    is_converted = len(inputs) == 1 and inputs[0].unit.text != node.unit.text
    return not (ops <= {"pick"} or (is_converted and ops.issubset(_ONLY_RESTATES)))


def nodes_by_figure(result: Result) -> dict[str, list[Node]]:
    """Each node of the claim under the first figure that needs it."""
    roots = {symbol: [v.figures[symbol] for v in result.vintages] for symbol in FIGURES}
    roots["ER"] += [*result.totals.values(), result.claim]
    owners: dict[Node, str] = {}
    for symbol, figures in roots.items():
        # The year calculated whole is printed last, with the reductions.
        for node in walk(figures) if symbol == "ER" else walk_own(figures):
            owners.setdefault(node, symbol)
    # An equation that only an exhibit uses is printed too, if the methodology numbers it.
    numbers = {"", *(node.label.equation for node in owners if node.label)}
    for node in result.nodes:
        if node.label and node.label.equation not in numbers:
            owners[node] = next((owners[n] for n in walk([node]) if n in owners), "BE")
    return {symbol: [n for n, owner in owners.items() if owner == symbol] for symbol in FIGURES}


class Steps:
    def __init__(self, result: Result) -> None:
        self.numbers: dict[Ruling, int] = {r: n for n, r in enumerate(result.rulings, 1)}
        self.years: dict[Node, list[int]] = {}
        for vintage in result.vintages if len(result.vintages) > 1 else ():
            for node in walk(list(vintage.figures.values())):
                self.years.setdefault(node, []).append(vintage.year)
        # With one vintage, the period's totals only repeat its figures.
        self.repeats = set(result.totals.values()) if len(result.vintages) == 1 else set()

    def of(self, nodes: list[Node]) -> list[Step]:
        groups: dict[tuple[str, ...], list[Node]] = {}
        for node in nodes:
            if _matters(node) and node not in self.repeats:
                label = _label(node)
                key = (label.name, label.equation, PlainText().equation(node))
                groups.setdefault(key, []).append(node)
        return [self._step(group) for group in _in_order(list(groups.values()))]

    def _step(self, nodes: list[Node]) -> Step:
        equation = typeset(nodes[0], _TYPE_SIZE)
        wrapped = mark_safe(Html().equation(nodes[0])) if equation.width > _WIDEST else None
        rulings = {self.numbers[ruling] for node in nodes if (ruling := _label(node).ruling)}
        years: dict[tuple[str, SafeString | None, str, str], dict[int, None]] = {}
        for node in nodes:
            key = (_label(node).scope, _substituted(node), *_value(node))
            years.setdefault(key, {}).update(dict.fromkeys(self.years.get(node, ())))
        lines = [
            Line(", ".join(filter(None, [*map(str, of), scope])), substituted, value, rows)
            for (scope, substituted, value, rows), of in years.items()
        ]
        return Step(_label(nodes[0]), equation, wrapped, lines, sorted(rulings))


def _in_order(groups: list[list[Node]]) -> list[list[Node]]:
    """Each equation after those that any of its lines rests on."""
    position = {node: index for index, group in enumerate(groups) for node in group}
    seen: set[int] = set()
    ordered = []

    def visit(index: int) -> None:
        if index not in seen:
            seen.add(index)
            for needed in sorted({position[n] for n in walk(groups[index]) if n in position}):
                visit(needed)
            ordered.append(groups[index])

    for index in range(len(groups)):
        visit(index)
    return ordered


def _substituted(node: Node) -> SafeString | None:
    if node.axis is not None:
        return None
    symbols, values = (Html(flag).equation(node).partition(" = ")[2] for flag in (False, True))
    return None if values in (symbols, number(node.value)) else mark_safe(values)


def _value(node: Node) -> tuple[str, str]:
    is_flag = node.unit.text == FLAG.text
    if node.axis is None:
        if is_flag:
            return "yes" if node.value else "no", ""
        return f"{number(node.value)} {unit(node.unit.text)}".strip(), ""
    rows = f"{len(node.axis):,} row{'s' * (len(node.axis) != 1)}"
    if is_flag:
        return f"yes in {int(node.values.sum()):,}", f"of {rows}"
    return (describe_column(node), f"in {rows}") if len(node.axis) else ("", rows)
