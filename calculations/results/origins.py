"""Short paths through a trace: from the tonnes down to the readings, and back up."""

from collections import deque
from dataclasses import dataclass

from calculations.equations import Node, terms, walk
from calculations.results.result import Result
from calculations.results.whole_year import walk_own

_SUMMED = ("BE", "PE", "LE")


@dataclass(frozen=True)
class EmissionTerm:
    """A figure in tonnes that is made of no other, before any cap or share above it."""

    node: Node
    year: int
    # "BE", "PE" or "LE".
    figure: str
    # The readings that the term is calculated from, in the order of its equations.
    readings: list[Node]


def emission_terms_of(result: Result) -> list[EmissionTerm]:
    """The emission terms, largest first. A term that several figures use is under the first."""
    parts: dict[Node, EmissionTerm] = {}
    for vintage in result.vintages:
        for figure in _SUMMED:
            for node in _lowest_emission_nodes(vintage.figures[figure]):
                parts.setdefault(
                    node, EmissionTerm(node, vintage.year, figure, _readings_under(node))
                )
    nonzero_parts = (part for part in parts.values() if part.node.value)
    return sorted(nonzero_parts, key=lambda part: -abs(part.node.value))


def _lowest_emission_nodes(root: Node) -> list[Node]:
    order = walk_own([root])
    within = {root}
    for node in reversed(order):
        # The tonnes under an emission factor, such as a whole grid's, aren't the project's.
        if node in within and (node.op != "named" or "/" not in node.unit.text):
            within.update(node.args)
    lowest: list[Node] = []
    holds_tonnes: set[Node] = set()
    for node in (node for node in order if node in within):
        if any(arg in holds_tonnes for arg in node.args):
            holds_tonnes.add(node)
        elif node.op == "named" and node.axis is None and node.unit.text == root.unit.text:
            holds_tonnes.add(node)
            lowest.append(node)
    return lowest


def _parents_on_shortest_paths(root: Node) -> dict[Node, Node | None]:
    """Each labelled node under the root, with the one before it on the shortest way there."""
    parents: dict[Node, Node | None] = {root: None}
    queue = deque([root])
    while queue:
        node = queue.popleft()
        for term in terms(node):
            if term not in parents:
                parents[term] = node
                queue.append(term)
    return parents


def _readings_under(node: Node) -> list[Node]:
    return [
        descendant
        for descendant in walk([node])
        if descendant.op == "readings" and len(descendant.rows)
    ]


def trail_to(node: Node, result: Result) -> list[Node]:
    """The shortest chain of figures from the claim down to this one, which is left out."""
    parents = _parents_on_shortest_paths(result.claim)
    trail: list[Node] = []
    step = parents.get(node)
    while step is not None:
        # One figure may pass through several conversions under the same symbol.
        if str(step.label) != str((trail[-1] if trail else node).label):
            trail.append(step)
        step = parents[step]
    return trail[::-1]
