"""Which nodes get cells of their own, and what the workbook calls them."""

from dataclasses import dataclass, replace

from calculations.equations import Label, Node
from calculations.equations.notation import PlainText
from reports.workbook.graph import Graph, fills_a_cell
from reports.workbook.operations import INPUTS, REDUCTIONS

STEAM_TABLES = "IAPWS-IF97"
_STATES = {
    "steam": ("Pressure", "Temperature"),
    "saturated steam": ("Pressure",),
    "water": ("Temperature",),
}


@dataclass(frozen=True, eq=False)
class Step:
    """A row of the calculations or, if the node has an axis, a column."""

    node: Node
    label: Label
    equation: str
    years: list[int]
    # It repeats a node that stands elsewhere, for the reader's sake.
    is_copy: bool = False

    @property
    def body(self) -> Node:
        return self.node.args[0] if self.node.op == "named" else self.node

    @property
    def is_looked_up(self) -> bool:
        return self.body.op == "steam" and not self.is_copy


def list_steps(graph: Graph, figures: list[Node], scattered: list[Node]) -> list[Step]:
    """In the order of calculation. `scattered` readings must be gathered into one column."""
    users = _named_users(graph)
    wanted = {*figures, *_needed_by_others(graph)}
    steps = []
    for node in graph.nodes:
        years = graph.years[node]
        if node.op in INPUTS:
            if node in scattered and node.label:
                steps.append(Step(node, node.label, "From the sheets of readings", years))
        elif node.label or node in wanted:
            step = Step(node, node.label or _label(node, users.get(node)), _equation(node), years)
            steps += _with_conditions(step) if step.is_looked_up else [step]
    return steps


def _needed_by_others(graph: Graph) -> set[Node]:
    needed = set()
    for node in graph.nodes:
        if node.op in REDUCTIONS or node.op == "pick":
            needed |= {arg for arg in node.args if arg.op != "constant"}
        elif node.op != "named":
            needed |= set(filter(fills_a_cell, node.args))
    return needed


def _named_users(graph: Graph) -> dict[Node, Label]:
    """For each node, the first named quantity in whose equation it stands."""
    users: dict[Node, Label] = {}
    for node in reversed(graph.nodes):
        if label := node.label or users.get(node):
            users |= dict.fromkeys(node.args, label)
    return users


def _label(node: Node, user: Label | None) -> Label:
    if node.op == "hours":
        return Label("Δt", "Length of the row")
    if user is None:
        return Label("", "Intermediate value")
    return Label(f"in {user.symbol}", f"Term of “{user.name}”", user.equation, user.scope)


def _equation(node: Node) -> str:
    if node.op == "hours":
        return "From the row's start to its end"
    return PlainText().equation(node) if node.op == "named" else PlainText().expression(node)


def _with_conditions(step: Step) -> list[Step]:
    """An enthalpy, after the pressure and temperature at which it was looked up."""
    steam, scope = step.body, step.label.scope
    conditions = []
    for name, node in zip(_STATES[steam.detail["state"]], steam.args, strict=True):
        symbol = PlainText().expression(node)
        label = Label(symbol, f"{name} at which {step.label.symbol} is looked up", scope=scope)
        conditions.append(Step(node, label, "", step.years, is_copy=True))
    marked = f"{step.equation}: value from {STEAM_TABLES}"
    return [*conditions, replace(step, equation=marked)]
